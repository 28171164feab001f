//! Looking one item ahead.
//!
//! A peek scans as `next` does, and then moves the item, its span and the status after it into the
//! queue. The scanner shows the current token again, whether or not a callback panicked.

use core::mem;

use super::queue::{Entry, Origin, Queue};
use super::status::MaybeStatus;
use super::value::Scanner;
use crate::tables::{Action, END, SKIP};
use crate::{Lexer, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` will give. The span, slice, position and mode stay those of the
    /// current token.
    ///
    /// The item's callback runs now, and not again at `next`. A `bump`, a `give_back`, a `seek`, a
    /// `morph` or a change of mode drops the item, and its text is scanned afresh; what its
    /// callback did to the extras stays done.
    ///
    /// In a callback, the token before is the callback's own variant. But one that may skip or give
    /// a whole token has no variant yet, so `after` still sees the token before that. If this turns
    /// out to matter, the item is dropped too.
    ///
    /// # Panics
    ///
    /// If the item's callback peeks too, since that could recurse through the whole input. A rule
    /// can look ahead with `followed_by` instead. After any panic in the callback, all but the
    /// extras is as it was before the call.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.look().map(|(item, _)| item)
    }

    /// The span of the item that [`peek`](Self::peek) gives.
    #[inline(always)]
    pub fn peek_span(&mut self) -> Option<Span> {
        self.note_read(0, true);
        self.look().map(|(_, span)| span)
    }

    /// Takes the next item only if it is a token that passes `test`. Otherwise the item stays
    /// [peeked](Self::peek).
    #[inline]
    pub fn next_if(&mut self, test: impl FnOnce(&T) -> bool) -> Option<T> {
        if !test(self.peek()?.as_ref().ok()?) {
            return None;
        }
        loop {
            if let Some((item, _)) = self.dequeue() {
                return item.ok();
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look(&mut self) -> Option<(&Result<T, T::Error>, Span)> {
        self.drop_stale();
        if self.queue.is_empty() {
            let current_start: usize = self.start;
            let (action, end) = self.find();
            let span: Span = mem::replace(&mut self.start, current_start)..end;
            self.note_read(end, false);
            if action < Self::FAST_PATH_LIMIT && !self.engine.is_peeking {
                // No callback runs, so there is nothing to undo.
                let item = Some(Ok(T::__plain(action.into(), self.source, span.clone())));
                let entry =
                    Entry { item, span, origin: Origin::Peeked, action, after: self.previous() };
                // The queue is empty, and forgetting it spares each caller the code to drop one.
                mem::forget(mem::replace(&mut self.queue, Queue::One(entry, None)));
            } else {
                self.resolve_ahead(action, span);
            }
        }
        if !matches!(self.queue, Queue::One(Entry { item: Some(_), origin: Origin::Peeked, .. }, _))
        {
            return self.look_in_queue().map(|(item, span)| (item, span.start..span.end));
        }
        let entry = self.queue.get(0)?;
        Some((entry.item.as_ref()?, entry.span.clone()))
    }

    /// The first item where tokens were emitted, or the input has ended.
    #[cold]
    #[inline(never)]
    fn look_in_queue(&mut self) -> Option<(&Result<T, T::Error>, Span)> {
        let index: usize = self.queue.count_skipped();
        let end: usize =
            self.queue.get(index.wrapping_sub(1)).map_or(self.end, |entry| entry.span.end);
        if self.queue.get(index).is_none() {
            self.resolve_ahead(SKIP, end..end);
        }
        let entry = self.queue.get(index)?;
        let span: Span = if entry.origin == Origin::Emitted {
            self.queue.emitted_span(end)
        } else {
            entry.span.clone()
        };
        Some((entry.item.as_ref()?, span))
    }

    /// Queues the first items from a match that is more than a plain token.
    #[inline(never)]
    fn resolve_ahead(&mut self, mut action: Action, span: Span) {
        assert!(
            !self.engine.is_peeking,
            "a callback cannot peek while its own token is being peeked"
        );
        let (current, status, queue) =
            (self.range(), self.status.clone(), mem::take(&mut self.queue));
        let after: u8 = self.previous();
        let mut before = Restore { scanner: self, current, status, queue };
        let scanner: &mut Self = before.scanner;
        (scanner.start, scanner.end, scanner.engine.is_peeking) = (span.start, span.end, true);
        let item = loop {
            match scanner.resolve(&mut action) {
                None if action == END => break None,
                None if scanner.queue.is_empty() => (action, scanner.end) = scanner.find(),
                None => match scanner.dequeue() {
                    None => action = SKIP,
                    Some((item, own)) => {
                        action = own;
                        break Some(item);
                    }
                },
                item => break item,
            }
        };
        let (span, origin) = (scanner.range(), Origin::Peeked);
        scanner.note_read(scanner.end, false);
        let status = scanner.status.save();
        before.queue.insert(Entry { item, span, origin, action, after }, status);
        scanner.queue.unpeek();
        while let Some((entry, _)) = scanner.queue.pop_front() {
            before.queue.insert(Entry { origin, ..entry }, None);
        }
    }
}

/// Puts the scanner back on the current token when a peek ends, even by a panic.
struct Restore<'a, 's, T: Lexer<'s>> {
    scanner: &'a mut Scanner<'s, T>,
    current: Span,
    status: T::__Status,
    queue: Queue<T, T::Error, <T::__Status as MaybeStatus>::Saved>,
}

impl<'s, T: Lexer<'s>> Drop for Restore<'_, 's, T> {
    #[inline]
    fn drop(&mut self) {
        let scanner: &mut Scanner<'s, T> = self.scanner;
        (scanner.start, scanner.end) = (self.current.start, self.current.end);
        (scanner.status, scanner.queue) = (mem::take(&mut self.status), mem::take(&mut self.queue));
        scanner.engine.is_peeking = false;
    }
}
