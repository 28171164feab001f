//! A lexer generator.
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod adapters;
#[cfg(feature = "std")]
#[doc(hidden)]
mod block;
mod callback;
#[doc(hidden)]
mod engine;
mod error;
#[doc(hidden)]
mod field;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
#[doc(hidden)]
mod modes;
mod position;
mod scanner;
mod source;
#[doc(hidden)]
mod step;
#[cfg(feature = "std")]
mod stream;
#[doc(hidden)]
mod units;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use adapters::{Spanned, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{LexError, LexErrorKind};
pub use lexer::Lexer;
pub use lexer_macro::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
pub use position::Position;
pub use scanner::Scanner;
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::{Stream, StreamError};

/// A range of byte offsets into the source.
pub type Span = core::ops::Range<usize>;
