//! Token lists and a parser over them, on whole files and on slices that each get a call of their own.

use maxmunch::__private::Strategy;
use maxmunch::{Lexer, Tokenize};

use crate::inputs::Input;
use crate::options::Options;
use crate::shared::flat;
use crate::shared::lists::{LISTERS, forms};
use crate::table::Table;
use crate::timing::{self, Job};
use crate::{Result, examples};

/// Each round takes all the slices of a file, so that the processor cannot learn their branches.
const SIZES: [(&str, usize); 4] = [("whole", 0), ("6KB", 6 << 10), ("1.5KB", 1536), ("400B", 400)];

const FORMS: [(&str, &str); 4] = [
    ("plain", "Lists of variants without fields"),
    ("borrowed", "Lists with a `&str` on every regex variant"),
    ("numbers", "Lists with a callback on numbers too"),
    ("values", "Lists with `value` on numbers, which logos converts and a list leaves for later"),
];

/// The work of a grammar on logos's side or on ours, which is the second. Unless its last argument is
/// true, the digest that it gives may be a poor one.
type Work<'a> = &'a dyn Fn(usize, usize, &str, bool) -> u64;

macro_rules! each_grammar {
    (|$token:ident| $body:expr) => {
        each_grammar!(|$token| $body, c rust sql json)
    };
    (|$token:ident| $body:expr, $($grammar:ident)*) => {
        [$({ use forms::$grammar::plain::Token as $token; $body }),*]
    };
}

static OVER_CURSOR: [fn(&str) -> u64; 4] =
    each_grammar!(|Token| |text| flat::parse(Token::tokenize(text).0.cursor(), text.len()));

static SLICES: [fn(&Input, usize) -> Vec<&str>; 4] =
    each_grammar!(|Token| |input, len| input.slices::<Token>(len));

/// The share of the tokens that are hard, if masks never rest.
static HARD: [fn(&str, Strategy) -> f64; 4] = each_grammar!(|Token| |text, mut strategy| {
    let len: usize = strategy.scan(&mut Token::lexer(text)).0.len();
    1.0 - strategy.easy as f64 / len as f64
});

pub fn run(inputs: &[Input], options: &Options) -> Result {
    for (form, (word, title)) in FORMS.into_iter().enumerate() {
        by_size(word, title, inputs, options, &|at, side, text, is_checked| {
            [peers::shared::lists::LISTERS[at].forms, LISTERS[at].forms][side][form](
                text, is_checked,
            )
        })?;
    }
    let mut table = Table::new("Hard tokens", &["Input"], &["Per cent"]);
    for (input, at) in
        known(inputs).filter(|known| options.selects(&format!("hard {}", known.0.name)))
    {
        let share: Option<f64> = Strategy::on_each_kernel(true)
            .next()
            .map(|(_, strategy)| HARD[at](&input.text, strategy));
        table.row(&[&input.name], vec![share.map(|share| 100.0 * share)], false);
    }
    examples::run(inputs, options);
    Ok(())
}

pub fn parse(inputs: &[Input], options: &Options) -> Result {
    let logos = |at: usize| peers::shared::lists::LISTERS[at].pull;
    by_size("cursor", "A flat tree, over the cursor", inputs, options, &|at, side, text, _| {
        [logos(at), OVER_CURSOR[at]][side](text)
    })?;
    by_size("next", "A flat tree, pulling from `next`", inputs, options, &|at, side, text, _| {
        [logos(at), LISTERS[at].pull][side](text)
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

/// A table of ratios to logos.
fn by_size(word: &str, title: &str, inputs: &[Input], options: &Options, work: Work<'_>) -> Result {
    let columns: Vec<&str> = SIZES.iter().map(|size| size.0).chain(["ns a byte, whole"]).collect();
    let mut table = Table::new(title, &["Input"], &columns);
    for (input, at) in known(inputs) {
        let mut figures: Vec<Option<f64>> = vec![None; columns.len()];
        for (column, (size, len)) in SIZES.into_iter().enumerate() {
            if !options.selects(&format!("{word} {} {size}", input.name)) {
                continue;
            }
            let slices: Vec<&str> =
                if len == 0 { vec![&input.text] } else { SLICES[at](input, len) };
            let jobs = |is_checked: bool| {
                [0, 1].map(|side| over(&slices, move |text| work(at, side, text, is_checked)))
            };
            timing::check_agreement(&jobs(true))
                .map_err(|error| format!("{}: {error}", input.name))?;
            let times: Vec<f64> = timing::interleaved(&jobs(false), options);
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
