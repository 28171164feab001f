//! Fills a list from a scanner, a match at a time.

use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

use super::builder::Builder;
use super::list::Tokens;
use crate::engine::Match;
use crate::scanner::{Step, scan_in_loop};
use crate::tables::layout::masks::WINDOW;
use crate::tables::{Action, DEFER, SKIP};
use crate::{LexErrorKind, Scanner, Span, Tokenize};

/// A list and the errors beside it.
pub type Listed<'s, T> = (Tokens<'s, T>, Vec<(<T as crate::Lexer<'s>>::Error, Span)>);

/// An entry of the batch whose action is still to be carried out.
#[derive(Clone, Copy, Default)]
pub(super) struct Call {
    pub index: u8,
    /// The previous class before it.
    pub class: u8,
    pub action: Action,
}

/// A list that is being made. Its methods give `Break` once the input has ended.
pub(super) struct Filler<'a, 's, T: Tokenize<'s>> {
    pub scanner: &'a mut Scanner<'s, T>,
    pub list: Builder<'s, T>,
    errors: Vec<(T::Error, Span)>,
    pub calls: [Call; WINDOW],
}

/// Makes a list, which `fill` must take to the end of the input.
#[inline]
pub(super) fn make_list<'s, T: Tokenize<'s>>(
    scanner: &mut Scanner<'s, T>,
    fill: impl FnOnce(&mut Filler<'_, 's, T>) -> ControlFlow<()>,
) -> Listed<'s, T> {
    let (source, origin) = (scanner.source, scanner.end);
    let len: usize = source.as_ref().len();
    let mut filler = Filler {
        scanner,
        list: Builder::new(source, origin),
        errors: Vec::new(),
        calls: [Call::default(); WINDOW],
    };
    if u32::try_from(len).is_err() {
        filler.scanner.seek(len);
        filler.scanner.start = origin;
        let error: T::Error = T::__error(filler.scanner, LexErrorKind::SourceTooLong);
        filler.errors.push((error, origin..len));
    } else if filler.scanner.request_whole_input() {
        let _ended = fill(&mut filler);
    }
    (filler.list.finish(), filler.errors)
}

impl<'s, T: Tokenize<'s>> Filler<'_, 's, T> {
    /// Lists the items of the direct and exact scanners, until the scanner is at `until` or beyond
    /// with nothing in its queue.
    #[inline(never)]
    pub fn scan_until(&mut self, until: usize) -> ControlFlow<()> {
        loop {
            if !self.scanner.queue.is_empty() {
                self.take_queued();
            }
            let (bytes, mut end) = (self.scanner.source.as_ref(), self.scanner.end);
            let mut was_skip: bool = false;
            // A plain token changes nothing in the scanner, unless `after` or `more` is in use.
            let found: Match = loop {
                if end >= until && !was_skip {
                    self.scanner.end = end;
                    return Continue(());
                } else if !self.scanner.engine.is_direct(end) {
                    break Match { action: DEFER, start: end, end };
                }
                let found: Match = scan_in_loop::<T>(bytes, end, self.scanner.condition());
                if found.action < T::__PLAIN && !self.scanner.has_kept_text() {
                    self.scanner.note_class(T::__class_of_action(found.action));
                    self.list.push(T::__KINDS[usize::from(found.action)], found.start..found.end);
                } else if found.action != SKIP {
                    break found;
                }
                (end, was_skip) = (found.end, found.action == SKIP);
            };
            self.carry_out(found)?;
        }
    }

    /// Lists what a match comes to. It holds all the callbacks, so there is only one copy of it.
    #[inline(never)]
    pub fn carry_out(&mut self, Match { mut action, start, end }: Match) -> ControlFlow<()> {
        (self.scanner.start, self.scanner.end) = (start, end);
        let step: Step<T, T::Error> = self.scanner.resolve(&mut action);
        match step {
            Step::Token(token) => self.add_token(token),
            Step::Error(error) => self.add_error(error, action),
            Step::Skip => {}
            Step::End => return Break(()),
        }
        Continue(())
    }

    #[cold]
    fn take_queued(&mut self) {
        while let Some(entry) = self.scanner.queue.get(0) {
            let action: Action = entry.action;
            match self.scanner.dequeue() {
                Some(Ok(token)) => self.add_token(token),
                Some(Err(error)) => self.add_error(error, action),
                None => {}
            }
        }
    }

    #[inline(always)]
    fn add_token(&mut self, token: T) {
        let kind: T::Kind = T::__kind(&token);
        if T::__has_fields(kind) {
            self.list.store(self.list.len(), Some(token));
        }
        self.list.push(kind, self.scanner.span());
    }

    #[cold]
    fn add_error(&mut self, error: T::Error, action: Action) {
        self.errors.push((error, self.scanner.span()));
        if let Some(&kind) = T::__KINDS.get(usize::from(action)) {
            self.list.store(self.list.len(), None);
            self.list.push(kind, self.scanner.span());
        }
    }
}
