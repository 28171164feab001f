//! A parser's error.

use alloc::vec::Vec;
use core::fmt;

use crate::Span;

/// The next token is not what a parser expects. It comes from
/// [`TokenCursor::expect`](crate::TokenCursor::expect), and reads
/// ``expected `;`, `+` or a number, found `}` ``.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unexpected<Kind> {
    /// The kinds that would have done.
    pub expected: Vec<Kind>,
    /// The kind of the next token, or `None` at the end of the input.
    pub found: Option<Kind>,
    /// The cursor's [`span`](crate::TokenCursor::span).
    pub span: Span,
}

impl<Kind: fmt::Display> fmt::Display for Unexpected<Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, kind) in self.expected.iter().enumerate() {
            let before: &str = match index {
                0 => "expected ",
                _ if index + 1 == self.expected.len() => " or ",
                _ => ", ",
            };
            write!(f, "{before}{kind}")?;
        }
        f.write_str(if self.expected.is_empty() { "did not expect " } else { ", found " })?;
        match &self.found {
            Some(kind) => write!(f, "{kind}"),
            None => f.write_str("the end of the input"),
        }
    }
}

impl<Kind: fmt::Debug + fmt::Display> core::error::Error for Unexpected<Kind> {}
