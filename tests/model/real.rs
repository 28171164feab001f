//! A real scanner as a `Machine`.

use std::fmt::Debug;
use std::rc::Rc;

use maxmunch::__private::{self as hooks, Strategy};
use maxmunch::{Checkpoint, LexError, Lexer, Scanner, Span, Tokenize};

use crate::lexers::{Bare, Flat, Modal, ModalMode, Script, ScriptMode};
use crate::machine::{Item, Listing, Machine, Whole};

/// One of the lexers.
pub trait Subject<'s>:
    Tokenize<'s, Source = str, Extras = u64, Error = LexError, Mode: PartialEq> + Clone + Debug + 's
{
    type Next: Subject<'s>;
    /// A lexer without modes repeats its one.
    const MODES: [Self::Mode; 3];
    const MARKER: fn(u8) -> Self;

    fn mode(number: usize) -> Self::Mode {
        Self::MODES[number % Self::MODES.len()]
    }

    fn number(mode: Self::Mode) -> usize {
        Self::MODES.iter().position(|&known| known == mode).unwrap()
    }
}

impl<'s> Subject<'s> for Flat {
    type Next = Modal<'s>;
    const MODES: [(); 3] = [(); 3];
    const MARKER: fn(u8) -> Self = Flat::Marker;
}

impl<'s> Subject<'s> for Modal<'s> {
    type Next = Bare;
    const MODES: [ModalMode; 3] = [ModalMode::Code, ModalMode::Text, ModalMode::Note];
    const MARKER: fn(u8) -> Self = Modal::Marker;
}

impl Subject<'_> for Bare {
    type Next = Script;
    const MODES: [(); 3] = [(); 3];
    const MARKER: fn(u8) -> Self = Bare::Marker;
}

impl Subject<'_> for Script {
    type Next = Flat;
    const MODES: [ScriptMode; 3] = [ScriptMode::Code, ScriptMode::Text, ScriptMode::Note];
    const MARKER: fn(u8) -> Self = Script::Marker;
}

pub fn show<T: Debug>(item: &Result<T, LexError>) -> Item {
    item.as_ref().map(|token| format!("{token:?}")).map_err(LexError::kind)
}

impl<'s, T: Subject<'s>> Machine for Scanner<'s, T> {
    fn next(&mut self) -> Option<Item> {
        let item = Iterator::next(self)?;
        match &item {
            Err(error) if error.span != self.span() => Some(Ok(format!("misplaced {error}"))),
            _ => Some(show(&item)),
        }
    }

    fn peek(&mut self) -> Option<Item> {
        self.peek().map(show)
    }

    fn peek_span(&mut self) -> Option<Span> {
        self.peek_span()
    }

    fn next_if(&mut self, test: fn(&str) -> bool) -> Option<String> {
        self.next_if(|token| test(&format!("{token:?}"))).map(|token| format!("{token:?}"))
    }

    fn span(&self) -> Span {
        self.span()
    }

    fn slice(&self) -> &str {
        self.slice()
    }

    fn upcoming(&self, len: usize) -> &str {
        self.upcoming(len)
    }

    fn position(&mut self) -> (usize, usize) {
        let position = self.position();
        (position.line, position.column)
    }

    fn bump(&mut self, len: usize) {
        self.bump(len);
    }

    fn give_back(&mut self, len: usize) {
        self.give_back(len);
    }

    fn seek(&mut self, offset: usize) {
        self.seek(offset);
    }

    fn emit(&mut self, number: u8) {
        self.emit(T::MARKER(number));
    }

    fn mode(&self) -> usize {
        T::number(self.mode())
    }

    fn mode_opened_at(&self) -> Option<usize> {
        self.mode_opened_at()
    }

    fn set_mode(&mut self, mode: usize) {
        self.set_mode(T::mode(mode));
    }

    fn push_mode(&mut self, mode: usize) -> Result<(), LexError> {
        self.push_mode(T::mode(mode))
    }

    fn pop_mode(&mut self) -> Result<(), LexError> {
        self.pop_mode()
    }

    fn look_as_another(&mut self, len: usize) -> (Span, String) {
        let other = std::mem::replace(self, T::lexer("")).morph::<Bare>();
        let seen = (other.span(), other.upcoming(len).to_owned());
        *self = other.morph();
        seen
    }

    fn extras(&mut self) -> &mut u64 {
        &mut self.extras
    }
}

/// A scanner with its checkpoints.
#[derive(Clone)]
pub struct Real<'s, T: Subject<'s>> {
    scanner: Scanner<'s, T>,
    checkpoints: Vec<Rc<Checkpoint<'s, T>>>,
}

pub fn boxed<'s, T: Subject<'s>>(scanner: Scanner<'s, T>) -> Box<dyn Whole<'s> + 's> {
    Box::new(Real { scanner, checkpoints: Vec::new() })
}

/// The lexer that has this index in `rules::GRAMMARS`.
pub fn new<'s>(lexer: usize, source: &'s str) -> Box<dyn Whole<'s> + 's> {
    match lexer {
        0 => boxed(Flat::lexer(source)),
        1 => boxed(Modal::lexer(source)),
        2 => boxed(Bare::lexer(source)),
        _ => boxed(Script::lexer(source)),
    }
}

impl<'s, T: Subject<'s>> Whole<'s> for Real<'s, T> {
    fn machine(&mut self) -> &mut dyn Machine {
        &mut self.scanner
    }

    fn fork(&self) -> Box<dyn Whole<'s> + 's> {
        Box::new(self.clone())
    }

    fn resumed(&self) -> Box<dyn Whole<'s> + 's> {
        let Real { scanner, .. } = self;
        boxed(T::resume_with_extras(scanner.source(), scanner.state(), scanner.extras))
    }

    fn morph(self: Box<Self>) -> Box<dyn Whole<'s> + 's> {
        boxed(self.scanner.morph::<T::Next>())
    }

    fn checkpoint(&mut self) {
        self.checkpoints.push(Rc::new(self.scanner.checkpoint()));
    }

    fn rewind(&mut self, age: usize) {
        self.scanner.rewind(self.checkpoints.iter().rev().cycle().nth(age).unwrap());
    }

    fn drain(self: Box<Self>, how: usize) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        let pair = |(item, span): (Result<T, LexError>, Span)| (show(&item), span);
        match how % 5 {
            0 => self.scanner.for_each(|item| lines.push(format!("{:?}", show(&item)))),
            1 => self.scanner.spanned().for_each(|next| lines.push(format!("{:?}", pair(next)))),
            2 => self.scanner.triples().fold((), |(), item| {
                let next = match item {
                    Ok((start, token, end)) => (Ok(token), start..end),
                    Err(error) => (Err(error.clone()), error.span),
                };
                lines.push(format!("{:?}", pair(next)));
            }),
            3 => lines.push(self.scanner.count().to_string()),
            _ => lines.push(format!("{:?}", self.scanner.spanned().last().map(pair))),
        }
        lines
    }

    fn list(mut self: Box<Self>, strategy: &mut Strategy) -> Listing {
        let (tokens, errors) = strategy.scan(&mut self.scanner);
        let entries = tokens.cursor().map(|entry| {
            let token: Option<T> = entry.token();
            assert!(token.as_ref().is_none_or(|token| T::__kind(token) == entry.kind()));
            (token.map(|token| format!("{token:?}")), entry.span())
        });
        let errors = errors.into_iter().map(|(error, span)| (error.kind, span)).collect();
        (entries.collect(), errors, self.scanner.extras)
    }

    fn steps(&self) -> u64 {
        hooks::extra_steps(&self.scanner)
    }
}
