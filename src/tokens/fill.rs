//! Fills a list from a scanner, a match at a time.

use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Break, Continue};

use super::list::Tokens;
use super::values::Values;
use crate::engine::Match;
use crate::scanner::{MaybeStatus, Step, scan_in_loop};
use crate::tables::{Action, DEFER, SKIP};
use crate::{LexErrorKind, Scanner, Span, Tokenize};

/// A list and the errors beside it.
pub type Listed<'s, T> = (Tokens<'s, T>, Vec<(<T as crate::Lexer<'s>>::Error, Span)>);

/// The most entries for which there is room before any is found.
const FIRST_ROOM: usize = 12 << 10;

/// However long the rest of the source, a list grows to at most this many times its entries.
const MOST_GROWTH: usize = 16;

/// A list that is being made. Its methods give `Break` once the input has ended.
pub(super) struct Filler<'a, 's, T: Tokenize<'s>> {
    pub scanner: &'a mut Scanner<'s, T>,
    pub list: Tokens<'s, T>,
    errors: Vec<(T::Error, Span)>,
    /// Where the scanner stood at first.
    origin: usize,
}

/// Makes a list. `head_start` may take the scanner some of the way by faster means.
#[inline]
pub(super) fn fill<'s, T: Tokenize<'s>>(
    scanner: &mut Scanner<'s, T>,
    head_start: impl FnOnce(&mut Filler<'_, 's, T>) -> ControlFlow<()>,
) -> Listed<'s, T> {
    let (source, origin) = (scanner.source, scanner.end);
    let list = Tokens { source, kinds: Vec::new(), spans: Vec::new(), values: Values::new() };
    let (len, mut filler) =
        (source.as_ref().len(), Filler { scanner, list, errors: Vec::new(), origin });
    if u32::try_from(len).is_err() {
        filler.scanner.seek(len);
        filler.scanner.start = origin;
        let error: T::Error = T::__error(filler.scanner, LexErrorKind::SourceTooLong);
        filler.errors.push((error, origin..len));
    } else if filler.scanner.need_everything() && head_start(&mut filler).is_continue() {
        let _ended = filler.scan_until(usize::MAX);
    }
    filler.list.kinds.shrink_to_fit();
    filler.list.spans.shrink_to_fit();
    (filler.list, filler.errors)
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
            // A plain token changes nothing in the scanner, unless `after` or `more` is in use.
            let found: Match = loop {
                if end >= until {
                    self.scanner.end = end;
                    return Continue(());
                } else if !self.scanner.engine.is_direct(end) {
                    break Match { action: DEFER, start: end, end };
                }
                let found: Match = scan_in_loop::<T>(bytes, end, self.scanner.condition());
                if found.action < T::__PLAIN && !self.has_kept_text() {
                    self.scanner.note_class(T::__class_of_failed(found.action));
                    self.push(T::__KINDS[usize::from(found.action)], found.start..found.end);
                } else if found.action != SKIP {
                    break found;
                }
                end = found.end;
            };
            let (step, action) = self.resolve(found);
            self.add(step, action)?;
        }
    }

    #[inline]
    pub fn has_kept_text(&self) -> bool {
        T::__MORE && self.scanner.status.item_start(usize::MAX) < usize::MAX
    }

    /// What a match comes to, and for an error the action whose value could not be made.
    #[inline]
    pub fn resolve(&mut self, mut found: Match) -> (Step<T, T::Error>, Action) {
        (self.scanner.start, self.scanner.end) = (found.start, found.end);
        (self.scanner.resolve(&mut found.action), found.action)
    }

    /// Lists the scanner's current item.
    #[inline]
    pub fn add(&mut self, step: Step<T, T::Error>, action: Action) -> ControlFlow<()> {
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

    #[inline]
    fn add_token(&mut self, token: T) {
        let kind: T::Kind = T::__kind(&token);
        if T::__has_fields(kind) {
            self.list.values.push(self.list.len(), Some(token));
        }
        self.push(kind, self.scanner.span());
    }

    #[cold]
    fn add_error(&mut self, error: T::Error, action: Action) {
        self.errors.push((error, self.scanner.span()));
        if let Some(&kind) = T::__KINDS.get(usize::from(action)) {
            self.list.values.push(self.list.len(), None);
            self.push(kind, self.scanner.span());
        }
    }

    #[inline]
    fn push(&mut self, kind: T::Kind, span: Span) {
        self.reserve(1, span.end);
        self.list.spans.push([span.start as u32, span.end as u32]);
        self.list.kinds.push(kind);
    }

    /// Makes room for `count` more entries, when the source is listed up to `position`.
    #[inline]
    pub fn reserve(&mut self, count: usize, position: usize) {
        if self.list.spans.capacity() - self.list.spans.len() < count {
            self.grow(count, position);
        }
    }

    /// Expects the rest of the source to be like what has been seen, so that a list is seldom moved.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, count: usize, position: usize) {
        let (len, left) =
            (self.list.len(), self.list.source.as_ref().len().saturating_sub(position));
        let more: usize = if len == 0 {
            (left / 3).min(FIRST_ROOM)
        } else {
            let seen: u64 = position.saturating_sub(self.origin).max(1) as u64;
            let expected: u64 = (len as u64).saturating_mul(left as u64) / seen;
            expected.min(len as u64 * MOST_GROWTH as u64) as usize * 9 / 8 + len / 8
        };
        self.list.spans.reserve_exact(count + more + 8);
        self.list.kinds.reserve_exact(count + more + 8);
    }
}
