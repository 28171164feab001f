//! IMP parsed by chumsky.

use std::fmt;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use maxmunch::{Span, Tokenize};

use crate::ast::{Command, Condition, Number};
use crate::token::{Error, Token};

/// A lexical or syntax error.
pub type ParseError<'s> = Rich<'s, Token<'s>>;

type Extra<'s> = extra::Err<ParseError<'s>>;

/// Fails with every lexical error, or else with the first syntax error.
pub fn parse(source: &str) -> Result<Vec<Command<'_>>, Vec<ParseError<'_>>> {
    let ((tokens, errors), end) =
        (Token::tokenize(source), SimpleSpan::from(source.len()..source.len()));
    if !errors.is_empty() {
        let custom = |(error, span): (Error, Span)| Rich::custom(span.into(), error.to_string());
        return Err(errors.into_iter().map(custom).collect());
    }
    let input = Stream::from_iter(tokens).map(end, |(token, span)| (token, span.into()));
    program().parse(input).into_result()
}

/// chumsky puts this in quotes in its messages.
impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Token::Id(name) => f.write_str(name),
            Token::Num(value) => write!(f, "{value}"),
            _ => f.write_str(self.kind().text().unwrap_or_default()),
        }
    }
}

/// Commands with `;` between them.
pub fn program<'s, I>() -> impl Parser<'s, I, Vec<Command<'s>>, Extra<'s>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    let is = just::<Token<'s>, I, Extra<'s>>;
    let (open, close) = (is(Token::LParen), is(Token::RParen));
    let name = select! { Token::Id(name) => name }.labelled("a name");
    let integer = select! { Token::Num(value) => value }.labelled("an integer");

    let number = recursive(|number| {
        let factor = choice((
            integer.map(Number::Literal),
            name.map(Number::Variable),
            number.delimited_by(open, close),
        ));
        let product =
            factor.clone().foldl(is(Token::Times).ignore_then(factor).repeated(), |a, b| {
                Number::Multiply(a.into(), b.into())
            });
        let adds = is(Token::Plus).to(true).or(is(Token::Minus).to(false));
        product.clone().foldl(adds.then(product).repeated(), |a, (adds, b)| {
            let make = if adds { Number::Add } else { Number::Subtract };
            make(a.into(), b.into())
        })
    });

    let condition = recursive(|condition| {
        let compare = |token| number.clone().then_ignore(is(token)).then(number.clone());
        let atom = choice((
            is(Token::True).to(Condition::Literal(true)),
            is(Token::False).to(Condition::Literal(false)),
            compare(Token::Eq).map(|(a, b)| Condition::Eq(a, b)),
            compare(Token::Leq).map(|(a, b)| Condition::Leq(a, b)),
            condition.delimited_by(open, close),
        ));
        let test = is(Token::Not).repeated().foldr(atom, |_, a| Condition::Not(a.into()));
        test.clone().foldl(is(Token::And).ignore_then(test).repeated(), |a, b| {
            Condition::And(a.into(), b.into())
        })
    });

    recursive(|program| {
        let command = recursive(|command| {
            let test = |token| is(token).ignore_then(condition.clone());
            let body = |token| is(token).ignore_then(command.clone()).map(Box::new);
            choice((
                is(Token::Skip).to(Command::Skip),
                name.then_ignore(is(Token::Assign))
                    .then(number)
                    .map(|(x, a)| Command::Assign(x, a)),
                group((test(Token::If), body(Token::Then), body(Token::Else)))
                    .map(|(test, then, otherwise)| Command::If(test, then, otherwise)),
                test(Token::While)
                    .then(body(Token::Do))
                    .map(|(test, body)| Command::While(test, body)),
                program.delimited_by(open, close).map(Command::Block),
            ))
        });
        command.separated_by(is(Token::Semi)).at_least(1).collect()
    })
}
