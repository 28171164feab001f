//! The tokens of the lambda calculus.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(kind = Self, skip r"\s+", skip r"--[^\r\n]*")]
#[rustfmt::skip]
pub enum Token {
    #[token("λ")] #[token("\\")] #[lexer(name = "`λ`")] Lambda,
    #[token("→")] #[token("->")] #[lexer(name = "`→`")] Arrow,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("(")] LParen,
    #[token(")")] RParen,

    #[token("if")] If,
    #[token("then")] Then,
    #[token("else")] Else,
    #[token("true")] True,
    #[token("false")] False,
    #[token("Bool")] Bool,
    #[token("Nat")] Nat,

    // λ is a letter too, and left in the class it would make `λx` a name.
    #[regex(r"[\p{XID_Start}_--λ][\p{XID_Continue}'--λ]*")] #[lexer(name = "a name")] Name,
    #[regex("[0-9]+")] #[lexer(name = "a numeral")] Numeral,
}
