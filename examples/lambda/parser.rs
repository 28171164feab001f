//! A predictive parser: the next token alone chooses the production.
//!
//! ```text
//! term = "λ" name ":" type "." term | "if" term "then" term "else" term | atom {atom}
//! atom = name | numeral | "true" | "false" | "(" term ")"
//! type = ("Bool" | "Nat" | "(" type ")") ["→" type]
//! ```

use maxmunch::{Lexer, Scanner};

use crate::syntax::{Error, Term, TermKind, Type};
use crate::token::Token;

/// Bounds the recursion here, and so that of checking, printing and dropping the tree.
pub const MAX_DEPTH: usize = 200;

pub fn parse(source: &str) -> Result<Term<'_>, Error> {
    let mut parser = Parser { scanner: Token::lexer(source), next: Token::End, end: 0 };
    parser.advance()?;
    let term = parser.term(0)?;
    parser.expect(Token::End, "the end of the input")?;
    Ok(term)
}

struct Parser<'s> {
    /// Stands on `next`.
    scanner: Scanner<'s, Token<'s>>,
    next: Token<'s>,
    /// Where the token before `next` ends.
    end: usize,
}

impl<'s> Parser<'s> {
    fn term(&mut self, depth: usize) -> Result<Term<'s>, Error> {
        let depth = self.deeper(depth)?;
        let start = self.scanner.span().start;
        let kind = match self.next {
            Token::Lambda => self.lambda(depth)?,
            Token::If => self.conditional(depth)?,
            _ => return self.application(depth),
        };
        Ok(Term { kind, span: start..self.end })
    }

    fn lambda(&mut self, depth: usize) -> Result<TermKind<'s>, Error> {
        self.advance()?;
        let Token::Name(parameter) = self.next else { return Err(self.expected("a name")) };
        self.advance()?;
        self.expect(Token::Colon, "`:` and the parameter's type")?;
        let ty = self.ty(depth)?;
        self.expect(Token::Dot, "`.`")?;
        Ok(TermKind::Lambda { parameter, ty, body: self.term(depth)?.into() })
    }

    fn conditional(&mut self, depth: usize) -> Result<TermKind<'s>, Error> {
        self.advance()?;
        let condition = self.term(depth)?.into();
        self.expect(Token::Then, "`then`")?;
        let then = self.term(depth)?.into();
        self.expect(Token::Else, "`else`")?;
        Ok(TermKind::If { condition, then, otherwise: self.term(depth)?.into() })
    }

    fn application(&mut self, depth: usize) -> Result<Term<'s>, Error> {
        let function = self.atom(depth)?.ok_or_else(|| self.expected("a term"))?;
        let mut arguments = Vec::new();
        while let Some(argument) = self.atom(depth)? {
            arguments.push(argument);
        }
        if matches!(self.next, Token::Lambda | Token::If) {
            return Err(self.error("put this argument in parentheses".to_owned()));
        }
        if arguments.is_empty() {
            return Ok(function);
        }
        let span = function.span.start..self.end;
        Ok(Term { kind: TermKind::Apply { function: function.into(), arguments }, span })
    }

    /// `None` if the next token starts no atom.
    fn atom(&mut self, depth: usize) -> Result<Option<Term<'s>>, Error> {
        let start = self.scanner.span().start;
        let kind = match self.next {
            Token::Name(name) => TermKind::Variable(name),
            Token::Numeral => TermKind::Numeral,
            Token::True | Token::False => TermKind::Boolean,
            Token::LParen => self.parenthesised(depth, Self::term)?.kind,
            _ => return Ok(None),
        };
        self.advance()?;
        Ok(Some(Term { kind, span: start..self.end }))
    }

    fn ty(&mut self, depth: usize) -> Result<Type, Error> {
        let depth = self.deeper(depth)?;
        let from = match self.next {
            Token::Bool => Type::Bool,
            Token::Nat => Type::Nat,
            Token::LParen => self.parenthesised(depth, Self::ty)?,
            _ => return Err(self.expected("a type")),
        };
        self.advance()?;
        if self.next != Token::Arrow {
            return Ok(from);
        }
        self.advance()?;
        Ok(Type::arrow(from, self.ty(depth)?))
    }

    /// Stops on the `)`, which the caller passes as it would a one-token phrase.
    fn parenthesised<T>(
        &mut self,
        depth: usize,
        inside: fn(&mut Self, usize) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.advance()?;
        let phrase = inside(self, depth)?;
        if self.next == Token::RParen { Ok(phrase) } else { Err(self.expected("`)`")) }
    }

    fn deeper(&self, depth: usize) -> Result<usize, Error> {
        if depth == MAX_DEPTH {
            return Err(self.error(format!("nested more than {MAX_DEPTH} levels deep")));
        }
        Ok(depth + 1)
    }

    fn advance(&mut self) -> Result<(), Error> {
        self.end = self.scanner.span().end;
        self.next = self.scanner.next().unwrap_or(Ok(Token::End)).map_err(|_| {
            self.error(format!("unexpected character `{}`", self.scanner.slice().escape_debug()))
        })?;
        Ok(())
    }

    fn expect(&mut self, token: Token<'s>, description: &str) -> Result<(), Error> {
        if self.next == token { self.advance() } else { Err(self.expected(description)) }
    }

    fn expected(&self, description: &str) -> Error {
        if self.next == Token::End {
            // The end itself may be on an empty line, where a caret would show nothing.
            let message = format!("expected {description}, found the end of the input");
            return Error { message, span: self.end..self.end };
        }
        self.error(format!("expected {description}, found `{}`", self.scanner.slice()))
    }

    fn error(&self, message: String) -> Error {
        Error { message, span: self.scanner.span() }
    }
}
