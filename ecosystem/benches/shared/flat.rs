//! A recursive-descent parser of brackets, operators and lists, which makes a flat tree: one vector
//! of nodes, each after its children. It accepts any tokens, so it can read a slice of any file.

use std::hint::black_box;
use std::ops::Range;

/// What a token is to this parser.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Word,
    Open,
    Close,
    Separator,
    /// With its precedence.
    Operator(u8),
}

pub trait HasRole: Copy {
    fn role(self) -> Role;
}

/// Where the parser gets its tokens.
pub trait Input {
    /// The role of the next token, unless the input has ended.
    fn role(&self) -> Option<Role>;
    /// Takes that token.
    fn bump(&mut self) -> Range<usize>;
}

/// A scanner with one token of lookahead, as a parser's author would wrap it.
pub struct Pulled<T, F> {
    current: Option<(T, Range<usize>)>,
    next: F,
}

impl<T, F: FnMut() -> Option<(T, Range<usize>)>> Pulled<T, F> {
    pub fn new(next: F) -> Self {
        let mut pulled = Pulled { current: None, next };
        pulled.advance();
        pulled
    }

    fn advance(&mut self) -> Option<(T, Range<usize>)> {
        std::mem::replace(&mut self.current, (self.next)())
    }
}

impl<T: HasRole, F: FnMut() -> Option<(T, Range<usize>)>> Input for Pulled<T, F> {
    #[inline]
    fn role(&self) -> Option<Role> {
        self.current.as_ref().map(|current| current.0.role())
    }

    #[inline]
    fn bump(&mut self) -> Range<usize> {
        self.advance().map_or(0..0, |taken| taken.1)
    }
}

struct Parser<I> {
    input: I,
    /// The first node under each, and its span.
    nodes: Vec<[u32; 3]>,
}

/// A digest of the tree of a text of `len` bytes.
pub fn parse(input: impl Input, len: usize) -> u64 {
    let mut parser = Parser { input, nodes: Vec::with_capacity(len / 4) };
    parser.list();
    while parser.input.role().is_some() {
        parser.input.bump();
        parser.list();
    }
    let nodes: &[[u32; 3]] = black_box(&parser.nodes);
    nodes.get(nodes.len() / 2).map_or(0, |node| node.iter().map(|&n| u64::from(n)).sum::<u64>())
        + nodes.len() as u64
}

impl<I: Input> Parser<I> {
    fn node(&mut self, first: usize, span: Range<usize>) -> Range<usize> {
        self.nodes.push([first as u32, span.start as u32, span.end as u32]);
        span
    }

    /// Expressions and separators, up to a closing bracket or the end.
    fn list(&mut self) {
        loop {
            match self.input.role() {
                None | Some(Role::Close) => return,
                Some(Role::Separator) => drop(self.input.bump()),
                Some(_) => drop(self.expression(0)),
            }
        }
    }

    /// Operands joined by operators that bind more tightly than `least`.
    fn expression(&mut self, least: u8) -> Range<usize> {
        let first: usize = self.nodes.len();
        let mut span: Range<usize> = self.operand();
        while let Some(Role::Operator(precedence)) = self.input.role()
            && precedence > least
        {
            let operator: Range<usize> = self.input.bump();
            let end: usize = self.expression(precedence).end.max(operator.end);
            span = self.node(first, span.start..end);
        }
        span
    }

    fn operand(&mut self) -> Range<usize> {
        let first: usize = self.nodes.len();
        match self.input.role() {
            Some(Role::Word | Role::Operator(_)) => {
                let span: Range<usize> = self.input.bump();
                self.node(first, span)
            }
            Some(Role::Open) => {
                let open: Range<usize> = self.input.bump();
                self.list();
                let end: usize =
                    if self.input.role().is_some() { self.input.bump().end } else { open.end };
                self.node(first, open.start..end)
            }
            None | Some(Role::Close | Role::Separator) => 0..0,
        }
    }
}
