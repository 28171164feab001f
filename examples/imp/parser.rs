//! A recursive-descent parser on the token cursor. After an error it goes on at the next `;`.
//!
//! ```text
//! sequence  = command {";" command}
//! command   = "skip" | name ":=" sum | "if" condition "then" command "else" command
//!           | "while" condition "do" command | "(" sequence ")"
//! condition = test {"and" test}
//! test      = "true" | "false" | "not" test | "(" condition ")" | sum ("=" | "<=") sum
//! sum       = product {("+" | "-") product}
//! product   = factor {"*" factor}
//! factor    = integer | name | "(" sum ")"
//! ```

use std::fmt;

use maxmunch::{Span, Unexpected};

use crate::token::Kind::{self, *};
use crate::token::{self, Cursor, Token};
use crate::tree::{Command, Expression};

/// Bounds the recursion here, and so that of printing and dropping the tree.
pub const MAX_DEPTH: usize = 200;

const PARENTHESES: &[(Kind, Kind)] = &[(LParen, RParen)];

type Parsed<T> = Result<T, Error>;
type Rule<'s> = fn(&mut Cursor<'_, 's>, usize) -> Parsed<Expression<'s>>;

/// The commands of a program, or all its errors in order, with the lexer's among them.
pub fn parse<'s>(
    cursor: Cursor<'_, 's>,
    lexical: impl IntoIterator<Item = token::Error>,
) -> Result<Vec<Command<'s>>, Vec<Error>> {
    let mut syntactic: Vec<Error> = Vec::new();
    let program = sequence(&mut cursor.tracking(), 0, &[Semi], &mut syntactic);
    // Every block that is open at the end of the input complains of it.
    syntactic.dedup_by_key(|error| error.span());

    let lexical = lexical.into_iter().map(Error::Lexical);
    let mut errors: Vec<Error> = lexical.chain(syntactic).collect();
    errors.sort_by_key(|error| error.span().start);
    if errors.is_empty() { Ok(program) } else { Err(errors) }
}

/// Each command must be followed by one of `ends`, or by the end of the input.
fn sequence<'s>(
    cursor: &mut Cursor<'_, 's>,
    depth: usize,
    ends: &[Kind],
    errors: &mut Vec<Error>,
) -> Vec<Command<'s>> {
    let mut commands: Vec<Command<'s>> = Vec::new();
    loop {
        match command(cursor, depth, errors) {
            Ok(command) if cursor.kind().is_none() || cursor.at(ends) => commands.push(command),
            Ok(_) => errors.push(cursor.unexpected(ends).into()),
            Err(error) => errors.push(error),
        }
        cursor.skip_balanced(ends, PARENTHESES);
        // Outside any block, a `)` closes nothing.
        while cursor.at(RParen) && !cursor.at(ends) {
            cursor.next();
            cursor.skip_balanced(ends, PARENTHESES);
        }
        if cursor.eat(Semi).is_none() {
            return commands;
        }
    }
}

fn command<'s>(
    cursor: &mut Cursor<'_, 's>,
    depth: usize,
    errors: &mut Vec<Error>,
) -> Parsed<Command<'s>> {
    let depth = if cursor.at([If, While, LParen]) { deeper(cursor, depth)? } else { depth };
    let first =
        cursor.eat([Id, Skip, If, While, LParen]).ok_or_else(|| missing("a command", cursor))?;
    Ok(match first.kind() {
        Id => {
            cursor.expect(Assign)?;
            Command::Assign(first.slice(), sum(cursor, depth)?)
        }
        If => {
            let condition = condition(cursor, depth)?;
            cursor.expect(Then)?;
            let then = command(cursor, depth, errors)?;
            cursor.expect(Else)?;
            Command::If(condition, then.into(), command(cursor, depth, errors)?.into())
        }
        While => {
            let condition = condition(cursor, depth)?;
            cursor.expect(Do)?;
            Command::While(condition, command(cursor, depth, errors)?.into())
        }
        LParen => {
            let commands = sequence(cursor, depth, &[Semi, RParen], errors);
            cursor.expect([Semi, RParen])?;
            Command::Block(commands)
        }
        _ => Command::Skip,
    })
}

fn condition<'s>(cursor: &mut Cursor<'_, 's>, depth: usize) -> Parsed<Expression<'s>> {
    chain(cursor, depth, &[And], test)
}

