//! The interface of logos over `maxmunch`. With this crate named `logos` in `Cargo.toml`, source
//! written for logos 0.13 to 0.16 compiles unchanged, and gives the tokens and spans of 0.16.
//!
//! ```
//! # use maxmunch_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
//!     Number(u8),
//! }
//!
//! let items: Vec<_> = Token::lexer("let x 7 700").collect();
//! assert_eq!(items, [Ok(Token::Let), Ok(Token::Name("x")), Ok(Token::Number(7)), Err(())]);
//! ```
//!
//! The `maxmunch` package's `docs/from-logos.md` lists what differs.

// The derive makes an ordinary `maxmunch` lexer whose tokens only say which rule matched. `Lexer`
// holds a scanner of those, and turns each into the user's token, running its callback.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

mod lexer;
#[doc(hidden)]
mod made_error;
#[doc(hidden)]
mod outcome;
pub mod source;

use core::fmt::Debug;

pub use lexer::{Lexer, SpannedIter};
#[cfg(feature = "export_derive")]
pub use lexer_macro::Logos;
pub use maxmunch::{Filter, FilterResult, Skip, Span};
pub use source::Source;

/// A token type that can be lexed from a source that lives for `'source`. Derive it.
pub trait Logos<'source>: Sized {
    /// The user's state, from `#[logos(extras = T)]`; by default `()`.
    type Extras;

    /// `str` or `[u8]`.
    type Source: Source + ?Sized + 'source;

    /// The error, from `#[logos(error = T)]`; by default `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The item at the start of the current span. `Lexer::next` gives the one at its end.
    #[inline]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.rules.seek(lexer.span().start);
        lexer.next()
    }

    /// A lexer over `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source` that starts with the given state.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The native lexer, whose tokens number the rules.
    #[doc(hidden)]
    type __Rule: maxmunch::Lexer<
            'source,
            Source = Self::Source,
            Extras = (),
            Error = (),
            Mode = (),
            __Store: Send + Sync,
            __Status = (),
        > + Copy
        + Send
        + Sync;

    /// What a match of the rule comes to; `None` if it is skipped.
    #[doc(hidden)]
    fn __act(
        rule: Self::__Rule,
        lexer: &mut Lexer<'source, Self>,
    ) -> Option<Result<Self, Self::Error>>;

    /// The same for the rules with callbacks. It stands apart, so that the optimiser need not copy
    /// them into every caller of `next`.
    #[doc(hidden)]
    fn __call(
        rule: Self::__Rule,
        lexer: &mut Lexer<'source, Self>,
    ) -> Option<Result<Self, Self::Error>>;

    #[doc(hidden)]
    #[inline]
    fn __error(_: &mut Lexer<'source, Self>) -> Self::Error {
        Self::Error::default()
    }
}

/// A callback that drops every match: `#[regex(r"\s+", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// The doorway for generated code. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use core::result::Result::{self, Ok};

    pub use maxmunch;

    pub use crate::made_error::{Coerce, Convert, MadeError};
    pub use crate::outcome::{IntoResult, Outcome, Returned, SkipOutcome, Step, call};
    pub use crate::{Lexer, Logos};
}
