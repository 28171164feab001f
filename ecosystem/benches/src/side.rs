//! What a user of maxmunch writes, where that differs from logos.

pub use maxmunch::{Lexer, Scanner};
use maxmunch::{TokenCursor, Tokenize, Tokens};

use crate::shared::flat::{HasRole, Input, Role};
use crate::shared::islands::host;
use crate::shared::uses::{Plain, next};
use crate::shared::{add, kinds};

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

host! {
    #[lexer(modes(Code, Island), skip r"[ \t\r\n]+")]
    Modal {
        #[token("@<", push = Island)]
        Enter,
        #[regex("[a-z]+", mode = Island)]
        Word,
        #[regex("[ +]", mode = Island)]
        Sign,
        #[token(">", mode = Island, pop)]
        Leave,
    }
}

kinds!(Modal);

pub fn modes(text: &str) -> u64 {
    next::<Modal>(text)
}

pub fn list<'s, T: Tokenize<'s, Source = str, Extras = ()>>(text: &'s str) -> u64 {
    digest(&std::hint::black_box(T::tokenize(text)).0)
}

pub fn digest<'s, T: Tokenize<'s>>(tokens: &Tokens<'s, T>) -> u64 {
    let last = tokens.get(tokens.len().wrapping_sub(1));
    (tokens.len() as u64) << 32 | last.map_or(0, |last| last.span().end as u64)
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
