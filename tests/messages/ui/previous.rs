#![deny(deprecated)]

use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", after(Space)))]
enum Arguments {
    #[token("a", after(Name, Numbre))]
    Name,
    #[token("1", not_after())]
    Number,
    #[token("b", after(Name), not_after(Number))]
    Both,
    #[token("c", after = Name)]
    NoList,
    #[token("d")]
    #[lexer(after(Name))]
    Misplaced,
    #[token("e", after(Self::Name))]
    Path,
}

#[derive(Lexer)]
enum NeverWins {
    #[token(" ")]
    #[lexer(trivia)]
    Space,
    #[token("a", after(Space))]
    AfterTrivia,
    #[token("b", not_after(Space, Covered))]
    Idle,
    #[token("-", after(Idle))]
    Minus,
    #[token("-", not_after(Idle))]
    Sign,
    #[token("-")]
    Covered,
    #[regex("b", after(Minus))]
    Weaker,
}

#[derive(Lexer)]
enum Ambiguous {
    #[token("a")]
    A,
    #[token("-", after(A))]
    Minus,
    #[token("-", not_after(Minus))]
    Sign,
}

#[derive(Lexer)]
enum OnlyTrivia {
    #[token(" ")]
    #[lexer(trivia)]
    Space,
    #[token("a", not_after(Space))]
    Always,
}

fn main() {}
