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
//! A `&str` field borrows the *lexeme*, which is the matched text. A field of another type is parsed
//! from it by `FromStr`. Lines and columns count from 1, and a column is a character.
//!
//! # Callbacks and errors: SQL
//!
//! SQL's keywords ignore case, and its strings need unescaping, which is work for a callback. A
//! callback returns the field's value, or a `Result` of it. A rule for an unclosed string turns that
//! mistake into one error of our own type. As a skip, such a rule needs no variant.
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
//! #[lexer(subpattern open = "'([^']|'')*", skip("(?&open)", |_| Err(Error::UnclosedString)))]
//! enum Token<'s> {
//!     #[token("select", ignore(case))] Select,
//!     #[token("from", ignore(case))] From,
//!     #[regex(r"[\p{L}_]\w*")] Ident(&'s str),
//!     #[regex("(?&open)'", unescape)]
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
//! With `error = Error`, unmatched text and a failed `FromStr` both give `Error::default()`. To tell
//! them apart, parse in a callback: `|s| s.slice().parse().map_err(|_| Error::TooLarge)`. Each
//! unmatched character is an error of its own, unless the enum has `#[lexer(recover = run)]`.
//!
//! # A parser with error messages
//!
//! `kind = Kind` makes an enum of the variants without their fields. With it, [`Tokenize::tokenize`]
//! lists a whole source, and a [`TokenCursor`] reads the list. This parser adds up sums, reports
//! every mistake with its line and column, and goes on after the next `;`.
//!
//! ```
//! use maxmunch::{Lexer, LineIndex, TokenCursor, Tokenize, Unexpected};
//!
//! #[derive(Lexer, Clone, Debug, PartialEq)]
//! #[lexer(kind = Kind, skip r"\s+")]
//! enum Token {
//!     // A message calls a kind by its `name`, or else by its text.
//!     #[regex("[0-9]+")] #[lexer(name = "a number")] Number(u32),
//!     #[token("+")] Plus,
//!     #[token(";")] Semi,
//! }
//!
//! /// sum = number {"+" number} ";"
//! fn sum(cursor: &mut TokenCursor<'_, '_, Token>) -> Result<u64, Unexpected<Kind>> {
//!     let mut total = 0;
//!     loop {
//!         // A number that is too large has no token, and the lexer has reported it.
//!         if let Some(Token::Number(value)) = cursor.expect(Kind::Number)?.token() {
//!             total += u64::from(value);
//!         }
//!         match cursor.kind() {
//!             Some(Kind::Plus) => cursor.next(),
//!             Some(Kind::Semi) => return Ok(total),
//!             _ => return Err(cursor.unexpected([Kind::Plus, Kind::Semi])),
//!         };
//!     }
//! }
//!
//! let source = "1 + 2;\n3 4;\n5 + ? 6;";
//! let (tokens, lexical) = Token::tokenize(source);
//! let mut errors: Vec<(usize, String)> =
//!     lexical.iter().map(|(error, span)| (span.start, error.kind.to_string())).collect();
//!
//! let (mut cursor, mut totals) = (tokens.cursor(), Vec::new());
//! while cursor.kind().is_some() {
//!     match sum(&mut cursor) {
//!         Ok(total) => totals.push(total),
//!         Err(error) => {
//!             errors.push((error.span.start, error.to_string()));
//!             cursor.skip_until(Kind::Semi);
//!         }
//!     }
//!     cursor.eat(Kind::Semi);
//! }
//! assert_eq!(totals, [3, 11]);
//!
//! errors.sort();
//! let lines = LineIndex::new(source);
//! let report: Vec<_> = errors.iter().map(|(at, text)| format!("{}: {text}", lines.position(*at))).collect();
//! assert_eq!(report, ["2:3: expected `+` or `;`, found a number", "3:5: unexpected input"]);
//! ```
//!
//! - `tokenize` gives the lexer's errors beside the list, each with its span. Where a variant's
//!   callback or `FromStr` failed, its kind stays in the list, so that the parser can go on.
//! - `next`, `peek`, `eat` and `expect` give a [`TokenRef`], which has `kind()`, `span()`, `slice()`
//!   and, if the enum is `Clone`, `token()`. Where one kind is asked for, an array of them will do.
//! - For an enum that borrows, write `TokenCursor<'t, 's, Token<'s>>`: `'t` is the lifetime of the
//!   list, and `'s` that of the source.
//!
//! # Further
//!
//! - The [derive](macro@Lexer) lists every attribute, including modes, lookahead, captures, and
//!   rules that depend on the token before.
//! - [`TokenCursor`] can also look ahead, backtrack, and pass over comments.
//! - [`Scanner`] is for a parser that steers its lexer. It can peek, backtrack, change modes and
//!   turn into another lexer's scanner.
//! - [`Stream`] scans an `io::Read` in bounded memory, and [`Feed`] bytes that are pushed into it.
//! - For editors, a [`Document`] keeps its tokens up to date under edits, and [`LineIndex`] gives UTF-16 columns.
//! - The package's `docs` folder has more on parsers, editors, recipes, limits, and a guide for users of logos.
//!
//! # Features
//!
//! The crate is `no_std`, and with no features it needs no allocator. The features are `alloc`, `std`,
//! which is the default, and `forbid_unsafe`. `docs/limits.md` says what each does.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
// On docs.rs, this marks each item with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// The traits in `lexer` and `tokenize` name other layers. Apart from that, imports run one way, in
// the order that `docs/architecture.md` gives.
#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
#[cfg(feature = "alloc")]
mod document;
#[doc(hidden)]
mod engine;
mod error;
mod lexer;
#[cfg(feature = "alloc")]
mod list;
#[cfg(feature = "alloc")]
mod listing;
#[cfg(feature = "alloc")]
#[doc(hidden)]
mod masks;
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
pub use document::{Document, TokenEdit};
pub use error::{LexError, LexErrorKind};
pub use lexer::{Lexer, Streamable};
#[doc = include_str!("../docs/attributes.md")]
#[doc = include_str!("../docs/matching.md")]
pub use lexer_macro::Lexer;
#[cfg(feature = "alloc")]
pub use list::{IntoTokens, TokenCursor, TokenRef, Tokens, Unexpected};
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

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;

/// Runs the snippets of the manual. Those of `docs/parsers.md` need the crate in `ecosystem/parsers/`.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/recipes.md")]
#[doc = include_str!("../docs/editors.md")]
#[doc = include_str!("../docs/from-logos.md")]
struct Manual;
