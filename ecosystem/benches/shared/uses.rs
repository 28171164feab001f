//! The ways in which parsers drive a lexer, on the C, SQL and JSON grammars.

use super::{Kind, add, kinds};
use crate::grammars::{c, json, sql};
use crate::side::{self, Lexer};

// Each grammar is derived a second time, to have another lexer to morph into.
#[allow(clippy::duplicate_mod)]
#[path = "../grammars/c.rs"]
mod c_twin;
#[allow(clippy::duplicate_mod)]
#[path = "../grammars/json.rs"]
mod json_twin;
#[allow(clippy::duplicate_mod)]
#[path = "../grammars/sql.rs"]
mod sql_twin;

kinds!(c::Token, sql::Token, json::Token, c_twin::Token, sql_twin::Token, json_twin::Token);

/// A lexer without payloads or extras.
pub trait Plain<'s>: Lexer<'s, Source = str, Extras = (), Error: Clone> + Kind {}

impl<'s, T: Lexer<'s, Source = str, Extras = (), Error: Clone> + Kind> Plain<'s> for T {}

/// One use of one grammar. `run` takes the text, and the interval if the use has one.
pub struct Use {
    pub name: &'static str,
    pub grammar: &'static str,
    pub run: fn(&str, usize) -> u64,
}

macro_rules! uses {
    ($($grammar:ident $twin:ident),*) => {&[$(
        uses!(@one $grammar "next", |text, _| next::<$grammar::Token>(text)),
        uses!(@one $grammar "peek", |text, _| side::peek::<$grammar::Token>(text)),
        uses!(@one $grammar "peekable", |text, _| peekable::<$grammar::Token>(text)),
        uses!(@one $grammar "nth", |text, _| clone_nth::<$grammar::Token>(text)),
        uses!(@one $grammar "restore", |text, _| restore::<$grammar::Token>(text)),
        uses!(@one $grammar "alternate", |text, _| alternate::<$grammar::Token, $twin::Token>(text)),
        uses!(@one $grammar "collect", |text, _| collect::<$grammar::Token>(text)),
        uses!(@one $grammar "position", |text, _| side::positions::<$grammar::Token>(text)),
        uses!(@one $grammar "stream", |text, _| side::stream!($grammar::Token, text)),
        uses!(@one $grammar "morph", |text, n| morph::<$grammar::Token, $twin::Token>(text, n)),
        uses!(@one $grammar "clone", |text, n| restore_by_bytes::<$grammar::Token>(text, n)),
        uses!(@one $grammar "sub-lexer", |text, n| sub_lexer::<$grammar::Token, $twin::Token>(text, n)),
    )*]};
    (@one $grammar:ident $name:literal, $run:expr) => {
        Use { name: $name, grammar: stringify!($grammar), run: $run }
    };
}

pub static USES: &[Use] = uses!(c c_twin, sql sql_twin, json json_twin);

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

/// Backtracks once in each `interval` bytes.
fn restore_by_bytes<'s, T: Plain<'s>>(text: &'s str, interval: usize) -> u64 {
    let mut scanner = T::lexer(text);
    let (mut sum, mut due): (u64, usize) = (0, interval);
    while let Some(item) = scanner.next() {
        sum = add(sum, item, scanner.span());
        if scanner.span().end >= due {
            due = scanner.span().end + interval;
            sum = backtrack(&mut scanner, sum);
        }
    }
    sum
}

/// Two lexers take a hundred tokens each, in turn.
fn alternate<'s, T: Plain<'s>, U: Plain<'s>>(text: &'s str) -> u64 {
    let mut first = T::lexer(text);
    let mut sum: u64 = 0;
    loop {
        for _ in 0..100 {
            let Some(item) = first.next() else { return sum };
            sum = add(sum, item, first.span());
        }
        let mut second = first.morph::<U>();
        for _ in 0..100 {
            let Some(item) = second.next() else { return sum };
            sum = add(sum, item, second.span());
        }
        first = second.morph();
    }
}

/// Morphs out for one token and back, once in each `interval` bytes.
fn morph<'s, T: Plain<'s>, U: Plain<'s>>(text: &'s str, interval: usize) -> u64 {
    let mut scanner = T::lexer(text);
    let (mut sum, mut due): (u64, usize) = (0, interval);
    while let Some(item) = scanner.next() {
        sum = add(sum, item, scanner.span());
        if scanner.span().end >= due {
            due = scanner.span().end + interval;
            let mut other = scanner.morph::<U>();
            if let Some(item) = other.next() {
                sum = add(sum, item, other.span());
            }
            scanner = other.morph();
        }
    }
    sum
}

/// After each `len` bytes, a new lexer over the whole remainder reads as many, and is dropped. The
/// first lexer then bumps over them.
fn sub_lexer<'s, T: Plain<'s>, U: Plain<'s>>(text: &'s str, len: usize) -> u64 {
    let mut scanner = T::lexer(text);
    let (mut sum, mut due): (u64, usize) = (0, len);
    while let Some(item) = scanner.next() {
        sum = add(sum, item, scanner.span());
        if scanner.span().end >= due {
            let mut inner = U::lexer(scanner.remainder());
            let mut read: usize = 0;
            while read < len {
                let Some(item) = inner.next() else { break };
                sum = add(sum, item, inner.span());
                read = inner.span().end;
            }
            scanner.bump(read);
            due = scanner.span().end + len;
        }
    }
    sum
}

fn collect<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let tokens: Vec<_> = T::lexer(text).spanned().collect();
    let count = tokens.len() as u64;
    std::hint::black_box(tokens).pop().map_or(0, |(item, span)| add(count, item, span))
}
