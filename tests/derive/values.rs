//! `value = f`, and the errors of fields.

use std::num::{ParseFloatError, ParseIntError};
use std::str::{FromStr, Utf8Error};

use maxmunch::{LexErrorKind, Lexer};

use crate::show;

fn inner(text: &str) -> &str {
    &text[1..text.len() - 1]
}

#[test]
fn a_function_fills_the_field_from_the_lexeme() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token<'s> {
        #[regex("0x[0-9a-f]+", value = |text| u8::from_str_radix(&text[2..], 16))]
        #[regex("[0-9]+", value = str::parse)]
        #[token("many", value = Self::many)]
        Number(u8),
        #[regex("'[^']*'", value = inner)]
        Quoted { text: &'s str },
        #[regex("#[a-z]*", value = |text| text.chars().nth(1))]
        Letter(char),
        #[regex("@[a-z]*", value = |text| text.chars().nth(1))]
        Maybe(Option<char>),
        #[regex("[A-Z]+", value = |text| text[1..].into())]
        Rest(String),
        #[lexer(unknown, value = str::len)]
        Unknown(usize),
    }
    impl Token<'_> {
        fn many(_: &str) -> u8 {
            200
        }
    }
    assert_eq!(
        show(Token::lexer("0xff 0x100 7 many 'a' #b # @ AB é")),
        "Number(255)@0..4 !InvalidValue@5..10 Number(7)@11..12 Number(200)@13..17 \
         Quoted { text: \"a\" }@18..21 Letter('b')@22..24 !Rejected@25..26 Maybe(None)@27..28 \
         Rest(\"B\")@29..31 Unknown(2)@32..34"
    );
}

#[test]
fn the_lexeme_of_a_value_has_the_kept_text_and_may_be_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, modes(Code, Text))]
    #[lexer(skip("<", push = Text, more = true), skip("[a-z]", mode = Text, more = true))]
    enum Token {
        #[token(">", mode = Text, pop, value = <[u8]>::len)]
        Text(usize),
    }
    assert_eq!(show(Token::lexer(b"<abc><>")), "Text(5)@0..5 Text(2)@5..7");
}

#[test]
fn a_callback_may_still_be_named_value() {
    fn value(scanner: &mut maxmunch::Scanner<'_, Token>) -> usize {
        scanner.slice().len()
    }
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a+", value)]
        Run(usize),
    }
    assert_eq!(show(Token::lexer("aa")), "Run(2)@0..2");
}

#[test]
fn a_float_that_is_too_large_is_invalid() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<F> {
        #[regex("[-+.0-9a-zA-Z]+")]
        Whole(F),
        #[regex("<(?<part>[^>]+)?>")]
        Group { part: Option<F> },
    }
    fn read<F: FromStr>(text: &str) -> Result<Token<F>, LexErrorKind> {
        Token::lexer(text).next().unwrap().map_err(|error| error.kind)
    }
    let (long, longer) = ("9".repeat(39), "9".repeat(309) + "0e-1");
    let huge = "1e99999999999999999999999";
    for text in ["1e999", "-1E+309", "1.8e308", "1e0000309", "<1e999>", huge, &longer] {
        assert_eq!(read::<f64>(text), Err(LexErrorKind::InvalidValue), "{text}");
    }
    for text in ["1e39", "3.5e38", &long] {
        assert_eq!(read::<f32>(text), Err(LexErrorKind::InvalidValue), "{text}");
    }
    for text in ["inf", "-Infinity", "1.7e308", "1e-999", "0e999", "2.5", &long] {
        assert_eq!(read::<f64>(text), Ok(Token::Whole(text.parse().unwrap())), "{text}");
    }
}

#[derive(Debug, Default, PartialEq)]
enum Error {
    #[default]
    Other,
    Integer,
    Float,
    Bytes,
    Own(LexErrorKind),
}

impl From<ParseIntError> for Error {
    fn from(_: ParseIntError) -> Self {
        Error::Integer
    }
}

impl From<ParseFloatError> for Error {
    fn from(_: ParseFloatError) -> Self {
        Error::Float
    }
}

impl From<Utf8Error> for Error {
    fn from(_: Utf8Error) -> Self {
        Error::Bytes
    }
}

#[test]
fn the_error_of_a_field_is_converted_where_it_can_be() {
    #[derive(Lexer, Debug)]
    #[lexer(error = Error, utf8 = false, skip " ")]
    enum Token<'s> {
        #[regex("[0-9]+")]
        Integer(u8),
        #[regex("[0-9]e[0-9]+")]
        Float(f32),
        #[regex("(?<hour>[0-9]+):(?<minute>[0-9]+)?")]
        Time { hour: u8, minute: Option<u8> },
        #[regex("[a-z]+")]
        Truth(bool),
        #[regex(b"\xFF")]
        Text(&'s str),
    }
    let errors: Vec<_> =
        Token::lexer(b"300 1e99 300: 1:300 no \xFF ?").map(Result::unwrap_err).collect();
    use Error::*;
    assert_eq!(errors, [Integer, Float, Integer, Integer, Other, Bytes, Other]);
}

#[test]
fn a_callback_for_errors_comes_before_a_conversion() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Error, |scanner| Error::Own(scanner.error_kind())))]
    enum Token {
        #[regex("[0-9]+")]
        Integer(u8),
    }
    assert!(Token::lexer("300").eq([Err(Error::Own(LexErrorKind::InvalidValue))]));
}

#[test]
fn a_field_that_fails_with_a_unit_is_still_invalid() {
    #[derive(Debug)]
    struct Never;
    impl FromStr for Never {
        type Err = ();
        fn from_str(_: &str) -> Result<Self, ()> {
            Err(())
        }
    }
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a")]
        Never(Never),
    }
    assert_eq!(show(Token::lexer("a")), "!InvalidValue@0..1");
}

#[cfg(feature = "alloc")]
#[test]
fn a_list_makes_a_field_that_cannot_fail_only_when_it_is_asked_for() {
    use std::cell::Cell;
    use std::convert::Infallible;

    use maxmunch::Tokenize;

    thread_local!(static MADE: Cell<usize> = const { Cell::new(0) });
    #[derive(Clone, Debug, PartialEq)]
    struct Length(usize);
    impl FromStr for Length {
        type Err = Infallible;
        fn from_str(text: &str) -> Result<Self, Infallible> {
            MADE.set(MADE.get() + 1);
            Ok(Length(text.len()))
        }
    }
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(kind = Kind, skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Parsed(Length),
        #[regex("[A-Z]+", value = |text| Length::from_str(&text[1..]).unwrap())]
        #[regex("_+", value = |_| Length(9))]
        Valued(Length),
        #[regex("[0-9]+", value = str::parse)]
        Number(u8),
    }
    for count in [1, 3_000] {
        MADE.set(0);
        let text = "abc DE __ 7 300 ".repeat(count);
        let (tokens, errors) = Token::tokenize(&text);
        assert_eq!((MADE.get(), errors.len()), (0, count));
        use Token::*;
        let made = [Parsed(Length(3)), Valued(Length(1)), Valued(Length(9)), Number(7)].map(Some);
        let expected = made.into_iter().chain([None]).cycle().take(5 * count);
        assert!(tokens.cursor().map(|entry| entry.token()).eq(expected));
        assert_eq!(MADE.get(), 2 * count);
    }
}
