//! Items that are known but not yet yielded. They come out in this order: the peeked one, the
//! emitted ones, and the one of the match that emitted them.

use core::mem;

use super::{Progress, Scanner};
use crate::engine::Paused;
use crate::modes::Mode;
use crate::step::Step;
use crate::{Lexer, Span};

#[derive(Clone)]
pub(crate) struct Ahead<T, E, M: Mode> {
    peeked: Option<Peeked<T, E, M>>,
    pub emitted: Emitted<T>,
    held: Option<(Step<T, E>, Span)>,
}

#[derive(Clone)]
struct Peeked<T, E, M: Mode> {
    item: Option<Result<T, E>>,
    span: Span,
    /// If the item was scanned by the peek: from where, and the progress after it.
    scanned: Option<(usize, Progress<M>)>,
    engine: Paused,
}

#[cfg(feature = "alloc")]
type Emitted<T> = alloc::collections::VecDeque<T>;

/// Without an allocator there is no `emit`, and the queue is always empty.
#[cfg(not(feature = "alloc"))]
#[derive(Clone)]
pub(crate) struct Emitted<T>(core::marker::PhantomData<T>);

#[cfg(not(feature = "alloc"))]
impl<T> Emitted<T> {
    fn new() -> Self {
        Emitted(core::marker::PhantomData)
    }

    fn is_empty(&self) -> bool {
        true
    }

    fn pop_front(&mut self) -> Option<T> {
        None
    }

    fn clear(&mut self) {}
}

impl<T, E, M: Mode> Default for Ahead<T, E, M> {
    #[inline]
    fn default() -> Self {
        Ahead { peeked: None, emitted: Emitted::new(), held: None }
    }
}

impl<T, E, M: Mode> Ahead<T, E, M> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.peeked.is_none() && self.emitted.is_empty() && self.held.is_none()
    }

    #[inline(always)]
    pub fn has_emitted(&self) -> bool {
        !self.emitted.is_empty()
    }

    /// Drops a peeked item that was scanned from the input, with all that its match queued.
    #[inline]
    pub fn unpeek(&mut self, end: usize) {
        if let Some(Peeked { scanned: Some((from, _)), .. }) = self.peeked {
            self.forget();
            // After an emitted token, the skipped match that emitted it still has to be passed.
            self.held = (from > end).then_some((Step::Skip, from..from));
        }
    }

    /// Drops everything, except tokens that a running callback has emitted.
    #[cold]
    pub fn forget(&mut self) {
        if self.peeked.take().is_some() | self.held.take().is_some() {
            self.emitted.clear();
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` will give. The span, slice, position and mode stay those of the
    /// current token.
    ///
    /// The item's callback runs now, and not again at `next`. A `bump`, a `seek`, a `morph` or a
    /// change of mode drops the item, and its text is scanned afresh; what its callback did to the
    /// extras stays done.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.ahead.peeked.is_none() {
            let from = match &self.ahead.held {
                _ if self.ahead.has_emitted() => None,
                None => Some(self.end),
                Some((Step::Skip, span)) => Some(span.end),
                Some(_) => None,
            };
            let (current, progress) = (self.span(), self.progress.clone());
            let item = self.next();
            let scanned = from.map(|from| (from, mem::replace(&mut self.progress, progress)));
            let span = self.span();
            // A callback that peeked has its item waiting behind this one; it is scanned again.
            self.ahead.unpeek(span.end);
            self.ahead.peeked = Some(Peeked { item, span, scanned, engine: self.engine.pause() });
            (self.start, self.end) = (current.start, current.end);
        }
        self.ahead.peeked.as_ref()?.item.as_ref()
    }

    /// Queues a token ahead of the one that the running callback makes, as for indents and
    /// dedents. Its span is empty, at the start of the match.
    ///
    /// Outside a callback, the token comes next, with an empty span at the end of the current one.
    #[cfg(feature = "alloc")]
    pub fn emit(&mut self, token: T) {
        self.engine.pause();
        self.ahead.emitted.push_back(token);
    }

    /// Puts the step of a match behind the tokens that its callback emitted.
    #[cold]
    #[inline(never)]
    pub(super) fn hold(&mut self, step: Step<T, T::Error>) {
        // If the callback peeked, that item and all that its match queued are scanned again.
        self.ahead.unpeek(self.end);
        self.ahead.held = Some((step, self.span()));
    }

    #[inline]
    pub(super) fn dequeue(&mut self) -> Step<T, T::Error> {
        let (step, span) =
            if let Some(Peeked { item, span, scanned, engine }) = self.ahead.peeked.take() {
                if let Some((_, progress)) = scanned {
                    self.progress = progress;
                    if self.ahead.is_empty() {
                        self.engine.resume(engine);
                    }
                }
                (item.map_or(Step::End, |item| item.map_or_else(Step::Error, Step::Token)), span)
            } else if let Some(token) = self.ahead.emitted.pop_front() {
                let at = self.ahead.held.as_ref().map_or(self.end, |(_, span)| span.start);
                (Step::Token(token), at..at)
            } else {
                self.ahead.held.take().unwrap_or((Step::End, self.span()))
            };
        (self.start, self.end) = (span.start, span.end);
        step
    }
}
