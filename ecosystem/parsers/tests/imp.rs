//! The two parsers build the same trees and find the same errors.

use chumsky::error::Rich;
use lalrpop_util::ParseError;
use maxmunch_parsers::ast::{Command, Condition, Number};
use maxmunch_parsers::token::{Error, ErrorKind, Token};
use maxmunch_parsers::{with_chumsky, with_lalrpop};

fn parse(source: &str) -> Vec<Command<'_>> {
    let program = with_lalrpop::parse(source).unwrap();
    assert_eq!(with_chumsky::parse(source).unwrap(), program);
    program
}

#[test]
fn a_loop_body_is_one_command() {
    let test = Condition::Leq(Number::Variable("x"), Number::Literal(-1));
    let step = Number::Add(Number::Variable("x").into(), Number::Literal(2).into());
    let expected = [Command::While(test, Command::Assign("x", step).into()), Command::Skip];
    assert_eq!(parse("while x ≤ -1 do x := x + 2; skip"), expected);
}

#[test]
fn precedence_and_associativity() {
    assert_eq!(parse("x := 1 - 2 - 3 * 4 * 5"), parse("x := (1 - 2) - ((3 * 4) * 5)"));
    assert_ne!(parse("x := 1 - 2 - 3"), parse("x := 1 - (2 - 3)"));
    assert_eq!(
        parse("if not (x) = 0 and true and false then skip else skip"),
        parse("if ((not (x = 0)) and true) and false then skip else skip"),
    );
}

#[test]
fn the_sample_parses() {
    assert_eq!(parse(include_str!("../../../examples/imp/sample.imp")).len(), 4);
}

#[test]
fn a_lexical_error_reaches_the_caller() {
    for (source, kind, span) in [
        ("x := 007", ErrorKind::LeadingZero(Some(7)), 5..8),
        ("skip ?", ErrorKind::Unexpected('?'), 5..6),
    ] {
        let error = Error { kind, span: span.clone() };
        let found = &with_chumsky::parse(source).unwrap_err()[0];
        assert_eq!(*found, Rich::custom(span.into(), error.to_string()));
        assert_eq!(with_lalrpop::parse(source), Err(ParseError::User { error }));
    }
    assert_eq!(with_chumsky::parse("x := 007 ?").unwrap_err().len(), 2);
}

#[test]
fn a_syntax_error_has_the_span_of_its_token() {
    let found = &with_chumsky::parse("x := do").unwrap_err()[0];
    assert_eq!((found.found(), found.span().into_range()), (Some(&Token::Do), 5..7));
    assert!(found.to_string().starts_with("found 'do' expected"), "{found}");
    let error = with_lalrpop::parse("x := do").unwrap_err();
    assert!(matches!(error, ParseError::UnrecognizedToken { token: (5, Token::Do, 7), .. }));
}

#[test]
fn input_that_ends_too_soon() {
    assert_eq!(with_chumsky::parse("x :=").unwrap_err()[0].found(), None);
    let error = with_lalrpop::parse("x :=").unwrap_err();
    assert!(matches!(error, ParseError::UnrecognizedEof { location: 4, .. }));
}
