//! What a user of logos writes, where that differs from maxmunch.

pub use logos::{Lexer as Scanner, Logos as Lexer};

use crate::shared::add;
use crate::shared::lists::digest;
use crate::shared::uses::Plain;
pub use crate::shared::uses::peekable as peek;

/// Counts lines and columns by hand, from one token's start to the next.
pub fn positions<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let mut scanner = T::lexer(text);
    let (mut sum, mut counted, mut line, mut column): (u64, usize, usize, usize) = (0, 0, 1, 1);
    while let Some(item) = scanner.next() {
        let start = scanner.span().start;
        for &byte in &text.as_bytes()[counted..start] {
            if byte == b'\n' {
                (line, column) = (line + 1, 1);
            } else {
                column += usize::from(byte & 0xC0 != 0x80);
            }
        }
        counted = start;
        sum = add(sum, item, line..column);
    }
    sum
}

/// Reads everything, and then lexes it.
macro_rules! stream {
    ($token:ty, $text:expr) => {{
        let text = std::io::read_to_string($text.as_bytes()).expect("a slice of text can be read");
        $crate::shared::uses::next::<$token>(&text)
    }};
}

pub(crate) use stream;

/// The careful loop: small entries, pushed into a vector that has room for most files from the start.
pub fn list<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str, is_checked: bool) -> u64 {
    let (mut scanner, mut errors): (Scanner<'s, T>, Vec<logos::Span>) =
        (T::lexer(text), Vec::new());
    let mut tokens: Vec<(T, u32, u32)> = Vec::with_capacity(text.len() / 4);
    while let Some(item) = scanner.next() {
        let span = scanner.span();
        match item {
            Ok(token) => tokens.push((token, span.start as u32, span.end as u32)),
            Err(_) => errors.push(span),
        }
    }
    let (tokens, _errors) = std::hint::black_box((tokens, errors));
    if !is_checked {
        return 0;
    }
    digest(tokens.into_iter().map(|(token, start, end)| (token, start as usize..end as usize)))
}
