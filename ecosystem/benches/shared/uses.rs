//! The ways in which parsers drive a lexer.

use super::{Kind, add, kinds};
use crate::grammars::{c, imp, json, rust, sql, words};
use crate::side::{self, Lexer};

kinds!(c::Token, imp::Token, json::Token, rust::Token, sql::Token, words::Token);

/// A lexer without payloads or extras.
pub trait Plain<'s>: Lexer<'s, Source = str, Extras = (), Error: Clone> + Kind {}

impl<'s, T: Lexer<'s, Source = str, Extras = (), Error: Clone> + Kind> Plain<'s> for T {}

/// A word for `--only`, and a description.
pub const USES: [(&str, &str); 8] = [
    ("next", "`next` alone"),
    ("peek", "`peek`, then `next`; logos uses `peekable`"),
    ("peekable", "`spanned().peekable()`"),
    ("collect", "`spanned().collect()`"),
    ("nth", "`clone().nth(1)` at every fourth token"),
    ("restore", "Clone, take three and restore, at every 16th"),
    ("position", "`position()` at each token; logos counts by hand"),
    ("stream", "`stream` over a slice; logos reads it all first"),
];

/// A grammar, and a loop for each of the uses.
pub type Loops = (&'static str, [fn(&str) -> u64; USES.len()]);

macro_rules! loops {
    ($($grammar:ident)*) => {&[$((stringify!($grammar), [
        |text| next::<$grammar::Token>(text),
        |text| side::peek::<$grammar::Token>(text),
        |text| peekable::<$grammar::Token>(text),
        |text| collect::<$grammar::Token>(text),
        |text| clone_nth::<$grammar::Token>(text),
        |text| restore::<$grammar::Token>(text),
        |text| side::positions::<$grammar::Token>(text),
        |text| side::stream!($grammar::Token, text),
    ])),*]};
}

pub static LOOPS: &[Loops] = loops!(c imp json rust sql words);

pub fn next<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let mut scanner = T::lexer(text);
    let mut sum: u64 = 0;
    while let Some(item) = scanner.next() {
        sum = add(sum, item, scanner.span());
    }
    sum
}

/// Looks at each token through the standard library's adapter, and then takes it.
pub fn peekable<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let mut tokens = T::lexer(text).spanned().peekable();
    let mut sum: u64 = 0;
    while let Some((coming, _)) = tokens.peek() {
        sum ^= coming.as_ref().map_or(0, |token| token.kind());
        if let Some((item, span)) = tokens.next() {
            sum = add(sum, item, span);
        }
    }
    sum
}

/// Looks two tokens ahead, at every fourth.
fn clone_nth<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let mut scanner = T::lexer(text);
    let (mut sum, mut count): (u64, usize) = (0, 0);
    while let Some(item) = scanner.next() {
        sum = add(sum, item, scanner.span());
        count += 1;
        if count % 4 == 0 {
            sum ^= scanner.clone().nth(1).and_then(Result::ok).map_or(0, T::kind);
        }
    }
    sum
}

/// Takes three tokens and goes back, as a parser does when an alternative fails.
#[inline(always)]
fn backtrack<'s, T: Plain<'s>>(scanner: &mut side::Scanner<'s, T>, mut sum: u64) -> u64 {
    let saved = scanner.clone();
    for _ in 0..3 {
        sum = sum.rotate_left(1) ^ scanner.next().and_then(Result::ok).map_or(0, T::kind);
    }
    *scanner = saved;
    sum
}

/// Backtracks at every sixteenth token.
pub fn restore<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let mut scanner = T::lexer(text);
    let (mut sum, mut count): (u64, usize) = (0, 0);
    while let Some(item) = scanner.next() {
        sum = add(sum, item, scanner.span());
        count += 1;
        if count % 16 == 0 {
            sum = backtrack(&mut scanner, sum);
        }
    }
    sum
}

fn collect<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let tokens: Vec<_> = T::lexer(text).spanned().collect();
    let count = tokens.len() as u64;
    std::hint::black_box(tokens).pop().map_or(0, |(item, span)| add(count, item, span))
}
