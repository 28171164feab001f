// `tests/outside.rs` builds this as a crate, and looks for each marked message.

// The warnings are errors here only so that they are counted.
#![deny(deprecated)]

use logos::{Logos, Source};

pub struct Rope;

impl Source for Rope { //~ cannot lex a `Source` of your own, such as `Rope`
    type Slice<'a> = &'a str;

    fn slice(&self, _: logos::Span) -> Option<&str> {
        None
    }

    fn is_boundary(&self, _: usize) -> bool {
        true
    }
}

#[derive(Logos)]
#[logos(source = Rope)] //~ lexes only `str` and `[u8]`
#[logos(type U = u8)] //~ `U` is not a type parameter of `Options`
#[logos(extra = u8)] //~ did you mean `extras`?
pub enum Options<'a, 'b> { //~ say which lifetime is the source's
    #[error] //~ an error is not a variant but an `Err`
    Error,
    #[token("a", push = Text)] //~ it needs `#[derive(maxmunch::Lexer)]`
    Native(&'a str),
    #[token("b")]
    Two(&'b str, u8), //~ at most one field
}

#[derive(Logos)]
pub enum Tie {
    #[regex("[a-f][0-9]")] //~ is the other rule that matches "c0"
    First,
    #[regex("[c-z][0-9]")] //~ both match "c0"
    Second,
}

#[derive(Logos)]
pub enum Shadowed {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")] //~ can never match
    If,
    #[allow(deprecated)]
    #[token("do")]
    Do,
}

#[derive(Logos)]
pub enum Types {
    #[token("a", |_| 1.5)] //~ cannot make a variant that holds `()`
    Unit,
    #[token("b")]
    Number(u8), //~ mismatched types
}

#[derive(Logos)]
#[logos(skip " " extras = u8)] //~ no comma comes before it
pub enum Unfinished {
    #[token("a", |s)] //~ this callback is unfinished
    #[token("b", |s| if)] //~ this callback is unfinished
    #[token("c", move)] //~ this callback is unfinished
    #[token("d", |_| { 1 + })] //~ expected an expression
    #[token("e", |_| * / 2)] //~ expected an expression
    Unit,
}

#[derive(Logos)]
#[logos(error(u8, |_| "text"))] //~ mismatched types
pub enum WrongError {}

#[derive(Logos)]
pub enum Nothing {}

#[derive(Logos)]
#[logos(skip " ")]
pub enum OnlySkips {
    Unused,
}

#[derive(Logos)]
pub struct NotAnEnum; //~ only for an enum
