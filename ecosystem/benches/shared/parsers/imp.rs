//! IMP, parsed into the flat list of events from which a lossless tree is made. White space and
//! comments are tokens, and a condition in parentheses is found by backtracking.

use super::digest;
use crate::side::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "logos"), lexer(kind = Self))]
pub enum Token {
    #[regex(r"[ \t\r\n]+")]
    Space,
    #[regex(r"//[^\n\x00]*")]
    Comment,
    #[token("not")]
    Not,
    #[token("and")]
    And,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("skip")]
    Skip,
    #[token("while")]
    While,
    #[token("do")]
    Do,
    #[token("true")]
    #[token("false")]
    Truth,
    #[token(":=")]
    Assign,
    #[token("<=")]
    #[token("=")]
    Comparison,
    #[token("+")]
    #[token("-")]
    Sign,
    #[token("*")]
    Star,
    #[token(";")]
    Semi,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("0|-?[1-9][0-9]*")]
    Number,
    #[regex("[A-Za-z][A-Za-z0-9]*")]
    Name,
}

enum Event {
    /// A token and its length.
    Leaf(Token, u32),
    /// A node over the events from this index on.
    Node(u32),
}

/// Where the parser gets its tokens. A clone is a place to come back to.
pub trait Input: Clone {
    fn current(&self) -> Option<Token>;

    /// Takes the current token and gives its length, or `None` if the next is an error.
    fn bump(&mut self) -> Option<usize>;
}

#[derive(Clone)]
struct Pulled<'s> {
    scanner: Scanner<'s, Token>,
    current: Option<Token>,
}

impl Input for Pulled<'_> {
    #[inline]
    fn current(&self) -> Option<Token> {
        self.current
    }

    #[inline]
    fn bump(&mut self) -> Option<usize> {
        let len: usize = self.scanner.span().len();
        self.current = self.scanner.next().transpose().ok()?;
        Some(len)
    }
}

struct Parser<I> {
    input: I,
    events: Vec<Event>,
}

pub fn parse(text: &str) -> Option<u64> {
    let mut input = Pulled { scanner: Token::lexer(text), current: None };
    input.bump()?;
    parse_from(input)
}

pub fn parse_from(input: impl Input) -> Option<u64> {
    let mut parser = Parser { input, events: Vec::new() };
    if parser.is_at_blank() {
        parser.advance()?;
    }
    parser.list(Token::Semi, Parser::command)?;
    parser.input.current().is_none().then(|| digest(0, parser.events.iter().map(Event::digest)))
}

impl Event {
    fn digest(&self) -> u64 {
        match *self {
            Event::Leaf(token, len) => token as u64 + (u64::from(len) << 8),
            Event::Node(first) => first.into(),
        }
    }
}

impl<I: Input> Parser<I> {
    fn is_at_blank(&self) -> bool {
        matches!(self.input.current(), Some(Token::Space | Token::Comment))
    }

    /// Records the current token and the white space after it.
    fn advance(&mut self) -> Option<()> {
        loop {
            let token: Token = self.input.current()?;
            self.events.push(Event::Leaf(token, self.input.bump()? as u32));
            if !self.is_at_blank() {
                return Some(());
            }
        }
    }

    fn expect(&mut self, token: Token) -> Option<()> {
        if self.input.current() == Some(token) { self.advance() } else { None }
    }

    fn list(&mut self, separator: Token, item: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        let first = self.events.len() as u32;
        item(self)?;
        while self.input.current() == Some(separator) {
            self.advance()?;
            item(self)?;
            self.events.push(Event::Node(first));
        }
        Some(())
    }

    fn command(&mut self) -> Option<()> {
        let (first, token) = (self.events.len() as u32, self.input.current()?);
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
        match self.input.current()? {
            Token::Truth => self.advance(),
            Token::Not => self.advance().and_then(|()| self.test()),
            Token::Open => {
                let saved = (self.input.clone(), self.events.len());
                self.comparison().or_else(|| {
                    self.input = saved.0;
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
        if let Token::Number | Token::Name = self.input.current()? {
            return self.advance();
        }
        self.expect(Token::Open)?;
        self.sum()?;
        self.expect(Token::Close)
    }
}
