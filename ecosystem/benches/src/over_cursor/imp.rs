//! IMP. Its parser is the one that pulls from a scanner, with the cursor as its input.

use maxmunch::{TokenCursor, Tokenize};

use crate::shared::parsers::imp::{Input, Token, parse_from};

pub fn parse(text: &str) -> Option<u64> {
    let (tokens, errors) = Token::tokenize(text);
    parse_from(tokens.cursor()).filter(|_| errors.is_empty())
}

impl Input for TokenCursor<'_, '_, Token> {
    #[inline]
    fn current(&self) -> Option<Token> {
        self.kind()
    }

    #[inline]
    fn bump(&mut self) -> Option<usize> {
        Some(self.next()?.span().len())
    }
}
