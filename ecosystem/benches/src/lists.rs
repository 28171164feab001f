//! Token lists and a parser over them, on whole files and on slices that each get a call of their own.

use maxmunch::__private::Way;
use maxmunch::{Lexer, Tokenize};

use crate::inputs::Input;
use crate::options::Options;
use crate::shared::flat;
use crate::shared::lists::{LISTERS, forms};
use crate::table::Table;
use crate::timing::{self, Job};
use crate::{Result, side};

/// Each round takes all the slices of a file, so that the processor cannot learn their branches.
const SIZES: [(&str, usize); 4] =
    [("whole", 0), ("6KB", 6 << 10), ("1.5KB", 1536), ("400B", 400)];

const FORMS: [(&str, &str); 3] = [
    ("plain", "Lists of variants without fields"),
    ("borrowed", "Lists with a `&str` on every regex variant"),
    ("numbers", "Lists with a callback on numbers too"),
];

type Work = fn(&str) -> u64;

macro_rules! each_grammar {
    (|$token:ident| $body:expr) => {
        each_grammar!(|$token| $body, c rust sql json)
    };
    (|$token:ident| $body:expr, $($grammar:ident)*) => {
        [$({ use forms::$grammar::plain::Token as $token; $body }),*]
    };
}

static OVER_CURSOR: [Work; 4] =
    each_grammar!(|Token| |text| flat::parse(Token::tokenize(text).0.cursor(), text.len()));

static BY_CHOICE: [fn(&str, Way) -> u64; 4] =
    each_grammar!(|Token| |text, mut way| side::digest(&way.scan(&mut Token::lexer(text)).0));

pub fn run(inputs: &[Input], options: &Options) -> Result {
    for (form, (word, title)) in FORMS.into_iter().enumerate() {
        let works =
            |at: usize| [peers::shared::lists::LISTERS[at].forms[form], LISTERS[at].forms[form]];
        by_size(word, title, inputs, options, &works)?;
    }
    kernels(inputs, options)
}

pub fn parse(inputs: &[Input], options: &Options) -> Result {
    let logos = |at: usize| peers::shared::lists::LISTERS[at].pull;
    by_size("cursor", "A flat tree, over the cursor", inputs, options, &|at| {
        [logos(at), OVER_CURSOR[at]]
    })?;
    by_size("next", "A flat tree, pulling from `next`", inputs, options, &|at| {
        [logos(at), LISTERS[at].pull]
    })
}

/// The inputs that have a grammar here, each with its place in the arrays.
fn known(inputs: &[Input]) -> impl Iterator<Item = (&Input, usize)> {
    inputs.iter().filter_map(|input| {
        Some((input, LISTERS.iter().position(|one| one.grammar == input.grammar)?))
    })
}

fn over<'a>(slices: &'a [&str], work: impl Fn(&str) -> u64 + 'a) -> Job<'a> {
    Box::new(move || slices.iter().fold(0, |sum: u64, slice| sum.wrapping_add(work(slice))))
}

/// A table of ratios to logos. `works` gives logos's side and ours.
fn by_size(
    word: &str,
    title: &str,
    inputs: &[Input],
    options: &Options,
    works: &dyn Fn(usize) -> [Work; 2],
) -> Result {
    let columns: Vec<&str> = SIZES.iter().map(|size| size.0).chain(["ns a byte, whole"]).collect();
    let mut table = Table::new(title, &["Input"], &columns);
    for (input, at) in known(inputs) {
        let mut figures: Vec<Option<f64>> = vec![None; columns.len()];
        for (column, (size, len)) in SIZES.into_iter().enumerate() {
            if !options.selects(&format!("{word} {} {size}", input.name)) {
                continue;
            }
            let slices: Vec<&str> = if len == 0 { vec![&input.text] } else { input.slices(len) };
            let jobs: [Job<'_>; 2] = works(at).map(|work| over(&slices, work));
            timing::check_agreement(&jobs).map_err(|error| format!("{}: {error}", input.name))?;
            let times: Vec<f64> = timing::interleaved(&jobs, options);
            figures[column] = (!slices.is_empty()).then(|| times[0] / times[1]);
            if len == 0 {
                figures[SIZES.len()] = Some(times[1] * 1e9 / input.text.len() as f64);
            }
        }
        table.row(&[&input.name], figures, true);
    }
    table.mean();
    Ok(())
}

/// Each kernel on all of the input whether it wins or not, and the direct scanner.
fn kernels(inputs: &[Input], options: &Options) -> Result {
    let ways: Vec<(&str, Way)> =
        Way::on_each_kernel(true).chain([("direct", Way::direct())]).collect();
    let names: Vec<&str> = ways.iter().map(|way| way.0).collect();
    let mut table = Table::new("Lists by each scanner alone", &["Input", "Size"], &names);
    for (size, len) in SIZES {
        for (input, at) in known(inputs)
            .filter(|known| options.selects(&format!("kernels {} {size}", known.0.name)))
        {
            let slices: Vec<&str> = if len == 0 { vec![&input.text] } else { input.slices(len) };
            let mut jobs: Vec<Job<'_>> =
                vec![over(&slices, peers::shared::lists::LISTERS[at].forms[0])];
            jobs.extend(
                ways.iter()
                    .map(|&(_, way)| over(&slices, move |text| BY_CHOICE[at](text, way))),
            );
            timing::check_agreement(&jobs).map_err(|error| format!("{}: {error}", input.name))?;
            let times: Vec<f64> = timing::interleaved(&jobs, options);
            table.row(
                &[&input.name, size],
                times[1..].iter().map(|time| Some(times[0] / time)).collect(),
                false,
            );
        }
    }
    Ok(())
}
