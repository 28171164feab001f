//! The derive and the scanner, a module for each part of the public surface.

#![allow(dead_code, reason = "most fields are read only through `Debug`")]

mod array_lengths;
mod attributes;
mod callback_syntax;
mod callbacks;
mod constant_callbacks;
#[cfg(feature = "alloc")]
mod cursor;
#[cfg(feature = "alloc")]
mod documents;
#[cfg(feature = "alloc")]
#[path = "../support/edits.rs"]
mod edits;
mod every_mode;
#[cfg(feature = "alloc")]
mod feeds;
mod fields;
mod groups;
mod keywords;
mod kinds;
#[cfg(feature = "alloc")]
mod lists;
mod logs;
mod lookahead;
mod looping_lookahead;
mod modes;
#[cfg(feature = "alloc")]
mod near_misses;
mod panics;
mod patterns;
mod peeking;
mod pictures;
mod positions;
mod previous;
#[cfg(feature = "std")]
mod saved_files;
mod scanner;
mod shapes;
#[cfg(feature = "alloc")]
mod steering;
#[cfg(feature = "std")]
mod streams;
mod templates;
mod values;
#[cfg(feature = "alloc")]
mod waiting;

use std::fmt::Debug;

use maxmunch::{LexError, Lexer, Scanner};

/// Each item as `Debug` shows it, an error by its kind, with its span.
fn show<'s, T: Lexer<'s, Error = LexError> + Debug>(scanner: Scanner<'s, T>) -> String {
    let item = |(item, span): (Result<T, LexError>, _)| match item {
        Ok(token) => format!("{token:?}@{span:?}"),
        Err(error) => {
            assert_eq!(error.span, span);
            format!("!{:?}@{span:?}", error.kind)
        }
    };
    scanner.spanned().map(item).collect::<Vec<_>>().join(" ")
}

fn items<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source) -> Vec<Result<T, T::Error>> {
    T::lexer(source).collect()
}
