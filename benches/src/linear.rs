//! Inputs on which plain last-accept backtracking is quadratic, at two sizes.

use maxmunch::Lexer;

use crate::grammars::c;
use crate::timing::{self, Job};
use crate::{Result, table};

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

fn row<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(about: &str, unit: &str) {
    let job = |repeats: usize| -> Job<'_> {
        let text = unit.repeat(repeats);
        Box::new(move || T::lexer(&text).count() as u64)
    };
    let times = timing::interleaved(&[job(REPEATS), job(10 * REPEATS)]);
    let milliseconds = times.iter().map(|time| format!("{:.1}", time * 1e3));
    table::row(
        [format!("{about} on `{unit}`")]
            .into_iter()
            .chain(milliseconds)
            .chain([format!("{:.1}", times[1] / times[0])]),
    );
}

pub fn run() -> Result {
    table::heading(
        &format!("The input repeated n = {REPEATS} times"),
        &["Rules and input", "n, ms", "10n, ms", "Growth"],
    );
    row::<Prefix>("`k`, `k+z`", "k");
    row::<c::Token>("the C grammar", "/* ");
    row::<Tag>("`<[^>]*>`", "<");
    row::<Interleaved>("`a`, `(aa)+b`, `(aaa)+c`", "a");
    row::<Lookahead>("`a` followed by `a*b`, or not,", "a");
    Ok(())
}
