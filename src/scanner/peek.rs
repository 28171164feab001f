//! Looking one item ahead.
//!
//! A peek scans as `next` does, and then moves the item, its span and the status after it into the
//! queue. The scanner shows the current token again, whether or not a callback panicked.
//!
//! The item's callback may peek in turn. What it leaves peeked waits behind the item.

use core::mem;

use super::queue::{Entry, Origin, Queue};
use super::scanner::Scanner;
use super::status::MaybeStatus;
use crate::tables::{Action, DEFER, END, NO_MATCH, SKIP};
use crate::{LexErrorKind, Lexer, Span};

/// The most callbacks that may peek while one outermost peek runs them.
const LONGEST_CHAIN: u8 = 64;

/// Counts the callbacks that have peeked since the outermost peek began. A count of the depth would
/// bound the stack, but callbacks that each peek twice could then take exponential time.
///
/// It is twice the count, and one more while a peek runs a callback that has not peeked yet.
#[derive(Clone, Copy)]
struct PeekChain(u8);

impl PeekChain {
    /// The chain while a peek runs.
    #[inline]
    fn enter(self) -> Self {
        PeekChain((self.0 + 1) | 1)
    }

    /// The chain after a peek that began with `outer`.
    #[inline]
    fn leave(self, outer: Self) -> Self {
        PeekChain(if outer.0 == 0 { 0 } else { self.0.max(outer.enter().0) & !1 })
    }

    fn len(self) -> u8 {
        self.0 / 2
    }
}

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
    /// The item's callback may peek too, and so on, up to 64 callbacks that peek. In such a chain, the
    /// next match that has a callback is a [`TooDeep`](LexErrorKind::TooDeep) error; a rule with
    /// `followed_by` has no such limit. Without the feature `alloc` only one item can wait, so those
    /// after it are dropped, and their callbacks run again.
    ///
    /// If the item's callback panics, all but the extras is as it was before the call.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.look().map(|(item, _)| item)
    }

    /// The span of the item that [`peek`](Self::peek) gives.
    #[inline(always)]
    pub fn peek_span(&mut self) -> Option<Span> {
        self.note_offsets();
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
            self.note_reach(end);
            // In a chain, each peek must be counted, whichever scanner finds its match.
            if action < Self::FAST_PATH_LIMIT && self.engine.peeks == 0 {
                // No callback runs, so there is nothing to undo.
                let item = Some(Ok(T::__plain(action.into(), self.source, span.clone())));
                let entry = Entry {
                    after: self.previous(),
                    ..Entry::new(item, span, Origin::Peeked, action)
                };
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
        Some((entry.item.as_ref().inspect(|item| self.note_error(item))?, span))
    }

    /// Queues the first items from a match that is more than a plain token.
    #[inline(never)]
    fn resolve_ahead(&mut self, mut action: Action, span: Span) {
        let outer = PeekChain(self.engine.peeks);
        // Only the callback that makes the `TooDeep` error, or that of `eof`, gets this far.
        if outer.enter().len() > LONGEST_CHAIN {
            return;
        }
        let is_too_deep: bool = T::__HAS_CALLBACKS && outer.enter().len() == LONGEST_CHAIN;
        let (current, status, queue) =
            (self.range(), self.status.clone(), mem::take(&mut self.queue));
        let after: u8 = self.previous();
        let mut before = Restore { scanner: self, current, status, queue, outer };
        let scanner: &mut Self = before.scanner;
        (scanner.start, scanner.end, scanner.engine.peeks) =
            (span.start, span.end, outer.enter().0);
        scanner.status.set_error_kind(LexErrorKind::NoMatch);
        let item = loop {
            if is_too_deep {
                action = scanner.refuse_callback(action);
            }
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
        scanner.note_reach(scanner.end);
        item.iter().for_each(|item| scanner.note_error(item));
        let status = scanner.status.save();
        before.queue.insert(Entry { after, ..Entry::new(item, span, origin, action) }, status);
        while cfg!(feature = "alloc")
            && !scanner.queue.is_empty()
            && let Some((entry, status)) = scanner.queue.pop_front(T::__HAS_CALLBACKS)
        {
            let is_same_match: bool = entry.origin != Origin::Peeked;
            before.queue.insert(Entry { origin, is_same_match, ..entry }, status);
        }
    }

    /// If the match would run a callback, queues an error in its place. It gives the action to go on with.
    #[cold]
    fn refuse_callback(&mut self, action: Action) -> Action {
        let action: Action = if action == DEFER { self.scan_exactly() } else { action };
        if action < T::__PLAIN
            || matches!(action, SKIP | END)
            || !T::__may_look(action, self.slice())
        {
            return action;
        }
        self.take_kept();
        let error: T::Error = T::__error(self, LexErrorKind::TooDeep);
        self.hold(Some(Err(error)), NO_MATCH);
        SKIP
    }
}

/// Puts the scanner back on the current token when a peek ends, even by a panic.
struct Restore<'a, 's, T: Lexer<'s>> {
    scanner: &'a mut Scanner<'s, T>,
    current: Span,
    status: T::__Status,
    queue: Queue<T, T::Error, <T::__Status as MaybeStatus>::Saved>,
    outer: PeekChain,
}

impl<'s, T: Lexer<'s>> Drop for Restore<'_, 's, T> {
    #[inline]
    fn drop(&mut self) {
        let scanner: &mut Scanner<'s, T> = self.scanner;
        (scanner.start, scanner.end) = (self.current.start, self.current.end);
        (scanner.status, scanner.queue) = (mem::take(&mut self.status), mem::take(&mut self.queue));
        scanner.engine.peeks = PeekChain(scanner.engine.peeks).leave(self.outer).0;
    }
}
