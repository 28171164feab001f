//! A scripting language. A string holds expressions and has a lexer of its own, which the parser
//! morphs into. Names are owned, and a callback bumps over a here-document.

use std::mem;

use super::digest;
use crate::side::{Lexer, Scanner};

#[derive(Lexer, Clone, PartialEq)]
#[cfg_attr(not(feature = "logos"), lexer(skip r"[ \t\r\n]+", skip r"#[^\n\x00]*"))]
#[cfg_attr(feature = "logos", logos(skip r"[ \t\r\n]+", skip r"#[^\n\x00]*"))]
enum Token {
    #[token("let")]
    Let,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("return")]
    Return,
    #[token("=")]
    Assign,
    #[token("==", |_| 1)]
    #[token("<", |_| 1)]
    #[token("+", |_| 2)]
    #[token("-", |_| 2)]
    #[token("*", |_| 3)]
    Operator(u8),
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semi,
    #[token("\"")]
    Quote,
    #[regex("<<[A-Z]+\n", here_document)]
    Document(String),
    #[cfg_attr(feature = "logos", regex("[0-9]+", |lex| lex.slice().parse().ok()))]
    #[cfg_attr(not(feature = "logos"), regex("[0-9]+"))]
    Number(u64),
    #[cfg_attr(feature = "logos", regex("[a-z_][a-z0-9_]*", |lex| lex.slice().to_owned()))]
    #[cfg_attr(not(feature = "logos"), regex("[a-z_][a-z0-9_]*"))]
    Name(String),
}

#[derive(Lexer)]
enum Piece {
    #[regex(r#"[^"\\$]+"#)]
    #[regex(r#"\\["\\$n]"#)]
    Text,
    #[token("${")]
    Hole,
    #[token("\"")]
    Quote,
}

fn here_document(scanner: &mut Scanner<'_, Token>) -> Option<String> {
    let (closer, rest): (&str, &str) = (&scanner.slice()[2..], scanner.remainder());
    let len = rest.find(closer)?;
    scanner.bump(len + closer.len());
    Some(rest[..len].to_owned())
}

enum Tree {
    Number(u64),
    Text(String),
    Node(&'static str, Vec<Tree>),
}

/// The scanner stands just after `current`.
struct Parser<'s> {
    scanner: Scanner<'s, Token>,
    current: Option<Token>,
}

pub fn parse(text: &str) -> Option<u64> {
    let mut parser = Parser { scanner: Token::lexer(text), current: Some(Token::Semi) };
    parser.take()?;
    let program = parser.statements()?;
    parser.current.is_none().then(|| program.digest())
}

impl Parser<'_> {
    fn take(&mut self) -> Option<Token> {
        mem::replace(&mut self.current, self.scanner.next().transpose().ok()?)
    }

    fn eat(&mut self, token: Token) -> Option<Token> {
        if self.current == Some(token) { self.take() } else { None }
    }

    fn statements(&mut self) -> Option<Tree> {
        let mut list: Vec<Tree> = Vec::new();
        while !matches!(self.current, None | Some(Token::RBrace)) {
            list.push(self.statement()?);
        }
        Some(Tree::Node("block", list))
    }

    fn block(&mut self) -> Option<Tree> {
        self.eat(Token::LBrace)?;
        let block = self.statements()?;
        self.eat(Token::RBrace).map(|_| block)
    }

    fn statement(&mut self) -> Option<Tree> {
        let simple = if self.eat(Token::If).is_some() {
            let mut parts = vec![self.expression(0)?, self.block()?];
            if self.eat(Token::Else).is_some() {
                parts.push(self.block()?);
            }
            return Some(Tree::Node("if", parts));
        } else if self.eat(Token::While).is_some() {
            return Some(Tree::Node("while", vec![self.expression(0)?, self.block()?]));
        } else if self.eat(Token::Let).is_some() {
            let Token::Name(name) = self.take()? else { return None };
            self.eat(Token::Assign)?;
            Tree::Node("let", vec![Tree::Text(name), self.expression(0)?])
        } else if self.eat(Token::Return).is_some() {
            Tree::Node("return", vec![self.expression(0)?])
        } else {
            self.expression(0)?
        };
        self.eat(Token::Semi).map(|_| simple)
    }

    fn expression(&mut self, floor: u8) -> Option<Tree> {
        let mut left = self.operand()?;
        while let Some(Token::Operator(precedence)) = self.current
            && precedence > floor
        {
            self.take()?;
            left = Tree::Node("binary", vec![left, self.expression(precedence)?]);
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<Tree> {
        if self.current == Some(Token::Quote) {
            return self.string();
        }
        match self.take()? {
            Token::Number(value) => Some(Tree::Number(value)),
            Token::Name(name) if self.eat(Token::LParen).is_some() => {
                let mut parts = vec![Tree::Text(name)];
                while self.eat(Token::RParen).is_none() {
                    if parts.len() > 1 {
                        self.eat(Token::Comma)?;
                    }
                    parts.push(self.expression(0)?);
                }
                Some(Tree::Node("call", parts))
            }
            Token::Name(text) | Token::Document(text) => Some(Tree::Text(text)),
            Token::LParen => self.expression(0).filter(|_| self.eat(Token::RParen).is_some()),
            _ => None,
        }
    }

    fn string(&mut self) -> Option<Tree> {
        let mut parts: Vec<Tree> = Vec::new();
        loop {
            let mut inside = mem::replace(&mut self.scanner, Token::lexer("")).morph::<Piece>();
            let last: Piece = loop {
                match inside.next()?.ok()? {
                    Piece::Text => parts.push(Tree::Text(inside.slice().to_owned())),
                    piece => break piece,
                }
            };
            self.scanner = inside.morph();
            self.take()?;
            if let Piece::Quote = last {
                return Some(Tree::Node("string", parts));
            }
            parts.push(self.expression(0).filter(|_| self.current == Some(Token::RBrace))?);
        }
    }
}

impl Tree {
    fn digest(&self) -> u64 {
        match self {
            Tree::Number(value) => *value,
            Tree::Text(text) => text.len() as u64,
            Tree::Node(name, parts) => digest(name.len() as u64, parts.iter().map(Tree::digest)),
        }
    }
}
