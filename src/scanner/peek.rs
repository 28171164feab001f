//! Looking one item ahead.
//!
//! A peek scans as `next` does, and then moves the item, its span and the progress after it into
//! the pending slot. The scanner shows the current token again, whether or not a callback panicked.

use core::mem;

use super::pending::{Pending, Slot};
use super::progress::Progress;
use super::{Scanner, Step};
use crate::engine::Action;
use crate::{Lexer, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` will give. The span, slice, position and mode stay those of the
    /// current token.
    ///
    /// The item's callback runs now, and not again at `next`. A `bump`, a `give_back`, a `seek`, a
    /// `morph` or a change of mode drops the item, and its text is scanned afresh; what its
    /// callback did to the extras stays done.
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
        self.look().map(|(_, span)| span)
    }

    /// Takes the next item only if it is a token that passes `test`. Otherwise the item stays
    /// [peeked](Self::peek).
    #[inline]
    pub fn next_if(&mut self, test: impl FnOnce(&T) -> bool) -> Option<T> {
        if !test(self.peek()?.as_ref().ok()?) {
            return None;
        }
        match self.pending {
            Pending::Slot(_) => self.take_peeked()?.ok(),
            #[cfg(feature = "alloc")]
            Pending::Queue(_) => self.take_queued().into_item()?.ok(),
        }
    }

    #[inline(always)]
    fn look(&mut self) -> Option<(&Result<T, T::Error>, Span)> {
        if self.pending.is_empty() {
            self.scan_ahead();
        }
        if !self.pending.is_peeked() {
            // Returning the call's result as it is would force the usual case through memory too.
            return self.look_with_care().map(|(item, span)| (item, span.start..span.end));
        }
        self.pending.front(self.end)
    }

    #[cold]
    #[inline(never)]
    fn look_with_care(&mut self) -> Option<(&Result<T, T::Error>, Span)> {
        if self.pending.front(self.end).is_none() {
            let is_nested = self.pending.peeking().is_some();
            assert!(!is_nested, "a callback cannot peek while its own token is being peeked");
            #[cfg(feature = "alloc")]
            self.peek_past_queue();
        }
        self.pending.front(self.end)
    }

    /// Fills the slot. Nothing may be pending.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan_ahead(&mut self) {
        let start = self.start;
        let (action, end) = self.find();
        let span = mem::replace(&mut self.start, start)..end;
        if action < Self::SIMPLE {
            // No callback runs, so there is nothing to undo.
            let item = Some(Ok(T::__plain(action.into(), self.source, span.clone())));
            self.pending.overwrite(Slot::peeked(item, span, Default::default()));
        } else {
            self.resolve_ahead(action, span.start, end);
        }
    }

    /// Fills the slot from a match that is more than a plain token.
    #[inline(never)]
    fn resolve_ahead(&mut self, mut action: Action, start: usize, end: usize) {
        let current = self.span();
        (self.start, self.end) = (start, end);
        self.pending.overwrite(Slot::Peeking(Default::default()));
        let undo = Undo { scanner: self, current: current.clone() };
        let item = loop {
            match undo.scanner.resolve(action) {
                Step::Skip => (action, undo.scanner.end) = undo.scanner.find(),
                step => break step.into_item(),
            }
        };
        mem::forget(undo);

        let span = self.span();
        (self.start, self.end) = (current.start, current.end);
        if let Pending::Slot(Slot::Peeking(saved)) = &mut self.pending {
            let mut progress = mem::take(saved);
            self.progress.swap(&mut progress);
            self.pending.overwrite(Slot::peeked(item, span, progress));
        } else {
            self.park(item, span);
        }
    }

    /// Fills the slot where the item's callback has left more items pending.
    #[cold]
    fn park(&mut self, item: Option<Result<T, T::Error>>, span: Span) {
        let mut progress = self.pending.peeking().map(mem::take).unwrap_or_default();
        self.progress.swap(&mut progress);
        *self.pending.slot() = Slot::Empty;
        let peeked = Pending::Slot(Slot::peeked(item, span, progress));
        #[cfg(feature = "alloc")]
        if let Pending::Queue(behind) = mem::replace(&mut self.pending, peeked) {
            self.pending.queue().behind = Some(behind);
        }
        #[cfg(not(feature = "alloc"))]
        (self.pending = peeked);
    }

    /// Makes the peeked item the current one. There must be no queue ahead of it.
    #[inline(always)]
    pub(super) fn take_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let Pending::Slot(Slot::Peeked { item, start, len, progress }) = &mut self.pending else {
            return None;
        };
        // Reading a small token as wide as an error would wait for the store that just wrote it.
        let item = match item {
            Some(Ok(_)) => match item.take() {
                Some(Ok(token)) => Some(Ok(token)),
                _ => unreachable!(),
            },
            _ => item.take(),
        };
        (self.start, self.end) = (*start, *start + *len);
        self.progress.swap(&mut mem::take(progress));
        self.pending.overwrite(Slot::Empty);
        item
    }

    /// Drops the peeked item. The engine has gone past it, and so is no longer in step.
    #[inline(always)]
    pub(super) fn unpeek(&mut self) {
        if self.pending.unpeek() {
            self.engine.jump();
        }
    }
}

/// Takes a peek back if its callback panics.
struct Undo<'a, 's, T: Lexer<'s>> {
    scanner: &'a mut Scanner<'s, T>,
    current: Span,
}

impl<'s, T: Lexer<'s>> Drop for Undo<'_, 's, T> {
    #[cold]
    fn drop(&mut self) {
        let scanner = &mut *self.scanner;
        if let Some(saved) = scanner.pending.peeking() {
            scanner.progress.swap(saved);
        }
        (scanner.start, scanner.end) = (self.current.start, self.current.end);
        scanner.pending = Pending::default();
        scanner.engine.jump();
    }
}
