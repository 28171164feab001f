//! Values that a callback returns to steer the scanner.

use super::scanner::Scanner;
use crate::Lexer;

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either gives a value or drops the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback that gives a value, drops the match or fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that drops every match: `#[regex(r"\s+", maxmunch::skip)]`.
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}
