//! IMP.

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "logos"), derive(maxmunch::Lexer), lexer(kind = Self, skip r"[ \t\r\n]+", skip r"//[^\n]*"))]
#[cfg_attr(feature = "logos", derive(logos::Logos), logos(skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true)))]
pub enum Token {
    #[token("not")]
    KwNot,
    #[token("and")]
    KwAnd,
    #[token("if")]
    KwIf,
    #[token("then")]
    KwThen,
    #[token("else")]
    KwElse,
    #[token("skip")]
    KwSkip,
    #[token("while")]
    KwWhile,
    #[token("do")]
    KwDo,
    #[token("true")]
    KwTrue,
    #[token("false")]
    KwFalse,
    #[token(":=")]
    ColonEq,
    #[token("<=")]
    LtEq,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("=")]
    Eq,
    #[token(";")]
    Semi,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[regex("0|-?[1-9][0-9]*")]
    Num,
    #[regex("[A-Za-z][A-Za-z0-9]*")]
    Id,
}
