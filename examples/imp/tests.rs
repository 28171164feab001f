//! Known answers for the IMP lexer.

use maxmunch::Lexer;

use crate::token::Token::{self, *};
use crate::token::{Error, ErrorKind};

#[track_caller]
fn check(source: &str, expected: &[Token<'_>]) {
    assert_eq!(Token::lexer(source).collect::<Result<Vec<_>, _>>().unwrap(), expected);
}

#[test]
#[rustfmt::skip]
fn known_answers() {
    let (x, y) = (Id("x"), Id("y"));
    check("x := 42; y := x + 1", &[x, Assign, Num(42), Semi, y, Assign, x, Plus, Num(1)]);
    check(
        "if x ≤ 10 then y := y * 2 else skip",
        &[If, x, Leq, Num(10), Then, y, Assign, y, Times, Num(2), Else, Skip],
    );
    check(
        "while not (x = 0) and y <= 100 do x := x - 1",
        &[While, Not, LParen, x, Eq, Num(0), RParen, And, y, Leq, Num(100), Do, x, Assign, x, Minus, Num(1)],
    );
    check("whilexyz := ifabc + then123", &[Id("whilexyz"), Assign, Id("ifabc"), Plus, Id("then123")]);
}

#[test]
fn a_minus_joins_the_digits_that_touch_it() {
    check("x-1", &[Id("x"), Num(-1)]);
    check("x - 1", &[Id("x"), Minus, Num(1)]);
    check("-0", &[Minus, Num(0)]);
    check("-9223372036854775808 9223372036854775807", &[Num(i64::MIN), Num(i64::MAX)]);
}

#[test]
fn a_comment_ends_with_the_line_or_the_input() {
    check("a // 007\nb //\r\nc // ?\rd // ?", &["a", "b", "c", "d"].map(Id));
}

#[test]
fn a_bad_integer_is_one_error() {
    for (text, kind) in [
        ("007", ErrorKind::LeadingZero(Some(7))),
        ("00", ErrorKind::LeadingZero(Some(0))),
        ("-042", ErrorKind::LeadingZero(Some(-42))),
        ("099999999999999999999", ErrorKind::LeadingZero(None)),
        ("9223372036854775808", ErrorKind::OutOfRange),
        ("-9223372036854775809", ErrorKind::OutOfRange),
    ] {
        let source = format!("{text};");
        let items: Vec<_> = Token::lexer(&source).collect();
        assert_eq!(items, [Err(Error { kind, span: 0..text.len() }), Ok(Semi)]);
    }
}
