//! The rules of the `imp` example, on an enum that borrows nothing and so can be kept in a document.

#[path = "../../../examples/imp/token.rs"]
#[allow(dead_code, reason = "only its errors and callbacks are needed")]
pub mod example;

pub use example::Error;
use example::{describe, leading_zero};
use maxmunch::{Lexer, TokenCursor};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kind = Kind, error(Error, describe), skip r"\s+", skip "//.*")]
#[lexer(set Keywords(Not, And, If, Then, Else, Skip, While, Do, True, False))]
#[rustfmt::skip]
pub enum Token {
    #[token("not")] Not,
    #[token("and")] And,
    #[token("if")] If,
    #[token("then")] Then,
    #[token("else")] Else,
    #[token("skip")] Skip,
    #[token("while")] While,
    #[token("do")] Do,
    #[token("true")] True,
    #[token("false")] False,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("=")] Eq,
    #[token("<=")] #[token("≤")] #[lexer(name = "`<=`")] Leq,
    #[token(":=")] Assign,
    #[token(";")] Semi,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[regex("[A-Za-z][A-Za-z0-9]*")] #[lexer(name = "a name")] Id,
    #[regex("0|-?[1-9][0-9]*")]
    #[regex("-?0[0-9]+", leading_zero)]
    #[lexer(name = "an integer")]
    Num(i64),
}

/// What the example's parser reads.
pub type Cursor<'t, 's> = TokenCursor<'t, 's, Token>;

#[test]
fn the_rules_are_those_of_the_example() {
    let text = "not and if then else skip while do true false + - * = <= ≤ := ; ( ) x1 -7 007 ? // c\rdone";
    let ours = Token::lexer(text)
        .spanned()
        .map(|(item, span)| (item.map(|token| u16::from(token.kind())), span));
    let theirs = example::Token::lexer(text)
        .spanned()
        .map(|(item, span)| (item.map(|token| u16::from(token.kind())), span));
    assert!(ours.eq(theirs) && Kind::ALL.len() == example::Kind::ALL.len());
}
