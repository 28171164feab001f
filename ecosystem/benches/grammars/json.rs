//! JSON.

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "logos"), derive(maxmunch::Lexer), lexer(kind = Self, skip r"[ \t\r\n]+"))]
#[cfg_attr(feature = "logos", derive(logos::Logos), logos(skip r"[ \t\r\n]+"))]
pub enum Token {
    #[token("true")]
    KwTrue,
    #[token("false")]
    KwFalse,
    #[token("null")]
    KwNull,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    String,
}
