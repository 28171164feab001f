//! What a user of maxmunch writes, where that differs from logos.

pub use maxmunch::{Lexer, Scanner};
use maxmunch::{TokenCursor, Tokenize};

use crate::shared::add;
use crate::shared::flat::{HasRole, Input, Role};
use crate::shared::lists::digest;
use crate::shared::uses::Plain;

/// Looks at each token, and then takes it.
pub fn peek<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let mut scanner = T::lexer(text);
    let mut sum: u64 = 0;
    while let Some(coming) = scanner.peek() {
        sum ^= coming.as_ref().map_or(0, |token| token.kind());
        if let Some(item) = scanner.next() {
            sum = add(sum, item, scanner.span());
        }
    }
    sum
}

pub fn positions<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let mut scanner = T::lexer(text);
    let mut sum: u64 = 0;
    while let Some(item) = scanner.next() {
        let position = scanner.position();
        sum = add(sum, item, position.line..position.column);
    }
    sum
}

macro_rules! stream {
    ($token:ty, $text:expr) => {{
        let mut stream = <$token>::stream($text.as_bytes());
        let mut sum: u64 = 0;
        while let Some(item) = stream.next() {
            sum = $crate::shared::add(sum, item, stream.span());
        }
        sum
    }};
}

pub(crate) use stream;

pub fn list<'s, T: Tokenize<'s, Source = str, Extras = ()>>(
    text: &'s str,
    is_checked: bool,
) -> u64 {
    let (tokens, _errors) = std::hint::black_box(T::tokenize(text));
    if is_checked { digest(tokens.into_iter()) } else { 0 }
}

impl<'s, T: Tokenize<'s, Kind: HasRole>> Input for TokenCursor<'_, 's, T> {
    #[inline]
    fn role(&self) -> Option<Role> {
        self.kind().map(HasRole::role)
    }

    #[inline]
    fn bump(&mut self) -> std::ops::Range<usize> {
        self.next().map_or(0..0, |token| token.span())
    }
}
