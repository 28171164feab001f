// Kinds in a hostile scope. `manifests.rs` builds this as a crate.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unused, nonstandard_style)]
#![deny(warnings, missing_docs, missing_debug_implementations, unused_qualifications, unreachable_pub, trivial_casts)]
#![deny(unused_results, single_use_lifetimes, elided_lifetimes_in_paths, rust_2024_compatibility)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery, clippy::as_conversions, clippy::indexing_slicing)]
#![doc = "Kinds."]

macro_rules! shadow {
    ($($name:ident)*) => {$(
        #[doc = "In the way."]
        #[derive(::core::fmt::Debug)]
        pub struct $name;
    )*};
}

shadow!(Result Option Some None Ok Err Error From TryFrom Display Formatter Ord);

/// In the way.
pub mod core {}
/// In the way.
pub mod str {}
/// In the way.
pub mod u16 {}

/// Public.
#[derive(::mm::Lexer, ::core::fmt::Debug)]
#[lexer(kind = Kind)]
#[non_exhaustive]
pub enum Token<'s> {
    /// A keyword.
    #[token("if")]
    Some,
    /// A name.
    #[regex("[a-z]+")]
    #[lexer(name = "a name")]
    Error(&'s ::core::primitive::str),
}

/// Its kinds are never used.
#[derive(::mm::Lexer)]
#[lexer(kind = Unused)]
enum Private {
    #[token("a")]
    A,
}

/// Uses the private lexer.
#[must_use]
pub fn count(text: &::core::primitive::str) -> usize {
    ::core::iter::Iterator::count(<Private as ::mm::Lexer<'_>>::lexer(text))
}
