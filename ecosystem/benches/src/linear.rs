//! Inputs on which plain last-accept backtracking is quadratic, at two sizes.

use maxmunch::Lexer;

use crate::Result;
use crate::grammars::c;
use crate::options::Options;
use crate::table::Table;
use crate::timing::{self, Job};

const REPEATS: usize = 30_000;

#[derive(Lexer)]
enum Prefix {
    #[token("k")]
    One,
    #[regex("k+z")]
    Run,
}

#[derive(Lexer)]
enum Tag {
    #[regex("<[^>]*>")]
    Tag,
}

#[derive(Lexer)]
enum Interleaved {
    #[token("a")]
    One,
    #[regex("(aa)+b")]
    Twos,
    #[regex("(aaa)+c")]
    Threes,
}

#[derive(Lexer)]
enum Lookahead {
    #[token("a", followed_by = "a*b")]
    Before,
    #[token("a", not_followed_by = "a*b")]
    Alone,
}

fn row<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(
    about: &str,
    unit: &str,
    table: &mut Table,
    options: &Options,
) {
    if !options.selects(about) {
        return;
    }
    let job = |repeats: usize| -> Job<'_> {
        let text = unit.repeat(repeats);
        Box::new(move || T::lexer(&text).count() as u64)
    };
    let times = timing::interleaved(&[job(REPEATS), job(10 * REPEATS)], options);
    let figures = [times[0] * 1e3, times[1] * 1e3, times[1] / times[0]];
    table.row(&[&format!("{about} on `{unit}`")], figures.map(Some).to_vec(), false);
}

pub fn run(options: &Options) -> Result {
    let title = format!("The input repeated n = {REPEATS} times");
    let table = &mut Table::new(&title, &["Rules and input"], &["n, ms", "10n, ms", "Growth"]);
    row::<Prefix>("`k`, `k+z`", "k", table, options);
    row::<c::Token>("the C grammar", "/* ", table, options);
    row::<Tag>("`<[^>]*>`", "<", table, options);
    row::<Interleaved>("`a`, `(aa)+b`, `(aaa)+c`", "a", table, options);
    row::<Lookahead>("`a` followed by `a*b`, or not,", "a", table, options);
    Ok(())
}
