//! The simplest things to do with tokens, for measuring throughput.

use std::hint::black_box;

/// A token as a number, and its span.
pub type Item = (u64, usize, usize);

/// The number of an error.
pub const ERROR: u64 = 255;

/// Adds one item to a checksum.
#[inline(always)]
pub fn mix(sum: u64, (kind, start, end): Item) -> u64 {
    sum.rotate_left(7).wrapping_add(kind ^ ((start as u64) << 8) ^ ((end as u64) << 32))
}

/// Folds the kind and span into a checksum.
#[inline(always)]
pub fn checksum(mut next: impl FnMut() -> Option<Item>) -> u64 {
    let mut sum: u64 = 0;
    while let Some(item) = next() {
        sum = mix(sum, item);
    }
    sum
}

/// Jumps on the kind, as a parser does. `black_box` keeps the arms from becoming arithmetic.
#[inline(always)]
pub fn branching(mut next: impl FnMut() -> Option<Item>) -> u64 {
    let mut sum: u64 = 0;
    while let Some((kind, start, end)) = next() {
        let (start, end) = (start as u64, end as u64);
        sum = match kind % 8 {
            0 => sum.wrapping_add(black_box(end - start)),
            1 => sum ^ black_box(start),
            2 => sum.wrapping_sub(black_box(end)),
            3 => sum.rotate_left(black_box(3)),
            4 => sum.wrapping_mul(black_box(kind) | 1),
            5 => !sum ^ black_box(start + end),
            6 => sum.swap_bytes().wrapping_add(black_box(1)),
            _ => sum.rotate_right(11) ^ black_box(kind),
        };
    }
    sum
}

/// One lexer under each consumer.
pub struct Subject {
    pub grammar: &'static str,
    pub tokens: fn(&str) -> Vec<Item>,
    pub checksum: fn(&str) -> u64,
    pub branching: fn(&str) -> u64,
    /// The checksum, with the scanner running the loop.
    pub for_each: fn(&str) -> u64,
    /// The checksum, with a new scanner for each text.
    pub pieces: fn(&[&str]) -> u64,
}

/// The subjects for every grammar in `crate::grammars`.
macro_rules! subjects {
    () => {
        [
            subjects!(sql, |token| token as u64),
            subjects!(json, |token| token as u64),
            subjects!(words, |token| token as u64),
            subjects!(imp, |token| token as u64),
            subjects!(imp_typed, |token| token.digest()),
            subjects!(c, |token| token as u64),
            subjects!(rust, |token| token as u64),
        ]
    };
    ($grammar:ident, $kind:expr) => {{
        use $crate::shared::consumers::{ERROR, Subject, branching, checksum, mix};
        use $crate::grammars::$grammar::Token;
        Subject {
            grammar: stringify!($grammar),
            tokens: |text| {
                let mut scanner = Token::lexer(text);
                std::iter::from_fn(subjects!(@next scanner, $kind)).collect()
            },
            checksum: |text| {
                let mut scanner = Token::lexer(text);
                checksum(subjects!(@next scanner, $kind))
            },
            branching: |text| {
                let mut scanner = Token::lexer(text);
                branching(subjects!(@next scanner, $kind))
            },
            for_each: |text| {
                let scanner = Token::lexer(text);
                let mut sum: u64 = 0;
                scanner.spanned().for_each(|(item, span)| {
                    sum = mix(sum, (item.map_or(ERROR, $kind), span.start, span.end));
                });
                sum
            },
            pieces: |pieces| {
                let mut sum: u64 = 0;
                for piece in pieces {
                    let mut scanner = Token::lexer(piece);
                    sum = sum.wrapping_add(checksum(subjects!(@next scanner, $kind)));
                }
                sum
            },
        }
    }};
    (@next $scanner:ident, $kind:expr) => {
        #[inline(always)]
        || {
            let kind = $scanner.next()?.map_or(ERROR, $kind);
            let span = $scanner.span();
            Some((kind, span.start, span.end))
        }
    };
}

pub(crate) use subjects;
