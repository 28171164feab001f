//! A lexer generator. Derive [`Lexer`] on a token enum, and get a [`Scanner`] that takes the longest
//! match, in linear time. Rules that conflict are compile errors.
//!
//! # A first lexer: IMP
//!
//! IMP is a small imperative language. Each variant says what it matches: `#[token]` takes exact
//! text, and `#[regex]` a pattern in the `regex` crate's syntax. Skips go on the enum.
//!
//! ```
//! use maxmunch::{LexErrorKind, Lexer};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+", skip r"//[^\r\n]*")]
//! enum Token<'s> {
//!     #[token("while")] While,
//!     #[token("do")] Do,
//!     #[token(":=")] Assign,
//!     #[token("<=")] #[token("≤")] Leq,
//!     #[regex("[A-Za-z][A-Za-z0-9]*")] Id(&'s str),
//!     #[regex("0|-?[1-9][0-9]*")] Num(i64),
//! }
//! use Token::*;
//!
//! // `while` is a keyword, since a token beats a regex. `done` is not `do`, since it is longer.
//! let tokens: Result<Vec<_>, _> = Token::lexer("while x ≤ 10 do done := -1").collect();
//! assert_eq!(tokens?, [While, Id("x"), Leq, Num(10), Do, Id("done"), Assign, Num(-1)]);
//!
//! // The scanner knows where its current item is, and goes on after an error.
//! let mut scanner = Token::lexer("x :=\n  ? 99999999999999999999");
//! let error = scanner.nth(2).unwrap().unwrap_err();
//! assert_eq!((error.kind, scanner.slice()), (LexErrorKind::NoMatch, "?"));
//! assert_eq!(scanner.position().to_string(), "2:3");
//! assert_eq!(scanner.next().unwrap().unwrap_err().kind, LexErrorKind::InvalidValue);
//! # Ok::<(), maxmunch::LexError>(())
//! ```
//!
//! A `&str` field borrows the lexeme, and a field of another type is parsed from it by `FromStr`.
//!
//! # Callbacks and errors: SQL
//!
//! SQL's keywords ignore case, and its strings need unescaping, which is work for a callback. A rule
//! for an unclosed string turns that mistake into one error of our own type.
//!
//! ```
//! use maxmunch::{Lexer, Scanner};
//!
//! #[derive(Debug, Default, PartialEq)]
//! enum Error {
//!     #[default]
//!     Unexpected,
//!     UnclosedString,
//! }
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(error = Error, skip r"\s+", skip r"(?s)/\*.*?\*/")]
//! #[lexer(subpattern open = "'([^']|'')*")]
//! enum Token<'s> {
//!     #[token("select", ignore(case))] Select,
//!     #[token("from", ignore(case))] From,
//!     #[regex(r"[\p{L}_]\w*")] Ident(&'s str),
//!     #[regex("(?&open)'", unescape)]
//!     #[regex("(?&open)", |_| Err(Error::UnclosedString))]
//!     String(String),
//! }
//!
//! fn unescape<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> String {
//!     let quoted = scanner.slice();
//!     quoted[1..quoted.len() - 1].replace("''", "'")
//! }
//!
//! let items: Vec<_> = Token::lexer("SELECT 'it''s' /* all */ From café 'oops").spanned().collect();
//! assert_eq!(items, [
//!     (Ok(Token::Select), 0..6),
//!     (Ok(Token::String("it's".into())), 7..14),
//!     (Ok(Token::From), 25..29),
//!     (Ok(Token::Ident("café")), 30..35),
//!     (Err(Error::UnclosedString), 36..41),
//! ]);
//! ```
//!
//! # Further
//!
//! - The [derive](macro@Lexer) lists every attribute, including modes, lookahead and captures.
//! - [`Scanner`] can also peek, backtrack, change modes and turn into another lexer's scanner.
//! - [`Stream`] scans an `io::Read` in bounded memory, and [`Feed`] bytes that are pushed into it.
//! - For editors, [`Lexer::resume`] scans a line at a time, and [`LineIndex`] gives UTF-16 columns.
//! - The package's `docs` folder has recipes, limits, and a guide for users of logos.
//!
//! The crate is `no_std`. The feature `alloc` adds [`Scanner::emit`], [`Feed`] and [`LineIndex`].
//! The default feature `std` adds streams, and a faster scanner for long input.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// The trait in `lexer` names every layer. Apart from that, imports run one way, in the order that
// `docs/architecture.md` gives.
#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
#[cfg(all(feature = "std", not(feature = "forbid_unsafe")))]
#[doc(hidden)]
mod block;
#[doc(hidden)]
mod engine;
mod error;
mod lexer;
mod position;
mod scanner;
mod simd;
mod source;
#[cfg(feature = "alloc")]
mod stream;
#[doc(hidden)]
mod tables;
#[cfg(feature = "alloc")]
mod tokenize;
#[cfg(feature = "alloc")]
mod tokens;

pub use error::{LexError, LexErrorKind};
pub use lexer::{Lexer, Streamable};
#[doc = include_str!("../docs/attributes.md")]
#[doc = include_str!("../docs/matching.md")]
pub use lexer_macro::Lexer;
#[cfg(feature = "alloc")]
pub use position::LineIndex;
pub use position::Position;
pub use scanner::{Checkpoint, Filter, FilterResult, Scanner, Skip, Spanned, State, Triples, skip};
pub use source::Source;
#[cfg(feature = "alloc")]
pub use stream::{Feed, StreamError};
#[cfg(feature = "std")]
pub use stream::{Stream, StreamSpanned, StreamTriples};
#[cfg(feature = "alloc")]
pub use tokenize::Tokenize;
#[cfg(feature = "alloc")]
pub use tokens::{IntoTokens, TokenCursor, TokenRef, Tokens, Unexpected};

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;

/// Runs the snippets of the manual. Those of `docs/parsers.md` need the crate in `ecosystem/parsers/`.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/recipes.md")]
#[doc = include_str!("../docs/from-logos.md")]
struct Manual;
