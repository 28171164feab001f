//! IMP, with tokens that carry a `&str` or a number.

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "logos"), derive(maxmunch::Lexer), lexer(skip r"[ \t\r\n]+", skip r"//[^\n]*"))]
#[cfg_attr(feature = "logos", derive(logos::Logos), logos(skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true)))]
pub enum Token<'s> {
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
    #[regex("0|-?[1-9][0-9]*", |scanner| scanner.slice().parse().ok())]
    Num(i64),
    #[regex("[A-Za-z][A-Za-z0-9]*")]
    Id(&'s str),
}

impl Token<'_> {
    /// A number that depends on the variant and on its value.
    #[inline(always)]
    pub fn digest(self) -> u64 {
        match self {
            Token::Num(value) => value as u64,
            Token::Id(name) => 20 + name.len() as u64,
            Token::KwNot => 0,
            Token::KwAnd => 1,
            Token::KwIf => 2,
            Token::KwThen => 3,
            Token::KwElse => 4,
            Token::KwSkip => 5,
            Token::KwWhile => 6,
            Token::KwDo => 7,
            Token::KwTrue => 8,
            Token::KwFalse => 9,
            Token::ColonEq => 10,
            Token::LtEq => 11,
            Token::Plus => 12,
            Token::Minus => 13,
            Token::Star => 14,
            Token::Eq => 15,
            Token::Semi => 16,
            Token::LParen => 17,
            Token::RParen => 18,
        }
    }
}
