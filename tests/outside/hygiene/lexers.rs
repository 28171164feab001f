// Lexers in a hostile scope. `editions.rs` builds this as a crate of each edition, with the
// dependency renamed to `renamed`.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, unused, nonstandard_style)]
#![deny(warnings, missing_docs, unused_qualifications, unused_lifetimes, unreachable_pub, trivial_casts, trivial_numeric_casts)]
#![deny(unused_results, single_use_lifetimes, elided_lifetimes_in_paths, rust_2024_compatibility)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![doc = "Lexers."]

macro_rules! shadow {
    ($($name:ident)*) => {$(
        #[doc = "In the way."]
        pub struct $name;
    )*};
}

shadow!(Result Option Some None Ok Err Error Default Clone Debug Iterator Lexer Scanner Source Mode Step Match Skip);

/// In the way.
pub mod core {}
/// In the way.
pub mod str {}

/// Every feature.
#[derive(::renamed::Lexer)]
#[lexer(modes(Code, Text), extras = u8, skip " +", skip("#", |scanner| scanner.extras += 1))]
pub enum Token<'s> {
    /// Keywords.
    #[token("if", ignore(case))]
    #[token("else")]
    #[token("while")]
    Some,
    /// A name.
    #[regex(r"\p{L}\w*")]
    Source(&'s ::core::primitive::str),
    /// A number.
    #[regex("[0-9]+", not_followed_by = "_")]
    Error(u32),
    /// A time.
    #[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)?")]
    Extras {
        /// The hour.
        hour: u8,
        /// The minute.
        minute: ::core::option::Option<u8>,
    },
    /// A quote.
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop, |_| true)]
    Mode,
    /// Text, whose loop has two ways in.
    #[regex("(?m)^x|(ab)+|b(ab)*c|!.*?;", mode = Text, |scanner| scanner.slice().len())]
    Ok(usize),
    /// Anything else.
    #[lexer(unknown)]
    None,
    /// The end.
    #[lexer(eof)]
    Eof,
}

/// Nothing but a token.
#[derive(::renamed::Lexer)]
#[lexer(utf8 = false, error(Error, |_| Error))]
pub enum Tiny {
    /// It.
    #[token(b"\xFF")]
    Byte,
}

/// Too large for code.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed)]
pub enum Table {
    /// It.
    #[regex("a{300}")]
    Long,
}
