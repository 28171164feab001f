//! A lexer generator. Derive [`Lexer`] on an enum of tokens, and get a [`Scanner`] that takes the
//! longest match, in linear time. Rules that conflict are compile errors.
//!
//! ```
//! use maxmunch::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token(":=")] Assign,
//!     #[regex("[a-z]+")] Name(&'s str),
//!     #[regex("[0-9]+")] Number(i64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("x := 42").collect();
//! assert_eq!(tokens, Ok(vec![Token::Name("x"), Token::Assign, Token::Number(42)]));
//! ```
//!
//! The package's `docs` folder is a book. Its guide, which starts at `docs/guide/first-lexer.md`, goes
//! from a first lexer to a parser. These pages describe each type and method.
//!
//! | To | See |
//! |---|---|
//! | Write rules, fill fields, or change modes | The [derive](macro@Lexer), which lists every attribute |
//! | Take tokens one at a time, or steer the lexer from a parser | [`Scanner`] |
//! | List all the tokens of a source, and parse the list | [`Tokenize`], [`Tokens`] and [`TokenCursor`] |
//! | Scan an `io::Read` in bounded memory, or bytes as they arrive | [`Stream`] and [`Feed`] |
//! | Keep the tokens of a text up to date as it is edited | [`Document`] |
//! | Turn an offset into a line and a column | [`LineIndex`] |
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

/// Runs the snippets of the reference. Those of `docs/parsers.md` need the crate in `ecosystem/parsers/`,
/// and `tests/outside` runs the README and the guide.
#[cfg(doctest)]
#[doc = include_str!("../docs/recipes.md")]
#[doc = include_str!("../docs/editors.md")]
#[doc = include_str!("../docs/from-logos.md")]
struct Manual;
