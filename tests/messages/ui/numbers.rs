// The warnings are errors here only so that they can be pinned.
#![deny(deprecated)]

use maxmunch::Lexer;

#[derive(Lexer)]
enum Warned {
    #[regex("[0-9][0-9_]*")]
    #[regex("0x[0-9a-f]+")]
    #[regex("0b[01_]+")]
    Whole(u64),
    #[regex(r"[0-9][0-9_]*\.[0-9]+")]
    Fraction(f64),
    #[regex("[0-9]+px")]
    Pixels(i32),
    #[regex("-[0-9]+")]
    Negative(u8),
}

#[derive(Lexer)]
enum Quiet {
    #[regex("-?[0-9]+")]
    #[regex("0x[0-9a-f]+", value = |text| u8::from_str_radix(&text[2..], 16))]
    Whole(u8),
    #[regex(r"\.[0-9]+(e[0-9]+)?")]
    #[token("infinity")]
    #[token("NaN")]
    Fraction(f32),
}

fn main() {}
