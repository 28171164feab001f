//! What this crate takes though logos does not, or reads in full where logos drops a part.

use maxmunch_logos::source::{Chunk, Source};
use maxmunch_logos::{Lexer, Logos};

#[test]
fn a_callback_may_have_commas_and_start_with_a_bracket() {
    trait Pair<A, B> {
        fn get(&self) -> A;
    }
    impl Pair<u8, u8> for u8 {
        fn get(&self) -> u8 {
            *self
        }
    }
    #[derive(Logos)]
    enum Token {
        #[token("a", |_| Box::new(1u8) as Box<dyn Pair<u8, u8>>, priority = 3)]
        Boxed(Box<dyn Pair<u8, u8>>),
        #[token("b", |lex| (lex.span().end + 1) * 2)]
        Number(usize),
    }
    let numbers = Token::lexer("ab").map(|token| match token.unwrap() {
        Token::Boxed(pair) => pair.get().into(),
        Token::Number(number) => number,
    });
    assert!(numbers.eq([1, 6]));
}

#[test]
fn a_skip_may_ignore_case_and_a_pattern_may_match_nothing() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip("x", ignore(case)))]
    enum Token {
        #[regex("a*")]
        Run,
    }
    assert!(Token::lexer("Xaax?").eq([Ok(Token::Run), Err(())]));
}

#[test]
fn the_result_of_an_error_callback_may_be_inferred_or_coerced() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(String, |lex| lex.slice().into()))]
    enum Inferred {}
    assert!(Inferred::lexer("?").eq([Err("?".to_owned())]));

    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(&'static [u8], |_| b"bad"))]
    enum Coerced {}
    assert!(Coerced::lexer("?").eq([Err(&b"bad"[..])]));
}

#[test]
fn a_lifetime_that_a_type_declares_stays_general() {
    #[derive(Logos)]
    #[logos(type F = for<'x> fn(&'x str) -> &'x str)]
    enum Token<F> {
        #[token("t", |_| str::trim as fn(&str) -> &str)]
        Trim(F),
    }
    let Token::Trim(trim) = Token::lexer("t").next().unwrap().unwrap();
    let general: for<'x> fn(&'x str) -> &'x str = trim;
    assert_eq!(general(" a "), "a");
}

#[test]
fn no_trait_in_scope_captures_a_call_of_the_derive() {
    #[expect(dead_code)]
    trait Blanket: Sized {
        fn slice(&self) {}
        fn step(self) {}
        fn item(self) {}
        fn into(self) {}
    }
    impl<T> Blanket for T {}

    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(u16, |_| 1u8))]
    enum Token<'s> {
        #[token("a")]
        Text(&'s str),
        #[token("b", |_| false)]
        Refused,
    }
    assert!(Lexer::new("ab").eq([Ok(Token::Text("a")), Err(1)]));
}

#[test]
fn a_chunk_made_from_a_slice_and_an_unchecked_slice_serve_with_any_features() {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    struct Digit(u8);

    impl Chunk<'_> for Digit {
        const SIZE: usize = 1;

        fn from_slice(bytes: &[u8]) -> Option<Self> {
            bytes.first()?.checked_sub(b'0').map(Digit)
        }
    }
    assert_eq!("17".read(1), Some(Digit(7)));
    #[allow(unused_unsafe, reason = "the method is safe under `forbid_unsafe`")]
    // SAFETY: the range is within the text, which is ASCII.
    let part: &str = unsafe { Source::slice_unchecked("abc", 1..2) };
    assert_eq!(part, "b");
}
