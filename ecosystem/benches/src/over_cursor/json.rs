//! JSON. Each string is made only when the parser asks for its token.

use maxmunch::{TokenCursor, Tokenize};

use crate::shared::parsers::json::{Kind, Token, Value};

pub fn parse(text: &str) -> Option<u64> {
    let (tokens, errors) = Token::tokenize(text);
    let mut cursor = tokens.cursor();
    let value: Value = value(&mut cursor)?;
    (errors.is_empty() && cursor.kind().is_none()).then(|| value.digest())
}

fn value(cursor: &mut TokenCursor<'_, '_, Token>) -> Option<Value> {
    if cursor.eat(Kind::LBracket).is_some() {
        return list(cursor, Kind::RBracket, value).map(Value::Array);
    } else if cursor.eat(Kind::LBrace).is_some() {
        return list(cursor, Kind::RBrace, member).map(Value::Object);
    }
    match cursor.next()?.token()? {
        Token::Null => Some(Value::Null),
        Token::Bool(value) => Some(Value::Bool(value)),
        Token::Number(value) => Some(Value::Number(value)),
        Token::String(value) => Some(Value::String(value)),
        _ => None,
    }
}

fn member(cursor: &mut TokenCursor<'_, '_, Token>) -> Option<(String, Value)> {
    let Token::String(key) = cursor.next()?.token()? else { return None };
    cursor.eat(Kind::Colon)?;
    Some((key, value(cursor)?))
}

fn list<I>(
    cursor: &mut TokenCursor<'_, '_, Token>,
    closer: Kind,
    item: impl Fn(&mut TokenCursor<'_, '_, Token>) -> Option<I>,
) -> Option<Vec<I>> {
    let mut items: Vec<I> = Vec::new();
    while cursor.eat(closer).is_none() {
        if !items.is_empty() {
            cursor.eat(Kind::Comma)?;
        }
        items.push(item(cursor)?);
    }
    Some(items)
}
