//! Fills a list from a scanner, a match at a time.

use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

use super::batch::Batch;
use super::builder::Builder;
use crate::engine::Match;
use crate::list::Tokens;
use crate::scanner::scan_in_loop;
use crate::tables::{Action, DEFER, END, SKIP};
use crate::{LexErrorKind, Scanner, Span, Tokenize};

/// A list and the errors beside it.
pub type Listed<'s, T> = (Tokens<'s, T>, Vec<(<T as crate::Lexer<'s>>::Error, Span)>);

/// A list that is being made. Its methods give `Break` once the input has ended.
pub(crate) struct Filler<'a, 's, T: Tokenize<'s>> {
    pub scanner: &'a mut Scanner<'s, T>,
    pub list: Builder<'a, 's, T>,
    pub errors: Vec<(T::Error, Span)>,
}

/// Makes a list, as far as `fill` takes it.
#[inline]
pub(crate) fn make_list<'s, T: Tokenize<'s>>(
    scanner: &mut Scanner<'s, T>,
    fill: impl FnOnce(&mut Filler<'_, 's, T>) -> ControlFlow<()>,
) -> Listed<'s, T> {
    let (source, origin) = (scanner.source, scanner.end);
    let len: usize = source.as_ref().len();
    let mut batch: Batch<T::Kind> = Batch::new();
    let mut filler =
        Filler { scanner, list: Builder::new(len, origin, &mut batch), errors: Vec::new() };
    if u32::try_from(len).is_err() {
        filler.scanner.seek(len);
        filler.scanner.start = origin;
        let error: T::Error = T::__error(filler.scanner, LexErrorKind::SourceTooLong);
        filler.errors.push((error, origin..len));
    } else if filler.scanner.request_whole_input() {
        let _ended = fill(&mut filler);
    }
    (Tokens { source, list: filler.list.finish() }, filler.errors)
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

    /// Lists what a match comes to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn carry_out(&mut self, Match { mut action, start, end }: Match) -> ControlFlow<()> {
        (self.scanner.start, self.scanner.end) = (start, end);
        let source: &T::Source = self.scanner.source;
        match self.scanner.resolve(&mut action) {
            Some(Ok(token)) => self.add_token(token, action),
            Some(Err(error)) => self.add_error(error, action),
            None if action == END => return Break(()),
            None => {}
        }
        assert!(
            !T::__HAS_CALLBACKS || core::ptr::eq(source, self.scanner.source),
            "a callback replaced the scanner with one over another source while a list was being made"
        );
        Continue(())
    }

    #[cold]
    fn take_queued(&mut self) {
        while !self.scanner.queue.is_empty() {
            match self.scanner.dequeue() {
                Some((Ok(token), action)) => self.add_token(token, action),
                Some((Err(error), action)) => self.add_error(error, action),
                None => {}
            }
        }
    }

    #[inline(always)]
    fn add_token(&mut self, token: T, action: Action) {
        let kind: T::Kind = T::__kind(&token);
        if T::__has_fields(kind) && !crate::tokenize::is_remade::<T>(action) {
            self.list.store(self.list.len(), Some(token));
        }
        self.list.push(kind, self.scanner.range());
    }

    #[cold]
    fn add_error(&mut self, error: T::Error, action: Action) {
        self.errors.push((error, self.scanner.range()));
        if let Some(kind) =
            T::__KINDS.get(usize::from(action)).copied().or(T::__special_kind(action))
        {
            self.list.store(self.list.len(), None);
            self.list.push(kind, self.scanner.range());
        }
    }
}
