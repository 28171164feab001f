#![deny(deprecated)]

use maxmunch::Lexer;

#[derive(Lexer)]
enum Circles {
    #[token("-", after(Own))]
    Own,
    #[token("a", after(Second))]
    First,
    #[token("b", after(First))]
    Second,
    #[token("c", after(Made))]
    Made,
    #[token("d", |_| Circles::Made)]
    Maker,
}

#[derive(Lexer)]
enum Properties {
    #[regex("[a-z]+")]
    #[regex("[a-z]+", after(Dot))]
    Name,
    #[token("case")]
    Case,
    #[token("instanceof")]
    Instanceof,
    #[token(".")]
    Dot,
}

#[derive(Lexer)]
#[lexer(kind = Self, set Name(Dot), set Ring(Dot, Ring), set Odd(Dto), set All(Dot), set Empty())]
#[derive(Clone, Copy, PartialEq)]
enum Sets {
    #[regex("[a-z]+", after(Rign))]
    Name,
    #[token(".")]
    #[lexer(eof, after(Nmae))]
    Dot,
}

#[derive(Lexer)]
#[lexer(set Named(Dot, name = "a dot"), set Unquoted(Dot, name = dot), set Bare(name = "nothing"))]
enum NamedSets {
    #[token(".")]
    Dot,
}

#[derive(Lexer, PartialEq)]
#[lexer(kind = Kind)]
enum Borrowing<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

fn main() {
    maxmunch::Document::<Borrowing>::new("text");
}
