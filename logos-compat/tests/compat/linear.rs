//! Inputs on which logos takes quadratic time, or stack for each byte. Each would take many minutes,
//! or overflow, if this crate did the same.

use maxmunch_logos::{Lexer, Logos};

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " ")]
enum Token {
    #[token("a")]
    A,
    #[regex("(a )+b")]
    Run,
    #[token(";")]
    End,
}

const COUNT: usize = 100_000;

#[test]
fn long_fallbacks_take_linear_time() {
    let text = "a ".repeat(COUNT) + ";";
    for lexer in [Token::lexer(&text), Lexer::new_partial(text.as_str())] {
        assert_eq!(lexer.filter(|item| *item == Ok(Token::A)).count(), COUNT);
    }
    assert!(Token::lexer(&text.replace(';', "b")).eq([Ok(Token::Run)]));
}

#[test]
fn partial_input_passes_many_skips_once() {
    let text = " ".repeat(COUNT) + "a";
    let mut lexer = Lexer::<Token>::new_partial(&text);
    assert_eq!((lexer.next(), lexer.span()), (None, COUNT..COUNT));
}
