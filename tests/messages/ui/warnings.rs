// The warnings are errors here only so that they can be pinned.
#![deny(deprecated)]

use maxmunch::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex(";[a-z ]*?\n?")]
    Comment,
    #[regex("'(?<body>[^']*)'")]
    Str(&'s str),
    #[allow(deprecated)]
    #[regex("<(?<body>[^>]*)>")]
    #[regex("#.*?")]
    Allowed(&'s str),
    #[regex("=(?<body>[a-z]*)", |scanner| scanner.slice())]
    Callback(&'s str),
    #[regex("!(?<body>[a-z]*)")]
    Unit,
}

#[derive(Lexer)]
#[lexer(skip "#.*?")]
#[allow(deprecated)]
enum Quiet<'s> {
    #[regex("'(?<body>[^']*)'")]
    Str(&'s str),
}

#[allow(deprecated)]
mod quiet {
    #[derive(maxmunch::Lexer)]
    #[lexer(skip "#.*?")]
    enum Token {}
}

fn main() {}
