//! A predictive parser: the next token alone chooses the production.
//!
//! ```text
//! term = "λ" name ":" type "." term | "if" term "then" term "else" term | atom {atom}
//! atom = name | numeral | "true" | "false" | "(" term ")"
//! type = ("Bool" | "Nat" | "(" type ")") ["→" type]
//! ```

use maxmunch::{TokenCursor, Tokenize, Unexpected};

use crate::syntax::{Error, Term, TermKind, Type};
use crate::token::Token;

/// Bounds the recursion here, and so that of checking, printing and dropping the tree.
pub const MAX_DEPTH: usize = 200;

type Cursor<'t, 's> = TokenCursor<'t, 's, Token>;

pub fn parse(source: &str) -> Result<Term<'_>, Error> {
    let (tokens, errors) = Token::tokenize(source);
    if let Some((_, span)) = errors.into_iter().next() {
        let message = format!("unexpected character `{}`", source[span.clone()].escape_debug());
        return Err(Error { message, span });
    }
    let mut cursor = tokens.cursor();
    let term = term(&mut cursor, 0)?;
    if cursor.kind().is_none() { Ok(term) } else { Err(expected(&cursor, "the end of the input")) }
}

fn term<'s>(cursor: &mut Cursor<'_, 's>, depth: usize) -> Result<Term<'s>, Error> {
    let (depth, start) = (deeper(cursor, depth)?, cursor.clone());
    let kind = if cursor.eat(Token::Lambda).is_some() {
        let parameter = cursor.expect(Token::Name)?.slice();
        cursor.expect(Token::Colon)?;
        let ty = ty(cursor, depth)?;
        cursor.expect(Token::Dot)?;
        TermKind::Lambda { parameter, ty, body: term(cursor, depth)?.into() }
    } else if cursor.eat(Token::If).is_some() {
        let condition = term(cursor, depth)?.into();
        cursor.expect(Token::Then)?;
        let then = term(cursor, depth)?.into();
        cursor.expect(Token::Else)?;
        TermKind::If { condition, then, otherwise: term(cursor, depth)?.into() }
    } else {
        application(cursor, depth)?
    };
    Ok(Term { kind, span: cursor.span_since(&start) })
}

fn application<'s>(cursor: &mut Cursor<'_, 's>, depth: usize) -> Result<TermKind<'s>, Error> {
    let function = atom(cursor, depth)?.ok_or_else(|| expected(cursor, "a term"))?;
    let mut arguments = Vec::new();
    while let Some(argument) = atom(cursor, depth)? {
        arguments.push(argument);
    }
    if cursor.at([Token::Lambda, Token::If]) {
        return Err(error(cursor, "put this argument in parentheses".to_owned()));
    }
    if arguments.is_empty() {
        return Ok(function.kind);
    }
    Ok(TermKind::Apply { function: function.into(), arguments })
}

/// `None` if the next token starts no atom.
fn atom<'s>(cursor: &mut Cursor<'_, 's>, depth: usize) -> Result<Option<Term<'s>>, Error> {
    let start = cursor.clone();
    let firsts = [Token::Name, Token::Numeral, Token::True, Token::False, Token::LParen];
    let Some(first) = cursor.eat(firsts) else { return Ok(None) };
    let kind = match first.kind() {
        Token::Name => TermKind::Variable(first.slice()),
        Token::Numeral => TermKind::Numeral,
        Token::True | Token::False => TermKind::Boolean,
        _ => {
            let inside = term(cursor, depth)?;
            cursor.expect(Token::RParen)?;
            inside.kind
        }
    };
    Ok(Some(Term { kind, span: cursor.span_since(&start) }))
}

fn ty(cursor: &mut Cursor<'_, '_>, depth: usize) -> Result<Type, Error> {
    let depth = deeper(cursor, depth)?;
    let from = match cursor.expect([Token::Bool, Token::Nat, Token::LParen])?.kind() {
        Token::Bool => Type::Bool,
        Token::Nat => Type::Nat,
        _ => {
            let inside = ty(cursor, depth)?;
            cursor.expect(Token::RParen)?;
            inside
        }
    };
    match cursor.eat(Token::Arrow) {
        Some(_) => Ok(Type::arrow(from, ty(cursor, depth)?)),
        None => Ok(from),
    }
}

fn deeper(cursor: &Cursor<'_, '_>, depth: usize) -> Result<usize, Error> {
    if depth == MAX_DEPTH {
        return Err(error(cursor, format!("nested more than {MAX_DEPTH} levels deep")));
    }
    Ok(depth + 1)
}

/// For what is not a kind of token.
fn expected(cursor: &Cursor<'_, '_>, description: &str) -> Error {
    let found = cursor.kind().map_or("the end of the input".to_owned(), |kind| kind.to_string());
    error(cursor, format!("expected {description}, found {found}"))
}

fn error(cursor: &Cursor<'_, '_>, message: String) -> Error {
    Error { message, span: cursor.span() }
}

impl From<Unexpected<Token>> for Error {
    fn from(error: Unexpected<Token>) -> Self {
        Error { message: error.to_string(), span: error.span }
    }
}
