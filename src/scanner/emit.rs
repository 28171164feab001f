//! Tokens that a callback or a parser adds to those that are matched.

use core::mem;

use super::pending::{Pending, Slot};
use super::{Scanner, Step};
use crate::{Lexer, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Queues a token ahead of the one that the running callback makes, as for indents and
    /// dedents. Its span is empty, at the start of the match.
    ///
    /// Outside a callback, the token comes next, with an empty span at the end of the current one.
    pub fn emit(&mut self, token: T) {
        self.pending.queue().emitted.push_back(Ok(token));
    }

    /// Puts the step of the current match behind any tokens that its callback emitted. Returns the
    /// step to take now, which is a skip if it was put off.
    pub(super) fn hold(&mut self, step: Step<T, T::Error>) -> Step<T, T::Error> {
        let span = self.span();
        match &mut self.pending {
            Pending::Queue(queue) if !queue.emitted.is_empty() => {
                // There is an earlier one only if this callback called `next` itself.
                let earlier = queue.held.replace((step.into_item(), span));
                if let Some((Some(item), _)) = earlier {
                    queue.emitted.push_back(item);
                }
                Step::Skip
            }
            _ => step,
        }
    }

    /// The first item of the queue. It is a skip if there is none ahead of the slot, and the slot
    /// has then taken the queue's place.
    pub(super) fn dequeue(&mut self) -> Step<T, T::Error> {
        let Pending::Queue(queue) = &mut self.pending else { return Step::Skip };
        let (item, span) = match queue.emitted.pop_front() {
            Some(item) => (Some(item), queue.emitted_span(self.end)),
            None => queue.held.take().unwrap_or((None, self.start..self.end)),
        };
        (self.start, self.end) = (span.start, span.end);
        if item.is_none()
            && let Some(behind) = queue.behind.take()
        {
            self.pending = Pending::Slot(mem::take(&mut queue.slot));
            let item = self.take_peeked();
            self.pending = Pending::Queue(behind);
            return Step::from_item(item);
        }
        self.pending.tidy();
        item.map_or(Step::Skip, |item| Step::from_item(Some(item)))
    }

    /// Scans ahead when there is a queue, but no item to show.
    #[cold]
    pub(super) fn peek_past_queue(&mut self) {
        /// Puts the queue back around the peeked item, even if its callback panics.
        struct Restore<'a, 's, T: Lexer<'s>> {
            scanner: &'a mut Scanner<'s, T>,
            current: Span,
            skipped: Span,
        }

        impl<'s, T: Lexer<'s>> Drop for Restore<'_, 's, T> {
            fn drop(&mut self) {
                (self.scanner.start, self.scanner.end) = (self.current.start, self.current.end);
                self.scanner.pending.queue().held = Some((None, self.skipped.clone()));
            }
        }

        let (current, Pending::Queue(queue)) = (self.span(), &mut self.pending) else { return };
        if matches!(queue.slot, Slot::Peeked { .. }) {
            return;
        }
        // All that is left is the skipped match that emitted the current token.
        let skipped = queue.held.take().map_or(current.clone(), |(_, span)| span);
        (self.pending, self.end) = (Pending::default(), skipped.end);
        Restore { scanner: self, current, skipped }.scanner.scan_ahead();
    }

    /// Takes out the tokens that were emitted, for a stream to yield.
    #[inline]
    pub(crate) fn take_emitted(
        &mut self,
    ) -> Option<impl Iterator<Item = Result<T, T::Error>> + use<'s, T>> {
        match &mut self.pending {
            Pending::Queue(queue) => Some(mem::take(&mut queue.emitted).into_iter()),
            Pending::Slot(_) => None,
        }
    }
}
