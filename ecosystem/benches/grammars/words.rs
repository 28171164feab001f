//! Words and numbers in any script.

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "logos"), derive(maxmunch::Lexer), lexer(kind = Self, skip r"\s+"))]
#[cfg_attr(feature = "logos", derive(logos::Logos), logos(skip r"\s+"))]
pub enum Token {
    #[regex(r"\p{L}[\p{L}\p{M}]*")]
    Word,
    #[regex(r"\p{Nd}+")]
    Number,
    #[regex(r"[^\p{L}\p{Nd}\s]")]
    Other,
}
