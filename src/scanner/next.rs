//! The scanner as an iterator.
//!
//! `next` is forced into its callers, so that a parser's branch on the token can follow from the
//! scanner's own. Debug builds are spared that, since each copy would add to their stack frames.

use core::iter::FusedIterator;

use super::queue::{Entry, Origin, Queue};
use super::resolve::return_item;
use super::scanner::Scanner;
use super::status::MaybeStatus;
use crate::engine::Match;
use crate::tables::{Action, DEFER, END, SKIP};
use crate::{Lexer, Span};

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if !self.queue.is_empty() {
                match self.dequeue() {
                    Some((Ok(token), _)) => return Some(Ok(token)),
                    Some((Err(error), _)) => {
                        self.note_offsets();
                        return Some(Err(error));
                    }
                    None => continue,
                }
            }
            let (mut action, end) = self.find();
            self.end = end;
            if action < Self::FAST_PATH_LIMIT {
                self.note_class(T::__class_of_action(action));
                return Some(Ok(T::__plain(action.into(), self.source, self.start..end)));
            } else if action != SKIP {
                // In a document, only a callback calls `next`.
                return_item!(self, action, Self::note_error);
            }
        }
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

/// Calls the direct scanner. Only a small one may be inlined, and the optimiser decides that.
/// Only two words come back in registers, so the match's start goes to `start`.
#[inline(always)]
fn scan_directly<'s, T: Lexer<'s>>(
    bytes: &[u8],
    position: usize,
    condition: u16,
    start: &mut usize,
) -> (Action, usize) {
    #[inline]
    fn small<'s, T: Lexer<'s>>(
        bytes: &[u8],
        position: usize,
        condition: u16,
        start: &mut usize,
    ) -> (Action, usize) {
        let found: Match = T::__scan(bytes, position, condition);
        *start = found.start;
        (found.action, found.end)
    }

    // Otherwise it would be compiled again for each module that scans.
    #[inline(never)]
    fn large<'s, T: Lexer<'s>>(
        bytes: &[u8],
        position: usize,
        condition: u16,
        start: &mut usize,
    ) -> (Action, usize) {
        let found: Match = T::__scan(bytes, position, condition);
        *start = found.start;
        (found.action, found.end)
    }

    if T::__IS_SMALL {
        small::<T>(bytes, position, condition, start)
    } else {
        large::<T>(bytes, position, condition, start)
    }
}

/// The direct scanner for a loop of the runtime's own, of which a program has few. A small scanner
/// is copied into each; a large one is shared, which keeps the build short.
#[inline(always)]
pub(crate) fn scan_in_loop<'s, T: Lexer<'s>>(
    bytes: &[u8],
    position: usize,
    condition: u16,
) -> Match {
    if let Some(action) = T::__single(bytes, position, condition) {
        return Match { action, start: position, end: position + 1 };
    }
    scan_after_single::<T>(bytes, position, condition)
}

/// The same, where `__single` has given nothing.
#[inline(always)]
pub(crate) fn scan_after_single<'s, T: Lexer<'s>>(
    bytes: &[u8],
    position: usize,
    condition: u16,
) -> Match {
    if T::__IS_SMALL {
        return T::__scan(bytes, position, condition);
    }
    let mut start: usize = position;
    let (action, end) = scan_directly::<T>(bytes, position, condition, &mut start);
    Match { action, start, end }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Actions under this need no more than the token made. With `more`, there are none.
    pub(super) const FAST_PATH_LIMIT: Action = if T::__MORE { 0 } else { T::__PLAIN };

    /// The action and end of the next match, whose start becomes the scanner's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&mut self) -> (Action, usize) {
        let (bytes, from, condition) = (self.source.as_ref(), self.end, self.condition());
        if !self.engine.is_direct(from) {
            self.start = from;
            (DEFER, from)
        } else if let Some(action) = T::__single(bytes, from, condition) {
            self.start = from;
            (action, from + 1)
        } else {
            scan_directly::<T>(bytes, from, condition, &mut self.start)
        }
    }

    /// Makes the first entry of the queue the current item, and gives it with its action. It has
    /// none if its match was skipped.
    ///
    /// The result must not have the type of `next`'s own. The optimiser would give the two one
    /// place in memory, and an adapter such as `Peekable` would then stall on every token.
    #[inline(always)]
    pub(crate) fn dequeue(&mut self) -> Option<(Result<T, T::Error>, Action)> {
        self.drop_stale();
        // A parser that peeks at every token comes this way each time.
        if let Queue::One(Entry { item: Some(Ok(_)), origin: Origin::Peeked, .. }, None) =
            self.queue
            && let Queue::One(Entry { item: Some(Ok(token)), span, action, .. }, _) =
                core::mem::take(&mut self.queue)
        {
            Span { start: self.start, end: self.end } = span;
            self.note_class(T::__class_of(&token));
            return Some((Ok(token), action));
        }
        self.dequeue_any()
    }

    #[cold]
    #[inline(never)]
    fn dequeue_any(&mut self) -> Option<(Result<T, T::Error>, Action)> {
        let (Entry { item, span, origin, action, .. }, status) =
            self.queue.pop_front(T::__HAS_CALLBACKS)?;
        Span { start: self.start, end: self.end } =
            if origin == Origin::Emitted { self.queue.emitted_span(self.end) } else { span };
        if let Some(status) = status {
            self.status = MaybeStatus::from_saved(status);
        }
        let item: Result<T, T::Error> = item?;
        self.note_item(&item, action);
        Some((item, action))
    }

    /// Drops the next item if it was peeked after a token of another class than the last.
    #[inline]
    pub(super) fn drop_stale(&mut self) {
        let is_stale = |entry: &Entry<T, T::Error>| {
            entry.origin == Origin::Peeked && entry.after != self.previous()
        };
        if T::__PREVIOUS_CLASSES > 1
            && self.queue.get(self.queue.count_skipped()).is_some_and(is_stale)
        {
            self.queue.unpeek();
        }
    }

    pub(crate) fn condition(&self) -> u16 {
        self.status.condition(T::__PREVIOUS_CLASSES)
    }

    pub(crate) fn previous(&self) -> u8 {
        self.status.previous(T::__PREVIOUS_CLASSES)
    }

    /// Makes an item the token before. An error counts as the variant that `action` failed to make.
    #[inline(always)]
    pub(super) fn note_item(&mut self, item: &Result<T, T::Error>, action: Action) {
        self.note_class(match item {
            Ok(token) => T::__class_of(token),
            Err(_) => T::__class_of_action(action),
        });
    }

    /// Records the class of the item that is being yielded, unless it changes nothing.
    #[inline]
    pub(crate) fn note_class(&mut self, class: Option<u8>) {
        if let Some(class) = class {
            self.status.set_previous(class);
        }
    }
}
