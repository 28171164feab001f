// Lexers among names and traits that could capture the derive's own. `manifests.rs` builds
// this as a crate of each edition, with `KEYWORD` replaced by a word that a later one reserves.

#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, unused_qualifications, trivial_casts, trivial_numeric_casts, unused_results)]
#![allow(bare_trait_objects, keyword_idents)]

extern crate core as real;
extern crate mm;

use mm::Lexer as Derive;
use real::primitive::{f32 as Float, str as Text};

/// Takes its receiver by value, so that it comes before any method that takes a reference.
macro_rules! capture {
    ($($method:ident)*) => {
        pub trait Captures: ::real::marker::Sized {
            $(fn $method(self) {})*
        }
        impl<T> Captures for T {}
    };
}

capture!(
    span slice map into from clone get len find read scan context_before unwrap_or pad fmt kind
    text next step as_ref borrow convert default is_some is_none ok parse emit mode eq try_from
);

macro_rules! shadow {
    ($($name:ident)*) => {$(
        #[allow(non_camel_case_types)]
        pub struct $name;
    )*};
}

shadow!(
    Result Option Some None Ok Err Error Default Clone Copy Debug From Into AsRef Sized Box Vec
    Lexer Scanner Span Action Match Tables Tokenize u8 u16 u64 usize bool str char
);

pub mod core {}
pub mod maxmunch {}

#[allow(unused_macros)]
macro_rules! matches {
    () => {};
}

#[derive(Derive)]
#[lexer(kind = Kind, modes(Code, KEYWORD), skip " +", skip("-", more = true), skip("#", |_| ()))]
#[allow(non_camel_case_types)]
pub enum Token<'KEYWORD> {
    #[token("if")]
    #[token("else")]
    #[token("while")]
    KEYWORD,
    #[regex(r"\p{L}\w*")]
    Source(&'KEYWORD Text),
    #[regex("[0-9]+", not_after(KEYWORD))]
    Error(Float),
    #[regex("(?<GROUP>[0-9]+):(?<span>[0-9]+)?")]
    Extras { KEYWORD: Float, span: real::option::Option<Float> },
    #[token("'", push = KEYWORD)]
    #[token("'", mode = KEYWORD, pop, |_| true)]
    Mode,
    #[regex("(?m)^x|y{40}|!.*?;", mode = KEYWORD, |_| 1.0)]
    Kind(Float),
    #[token("\n", after(Source))]
    #[lexer(trivia)]
    Some,
    #[lexer(unknown)]
    None,
    #[lexer(eof)]
    Ok,
}

#[derive(Derive, real::clone::Clone, real::marker::Copy, real::fmt::Debug)]
#[derive(real::cmp::PartialEq, real::cmp::Eq)]
#[lexer(kind = Self, utf8 = false, error(Error, |_| Error))]
#[allow(non_camel_case_types)]
pub enum KEYWORD {
    #[token(b"\xFF")]
    KEYWORD,
    #[token("a")]
    Kind,
    #[token("b")]
    Error,
}

#[derive(Derive)]
#[lexer(kind = OldKind, modes(Code))]
#[deprecated]
pub enum Old {
    #[token("a", |_| true)]
    A,
}

#[derive(Derive)]
#[lexer(kind = PartlyOldKind)]
pub enum PartlyOld {
    #[token("a")]
    #[deprecated]
    A,
    #[regex("[0-9]", after(A))]
    #[deprecated]
    B(Float),
}

#[deprecated]
pub type Retired = Float;

#[derive(Derive)]
#[lexer(modes(lower), kind = lower_kind)]
#[expect(deprecated, non_camel_case_types, reason = "both are here")]
pub enum Expecting {
    #[regex("[0-9]+?")]
    number(Retired),
}

#[derive(Derive)]
#[allow(deprecated)]
pub enum Allowing {
    #[regex("[0-9]+")]
    Number(Retired),
}
