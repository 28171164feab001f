//! The tokens of IMP, the small imperative language of semantics textbooks.

use std::fmt;

use maxmunch::{LexErrorKind, Lexer, Scanner, Span, TokenCursor};

/// A token of IMP.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(kind = Kind, error(Error, describe))]
#[lexer(skip r"\s+", skip "//.*")]
#[allow(missing_docs)]
#[rustfmt::skip]
pub enum Token<'s> {
    #[token("not")] Not,
    #[token("and")] And,
    #[token("if")] If,
    #[token("then")] Then,
    #[token("else")] Else,
    #[token("skip")] Skip,
    #[token("while")] While,
    #[token("do")] Do,
    #[token("true")] True,
    #[token("false")] False,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("=")] Eq,
    #[token("<=")] #[token("≤")] #[lexer(name = "`<=`")] Leq,
    #[token(":=")] Assign,
    #[token(";")] Semi,
    #[token("(")] LParen,
    #[token(")")] RParen,

    #[regex("[A-Za-z][A-Za-z0-9]*")]
    #[lexer(name = "a name")]
    Id(&'s str),

    #[regex("0|-?[1-9][0-9]*")]
    // Without this rule, the longest match would split `007` into three integers.
    #[regex("-?0[0-9]+", leading_zero)]
    #[lexer(name = "an integer")]
    Num(i64),
}

/// What the parser reads.
pub type Cursor<'t, 's> = TokenCursor<'t, 's, Token<'s>>;

/// A lexical error. It holds its span, because a parser may be given the error alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The bytes that the error covers.
    pub span: Span,
}

/// What is wrong, in an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// No token starts with this character.
    Unexpected(char),
    /// An integer has a leading zero. This is its value, if that is in range.
    LeadingZero(Option<i64>),
    /// An integer does not fit in 64 bits.
    OutOfRange,
}

/// Makes the scanner's own errors. Like the function below, it serves the language server's lexer too.
pub fn describe<'s, T: Lexer<'s, Source = str>>(scanner: &mut Scanner<'s, T>) -> Error {
    let kind = match scanner.error_kind() {
        LexErrorKind::InvalidValue => ErrorKind::OutOfRange,
        _ => ErrorKind::Unexpected(scanner.slice().chars().next().unwrap_or_default()),
    };
    Error { kind, span: scanner.span() }
}

/// The error for an integer such as `007`.
pub fn leading_zero<'s, T: Lexer<'s, Source = str>>(
    scanner: &mut Scanner<'s, T>,
) -> Result<i64, Error> {
    Err(Error { kind: ErrorKind::LeadingZero(scanner.slice().parse().ok()), span: scanner.span() })
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            ErrorKind::Unexpected(c) if c.is_ascii() => write!(f, "unexpected character {c:?}"),
            ErrorKind::Unexpected(c) => {
                write!(f, "unexpected character {c:?} (U+{:04X})", u32::from(c))
            }
            ErrorKind::LeadingZero(Some(value)) => {
                write!(f, "an integer cannot have a leading zero; write `{value}`")
            }
            ErrorKind::LeadingZero(None) => f.write_str("an integer cannot have a leading zero"),
            ErrorKind::OutOfRange => {
                write!(f, "integer out of range; it must be from {} to {}", i64::MIN, i64::MAX)
            }
        }
    }
}

impl std::error::Error for Error {}
