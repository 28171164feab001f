//! The `go` and `javascript` examples, whose conditions on the token before logos cannot state.

#[path = "../../../examples/javascript/error.rs"]
mod error;
#[path = "../../../examples/go/token.rs"]
pub mod go;
#[path = "../../../examples/javascript/token.rs"]
pub mod javascript;

/// The `go` example without the rules that put semicolons in.
#[allow(dead_code, reason = "nothing reads its sets")]
mod plain_go {
    include!(concat!(env!("OUT_DIR"), "/plain_go.rs"));
}

use std::hint::black_box;

use maxmunch::Tokenize;

use crate::inputs::Input;
use crate::options::Options;
use crate::table::Table;
use crate::timing::{self, Job};

fn jobs<'s, T: Tokenize<'s, Source = str, Extras: Default>>(text: &'s str) -> [Job<'s>; 2] {
    let list = || black_box(T::tokenize(text)).0.len() as u64;
    [Box::new(list), Box::new(|| T::lexer(text).map(black_box).count() as u64)]
}

pub fn run(inputs: &[Input], options: &Options) {
    let columns: [&str; 3] = ["A list", "`next`", "A list without `after`"];
    let mut table = Table::new("Examples, in ns a byte", &["Input"], &columns);
    for Input { name, grammar, text } in inputs.iter().filter(|input| options.selects(&input.name))
    {
        let jobs: Vec<Job<'_>> = match *grammar {
            "go" => jobs::<go::Token>(text)
                .into_iter()
                .chain(jobs::<plain_go::Token>(text))
                .take(3)
                .collect(),
            "javascript" => jobs::<javascript::Token>(text).into(),
            _ => continue,
        };
        let times: Vec<f64> = timing::interleaved(&jobs, options);
        let figure = |column: usize| Some(times.get(column)? * 1e9 / text.len() as f64);
        table.row(&[name], (0..columns.len()).map(figure).collect(), false);
    }
}
