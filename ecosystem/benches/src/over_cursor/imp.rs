//! IMP, parsed into a flat list of events. A clone of the cursor backtracks.

use maxmunch::{TokenCursor, Tokenize};

use crate::shared::parsers::digest;
use crate::shared::parsers::imp::{Event, Token};

struct Parser<'t, 's> {
    cursor: TokenCursor<'t, 's, Token>,
    events: Vec<Event>,
}

pub fn parse(text: &str) -> Option<u64> {
    let (tokens, errors) = Token::tokenize(text);
    let mut parser = Parser { cursor: tokens.cursor(), events: Vec::new() };
    if parser.cursor.at(BLANKS) {
        parser.advance()?;
    }
    parser.list(Token::Semi, Parser::command)?;
    (errors.is_empty() && parser.cursor.kind().is_none())
        .then(|| digest(0, parser.events.iter().map(Event::digest)))
}

const BLANKS: [Token; 2] = [Token::Space, Token::Comment];

impl Parser<'_, '_> {
    /// Records the next token and the white space after it.
    fn advance(&mut self) -> Option<()> {
        loop {
            let token = self.cursor.next()?;
            self.events.push(Event::Leaf(token.kind(), token.span().len() as u32));
            if !self.cursor.at(BLANKS) {
                return Some(());
            }
        }
    }

    fn expect(&mut self, token: Token) -> Option<()> {
        if self.cursor.kind() == Some(token) { self.advance() } else { None }
    }

    fn list(&mut self, separator: Token, item: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        let first = self.events.len() as u32;
        item(self)?;
        while self.cursor.kind() == Some(separator) {
            self.advance()?;
            item(self)?;
            self.events.push(Event::Node(first));
        }
        Some(())
    }

    fn command(&mut self) -> Option<()> {
        let (first, token) = (self.events.len() as u32, self.cursor.kind()?);
        self.advance()?;
        match token {
            Token::Skip => {}
            Token::Name => {
                self.expect(Token::Assign)?;
                self.sum()?;
            }
            Token::If => {
                self.list(Token::And, Self::test)?;
                self.expect(Token::Then)?;
                self.command()?;
                self.expect(Token::Else)?;
                self.command()?;
            }
            Token::While => {
                self.list(Token::And, Self::test)?;
                self.expect(Token::Do)?;
                self.command()?;
            }
            Token::Open => {
                self.list(Token::Semi, Self::command)?;
                self.expect(Token::Close)?;
            }
            _ => return None,
        }
        self.events.push(Event::Node(first));
        Some(())
    }

    fn test(&mut self) -> Option<()> {
        match self.cursor.kind()? {
            Token::Truth => self.advance(),
            Token::Not => self.advance().and_then(|()| self.test()),
            Token::Open => {
                let saved = (self.cursor.clone(), self.events.len());
                self.comparison().or_else(|| {
                    self.cursor = saved.0;
                    self.events.truncate(saved.1);
                    self.advance()?;
                    self.list(Token::And, Self::test)?;
                    self.expect(Token::Close)
                })
            }
            _ => self.comparison(),
        }
    }

    fn comparison(&mut self) -> Option<()> {
        self.sum()?;
        self.expect(Token::Comparison)?;
        self.sum()
    }

    fn sum(&mut self) -> Option<()> {
        self.list(Token::Sign, |parser| parser.list(Token::Star, Self::factor))
    }

    fn factor(&mut self) -> Option<()> {
        if let Token::Number | Token::Name = self.cursor.kind()? {
            return self.advance();
        }
        self.expect(Token::Open)?;
        self.sum()?;
        self.expect(Token::Close)
    }
}
