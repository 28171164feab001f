#![deny(deprecated)]

use maxmunch::Lexer;

#[derive(Lexer)]
enum Conditions {
    #[regex("[0-9]+", followed_by = ":(?<minute>[0-9]+)")]
    Hour { minute: u8 },
    #[token("x", not_followed_by = "(?<digit>[0-9])")]
    Tuple(char),
}

#[derive(Lexer)]
enum TwoFields {
    #[regex("(?<hour>[0-9]+)", followed_by = ":(?<minute>[0-9]+)")]
    Time { hour: u8, minute: u8 },
}

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum EmptyMode {
    #[token("'", push = Text)]
    Open,
    #[regex("[a-z]+")]
    Letters,
}

fn main() {}
