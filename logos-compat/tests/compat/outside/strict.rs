// A lexer in a hostile scope. `tests/outside.rs` builds this as a crate.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unused, nonstandard_style)]
#![deny(warnings, missing_docs, missing_debug_implementations, unused_qualifications, unreachable_pub, unnameable_types)]
#![deny(unused_results, single_use_lifetimes, elided_lifetimes_in_paths, trivial_casts, rust_2024_compatibility)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![doc = "Lexers."]

macro_rules! shadow {
    ($($name:ident)*) => {$(
        #[doc = "In the way."]
        #[derive(::core::fmt::Debug)]
        pub struct $name;
    )*};
}

shadow!(Result Option Some None Ok Err Default Clone Copy Lexer Logos);

/// In the way.
pub mod core {}
/// In the way.
pub mod str {}

/// Each sort of rule.
#[derive(::logos::Logos, ::core::fmt::Debug)]
#[logos(extras = u8, error(u8, |lexer| lexer.extras), skip " +")]
#[logos(skip("#", |lexer| lexer.extras += 1))]
pub enum Token<'a> {
    /// Keywords.
    #[token("if", ignore(case))]
    #[token("else")]
    Error,
    /// A name.
    #[regex("[a-z]+")]
    Source(&'a ::core::primitive::str),
    /// A number.
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Extras(u32),
    /// A quote.
    #[token("'", |_| true)]
    Some,
}

#[derive(::logos::Logos)]
enum Private {
    #[token(" ", ::logos::skip)]
    NeverMade,
}

/// Uses the private lexer.
#[must_use]
pub fn count(text: &::core::primitive::str) -> usize {
    ::core::iter::Iterator::count(<Private as ::logos::Logos<'_>>::lexer(text))
}

macro_rules! lexer {
    ($name:ident, $pattern:expr_2021, $callback:expr_2021, $source:ty) => {
        /// Made by a macro.
        #[derive(::logos::Logos, ::core::fmt::Debug)]
        #[logos(source = $source)]
        pub enum $name {
            /// The token.
            #[regex($pattern, $callback)]
            Only(usize),
        }
    };
}

lexer!(Made, "a+", |lexer| lexer.slice().len(), [u8]);
