//! The tokens of a source according to `proc-macro2`, in the example's terms.

use maxmunch::Span;
use proc_macro2::{LexError, TokenStream, TokenTree};

use super::token::Token;

/// Keywords count as identifiers, and each character of an operator is a token.
pub fn tokens(source: &str) -> Result<Vec<(Token, Span)>, LexError> {
    let mut tokens = Vec::new();
    let outcome = source.parse().map(|stream| flatten(stream, source, &mut tokens));
    // Or the thread would keep a copy of every source.
    proc_macro2::extra::invalidate_current_thread_spans();
    outcome.map(|()| tokens)
}

fn flatten(stream: TokenStream, source: &str, tokens: &mut Vec<(Token, Span)>) {
    let mut trees = stream.into_iter();
    while let Some(tree) = trees.next() {
        let mut span = tree.span().byte_range();
        let token = match tree {
            TokenTree::Group(group) => {
                tokens.push((Token::Open, group.span_open().byte_range()));
                flatten(group.stream(), source, tokens);
                span = group.span_close().byte_range();
                Token::Close
            }
            TokenTree::Ident(ident) if ident.to_string().starts_with("r#") => Token::RawIdent,
            TokenTree::Ident(_) => Token::Ident,
            TokenTree::Literal(literal) => kind_of(&literal.to_string()),
            TokenTree::Punct(punct) if punct.as_char() == '\'' => {
                span.end = trees.next().unwrap().span().byte_range().end;
                Token::Lifetime
            }
            // A doc comment comes as `#[doc = ..]` or `#![doc = ..]`, all with the comment's span.
            TokenTree::Punct(punct)
                if punct.as_char() == '#' && source[span.clone()].starts_with('/') =>
            {
                // That span takes in the CR of a CRLF, though the comment's text does not.
                span.end -= usize::from(source[span.clone()].ends_with('\r'));
                match trees.next().unwrap() {
                    TokenTree::Group(_) => Token::OuterDoc,
                    _ => trees.next().map(|_| Token::InnerDoc).unwrap(),
                }
            }
            TokenTree::Punct(_) => Token::Punct,
        };
        tokens.push((token, span));
    }
}

/// `proc-macro2` does not tell the kind of a literal, but its first characters do.
fn kind_of(literal: &str) -> Token {
    match literal.as_bytes() {
        [b'\'', ..] => Token::Char,
        [b'b', b'\'', ..] => Token::Byte,
        [b'b', ..] => Token::ByteStr,
        [b'c', ..] => Token::CStr,
        [b'"' | b'r', ..] => Token::Str,
        _ => match literal.trim_start_matches(|c| matches!(c, '0'..='9' | '_')).as_bytes() {
            [b'.', ..] | [b'e' | b'E', b'0'..=b'9' | b'+' | b'-' | b'_', ..] => Token::Float,
            _ => Token::Integer,
        },
    }
}