fn test<'s>(cursor: &mut Cursor<'_, 's>, depth: usize) -> Parsed<Expression<'s>> {
    match cursor.kind() {
        Some(True | False) => Ok(Expression::Boolean(cursor.expect([True, False])?.kind() == True)),
        Some(Not) => {
            let depth = deeper(cursor, depth)?;
            cursor.next();
            Ok(Expression::Not(test(cursor, depth)?.into()))
        }
        Some(LParen) if !encloses_a_sum(cursor) => parenthesised(cursor, depth, condition),
        Some(Id | Num | LParen) => {
            let left = sum(cursor, depth)?;
            let operator = cursor.expect([Eq, Leq])?.kind();
            Ok(Expression::Chain(left.into(), vec![(operator, sum(cursor, depth)?)]))
        }
        _ => Err(missing("a condition", cursor)),
    }
}

/// Tells the `(` of `(x) = 1` from that of `(x = 1)`, by looking as far ahead as that takes.
fn encloses_a_sum(cursor: &Cursor<'_, '_>) -> bool {
    let mut open = 0;
    for token in cursor.clone() {
        match token.kind() {
            LParen if open < MAX_DEPTH => open += 1,
            RParen if open == 1 => return true,
            RParen => open -= 1,
            Id | Num | Plus | Minus | Times => {}
            _ => break,
        }
    }
    false
}

fn sum<'s>(cursor: &mut Cursor<'_, 's>, depth: usize) -> Parsed<Expression<'s>> {
    chain(cursor, depth, &[Plus, Minus], |cursor, depth| chain(cursor, depth, &[Times], factor))
}

fn factor<'s>(cursor: &mut Cursor<'_, 's>, depth: usize) -> Parsed<Expression<'s>> {
    if cursor.at(LParen) {
        return parenthesised(cursor, depth, sum);
    }
    let token = cursor.eat([Id, Num]).ok_or_else(|| missing("an expression", cursor))?;
    Ok(match token.token() {
        _ if token.kind() == Id => Expression::Variable(token.slice()),
        Some(Token::Num(value)) => Expression::Integer(value),
        // The lexer has reported a bad integer, so this tree will not be used.
        _ => Expression::Integer(0),
    })
}

fn chain<'s>(
    cursor: &mut Cursor<'_, 's>,
    depth: usize,
    operators: &[Kind],
    operand: Rule<'s>,
) -> Parsed<Expression<'s>> {
    let (first, mut rest) = (operand(cursor, depth)?, Vec::new());
    while let Some(operator) = cursor.eat(operators) {
        rest.push((operator.kind(), operand(cursor, depth)?));
    }
    Ok(if rest.is_empty() { first } else { Expression::Chain(first.into(), rest) })
}

fn parenthesised<'s>(
    cursor: &mut Cursor<'_, 's>,
    depth: usize,
    inside: Rule<'s>,
) -> Parsed<Expression<'s>> {
    let depth = deeper(cursor, depth)?;
    cursor.next();
    let result = inside(cursor, depth).and_then(|expression| {
        cursor.expect(RParen)?;
        Ok(expression)
    });
    if result.is_err() {
        // If this `)` were left, it would seem to close a block.
        cursor.skip_balanced([Semi, Then, Else, Do], PARENTHESES);
        cursor.eat(RParen);
    }
    result
}

fn missing(what: &str, cursor: &Cursor<'_, '_>) -> Error {
    Error::Missing(format!("expected {what}, found {}", cursor.found()), cursor.span())
}

fn deeper(cursor: &Cursor<'_, '_>, depth: usize) -> Parsed<usize> {
    if depth < MAX_DEPTH { Ok(depth + 1) } else { Err(Error::TooDeep(cursor.span())) }
}

#[derive(Debug, PartialEq)]
pub enum Error {
    Lexical(token::Error),
    Syntax(Unexpected<Kind>),
    /// A message that names what is missing as a whole, and not by its first tokens.
    Missing(String, Span),
    TooDeep(Span),
}

impl Error {
    pub fn span(&self) -> Span {
        match self {
            Error::Lexical(token::Error { span, .. })
            | Error::Syntax(Unexpected { span, .. })
            | Error::Missing(_, span)
            | Error::TooDeep(span) => span.clone(),
        }
    }
}

impl From<Unexpected<Kind>> for Error {
    fn from(error: Unexpected<Kind>) -> Self {
        Error::Syntax(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Lexical(error) => error.fmt(f),
            Error::Syntax(error) => error.fmt(f),
            Error::Missing(message, _) => f.write_str(message),
            Error::TooDeep(_) => write!(f, "nested more than {MAX_DEPTH} levels deep"),
        }
    }
}
