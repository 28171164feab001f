//! What a `Document` costs, beside a list of the whole text.

use std::hint::black_box;
use std::time::Instant;

use maxmunch::__private::{Editable, bytes_scanned};
use maxmunch::Document;

use crate::examples::{go, javascript};
use crate::grammars::{c, rust};
use crate::inputs::Input;
use crate::options::Options;
use crate::table::Table;
use crate::{Result, timing};

const EDITS: usize = 1001;

pub fn run(inputs: &[Input], options: &Options) -> Result {
    let columns: [&str; 5] = [
        "An edit in a name, in µs",
        "Times faster than `tokenize`",
        "KB scanned",
        "`new`, in times `tokenize`",
        "Replacing all, likewise",
    ];
    let mut table = Table::new("Documents", &["Input"], &columns);
    for Input { name, grammar, text } in inputs.iter().filter(|input| options.selects(&input.name))
    {
        let figures: Option<[f64; 5]> = match *grammar {
            "c" => measure::<c::Token>(text, options),
            "rust" => measure::<rust::Token>(text, options),
            "go" => measure::<go::Token>(text, options),
            "javascript" => measure::<javascript::Token>(text, options),
            _ => None,
        };
        table.row(&[name], figures.iter().flatten().copied().map(Some).collect(), true);
    }
    table.mean();
    Ok(())
}

fn seconds<R>(work: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    let _dropped_later: R = black_box(work());
    start.elapsed().as_secs_f64()
}

/// `None` if the text has no names.
fn measure<T>(text: &str, options: &Options) -> Option<[f64; 5]>
where
    T: Editable<DocumentExtras: Default + Clone + PartialEq, DocumentError: 'static> + PartialEq,
{
    let (mut document, mut rng) = (Document::<T>::new(text), fastrand::Rng::with_seed(1));
    let is_name =
        |word: &str| word.len() > 3 && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    let names = document.cursor().filter(|token| is_name(token.slice()));
    let places: Vec<usize> = names.map(|token| token.span().start + 2).collect();
    let (mut edits, mut scanned): (Vec<f64>, Vec<f64>) = Default::default();
    for _ in 0..EDITS {
        let at: usize = *rng.choice(&places)?;
        edits.push(seconds(|| document.edit(at..at + 1, "xyz")));
        scanned.push(bytes_scanned(&document) as f64);
        document.edit(at..at + 3, &text[at..at + 1]);
    }

    // All but the first tokens come back, as when a comment that was left open is closed.
    let (kept, mut rounds): (usize, [Vec<f64>; 3]) = (places[0], Default::default());
    for _ in 0..options.rounds {
        let owned = String::from(text);
        rounds[0].push(seconds(|| T::tokenize(text)));
        rounds[1].push(seconds(|| Document::<T>::new(owned)));
        document.edit(kept..text.len(), &" ".repeat(text.len() - kept));
        rounds[2].push(seconds(|| document.edit(kept..text.len(), &text[kept..])));
    }
    let ([list, new, whole], edit) = (rounds.map(timing::median), timing::median(edits));
    Some([edit * 1e6, list / edit, timing::median(scanned) / 1024.0, new / list, whole / list])
}
