//! The default error.

use core::fmt;

use crate::Span;

/// What went wrong, in a [`LexError`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
// A whole word leaves no padding in an item. Copying seven bytes of padding stalls the processor.
#[repr(usize)]
pub enum LexErrorKind {
    /// No rule matches the text.
    #[default]
    NoMatch,
    /// A rule matched, but its callback refused the text.
    Rejected,
    /// A rule matched, but the text does not parse as the field's type.
    InvalidValue,
    /// A `pop` found no mode to return to.
    UnmatchedPop,
    /// A `push` went past the limit of 256 saved modes, or a chain of callbacks that
    /// [peek](crate::Scanner::peek) past that of 64.
    TooDeep,
    /// The input ended inside a pushed mode. [`mode_opened_at`](crate::Scanner::mode_opened_at)
    /// tells where that was entered.
    UnclosedMode,
    /// The input ended after a skip with `more = true`, before the token that it began.
    Unfinished,
    /// The source of a token list has 4 GiB or more, which its offsets cannot count.
    SourceTooLong,
}

impl fmt::Display for LexErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            LexErrorKind::NoMatch => "unexpected input",
            LexErrorKind::Rejected => "invalid token",
            LexErrorKind::InvalidValue => "invalid or out-of-range value",
            LexErrorKind::UnmatchedPop => "nothing is open for this to close",
            LexErrorKind::TooDeep => "nesting is too deep",
            LexErrorKind::UnclosedMode | LexErrorKind::Unfinished => "unexpected end of input",
            LexErrorKind::SourceTooLong => "a token list cannot be made of 4 GiB or more",
        })
    }
}

/// The error of a lexer that names no error type of its own.
///
/// A callback may fail with a `LexError`, a [`LexErrorKind`], `()`, or the error of parsing a
/// number, `bool` or `char`. If the error's span is `0..0`, the scanner puts in the token's.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LexError {
    /// What went wrong.
    pub kind: LexErrorKind,
    /// The bytes that the error covers.
    pub span: Span,
}

impl LexError {
    /// An error of `kind` over `span`.
    pub const fn new(kind: LexErrorKind, span: Span) -> Self {
        LexError { kind, span }
    }

    /// What went wrong.
    pub const fn kind(&self) -> LexErrorKind {
        self.kind
    }

    /// The bytes that the error covers.
    pub const fn span(&self) -> Span {
        self.span.start..self.span.end
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {}..{}", self.kind, self.span.start, self.span.end)
    }
}

impl core::error::Error for LexError {}

impl From<LexErrorKind> for LexError {
    fn from(kind: LexErrorKind) -> Self {
        LexError::new(kind, 0..0)
    }
}

macro_rules! from_callback_errors {
    ($($source:ty => $kind:ident,)*) => {$(
        impl From<$source> for LexError {
            fn from(_: $source) -> Self {
                LexErrorKind::$kind.into()
            }
        }
    )*};
}

from_callback_errors! {
    () => Rejected,
    core::convert::Infallible => Rejected,
    core::num::ParseIntError => InvalidValue,
    core::num::ParseFloatError => InvalidValue,
    core::str::ParseBoolError => InvalidValue,
    core::char::ParseCharError => InvalidValue,
    core::str::Utf8Error => InvalidValue,
}
