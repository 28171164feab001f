//! JSON. Tokens own their values, and the parser needs no lookahead.

use super::digest;
use crate::side::{Lexer, Scanner};

#[derive(Lexer, Clone)]
#[cfg_attr(not(feature = "logos"), lexer(kind = Kind, skip r"[ \t\r\n]+"))]
#[cfg_attr(feature = "logos", logos(skip r"[ \t\r\n]+"))]
pub enum Token {
    #[cfg_attr(feature = "logos", token("true", |_| true))]
    #[cfg_attr(not(feature = "logos"), token("true", value = |_| true))]
    #[cfg_attr(feature = "logos", token("false", |_| false))]
    #[cfg_attr(not(feature = "logos"), token("false", value = |_| false))]
    Bool(bool),
    #[token("null")]
    Null,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[cfg_attr(feature = "logos", regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok()))]
    #[cfg_attr(not(feature = "logos"), regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", value = number))]
    Number(f64),
    #[cfg_attr(feature = "logos", regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, |lex| lex.slice().to_owned()))]
    #[cfg_attr(
        not(feature = "logos"),
        regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)
    )]
    String(String),
}

/// Every text of the pattern parses, so a list can leave this until the parser asks.
#[cfg(not(feature = "logos"))]
fn number(text: &str) -> f64 {
    text.parse().unwrap_or(f64::NAN)
}

pub enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

pub fn parse(text: &str) -> Option<u64> {
    let mut scanner = Token::lexer(text);
    let value = value(take(&mut scanner)?, &mut scanner)?;
    scanner.next().is_none().then(|| value.digest())
}

fn take(scanner: &mut Scanner<'_, Token>) -> Option<Token> {
    scanner.next()?.ok()
}

fn value(first: Token, scanner: &mut Scanner<'_, Token>) -> Option<Value> {
    match first {
        Token::Null => Some(Value::Null),
        Token::Bool(value) => Some(Value::Bool(value)),
        Token::Number(value) => Some(Value::Number(value)),
        Token::String(value) => Some(Value::String(value)),
        Token::LBracket => array(scanner).map(Value::Array),
        Token::LBrace => object(scanner).map(Value::Object),
        _ => None,
    }
}

fn array(scanner: &mut Scanner<'_, Token>) -> Option<Vec<Value>> {
    let mut values: Vec<Value> = Vec::new();
    loop {
        match take(scanner)? {
            Token::RBracket if values.is_empty() => return Some(values),
            first => values.push(value(first, scanner)?),
        }
        match take(scanner)? {
            Token::Comma => {}
            Token::RBracket => return Some(values),
            _ => return None,
        }
    }
}

fn object(scanner: &mut Scanner<'_, Token>) -> Option<Vec<(String, Value)>> {
    let mut members: Vec<(String, Value)> = Vec::new();
    loop {
        let key: String = match take(scanner)? {
            Token::RBrace if members.is_empty() => return Some(members),
            Token::String(key) => key,
            _ => return None,
        };
        let Token::Colon = take(scanner)? else { return None };
        members.push((key, value(take(scanner)?, scanner)?));
        match take(scanner)? {
            Token::Comma => {}
            Token::RBrace => return Some(members),
            _ => return None,
        }
    }
}

impl Value {
    pub fn digest(&self) -> u64 {
        match self {
            Value::Null => 2,
            Value::Bool(value) => u64::from(*value),
            Value::Number(value) => value.to_bits(),
            Value::String(value) => value.len() as u64,
            Value::Array(values) => digest(3, values.iter().map(Value::digest)),
            Value::Object(members) => {
                digest(4, members.iter().map(|(key, value)| key.len() as u64 ^ value.digest()))
            }
        }
    }
}
