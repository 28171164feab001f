//! Items that are known but not yet yielded: those that a match queued, and after them the one that
//! was peeked.

use core::mem;

use super::{Progress, Scanner};
use crate::engine::Paused;
use crate::modes::Mode;
use crate::step::Step;
use crate::{Lexer, Span};

#[derive(Clone)]
pub(crate) struct Ahead<T, E, M: Mode> {
    pub queue: Queue<T, E>,
    peeked: Option<Peeked<T, E, M>>,
    is_peeking: bool,
}

#[derive(Clone)]
pub(crate) struct Queue<T, E> {
    pub emitted: Emitted<Result<T, E>>,
    /// The item of the match that emitted them, unless it was skipped, and its span.
    held: Option<(Option<Result<T, E>>, Span)>,
}

/// An item, and the state of the scanner after it.
#[derive(Clone)]
struct Peeked<T, E, M: Mode> {
    item: Option<Result<T, E>>,
    span: Span,
    queue: Queue<T, E>,
    progress: Progress<M>,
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

    fn front(&self) -> Option<&T> {
        None
    }

    fn pop_front(&mut self) -> Option<T> {
        None
    }
}

impl<T, E> Default for Queue<T, E> {
    #[inline]
    fn default() -> Self {
        Queue { emitted: Emitted::new(), held: None }
    }
}

impl<T, E> Queue<T, E> {
    #[inline]
    fn is_empty(&self) -> bool {
        self.emitted.is_empty() && self.held.is_none()
    }

    #[inline]
    fn front(&self) -> Option<&Result<T, E>> {
        self.emitted.front().or(self.held.as_ref().and_then(|(item, _)| item.as_ref()))
    }
}

impl<T, E, M: Mode> Default for Ahead<T, E, M> {
    #[inline]
    fn default() -> Self {
        Ahead { queue: Queue::default(), peeked: None, is_peeking: false }
    }
}

impl<T, E, M: Mode> Ahead<T, E, M> {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.peeked.is_none() && self.queue.is_empty()
    }

    #[inline(always)]
    pub fn has_emitted(&self) -> bool {
        !self.queue.emitted.is_empty()
    }

    #[inline]
    pub fn unpeek(&mut self) {
        if self.peeked.is_some() {
            self.peeked = None;
        }
    }

    /// Drops everything, except tokens that a running callback has emitted.
    pub fn forget(&mut self) {
        self.unpeek();
        if self.queue.held.is_some() {
            self.queue = Queue::default();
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
    ///
    /// # Panics
    ///
    /// If the item's callback peeks too, since that could recurse through the whole input. A rule
    /// can look ahead with `followed_by` instead.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.ahead.peeked.is_none() && self.ahead.queue.front().is_none() {
            self.scan_ahead();
        }
        self.ahead.queue.front().or_else(|| self.ahead.peeked.as_ref()?.item.as_ref())
    }

    #[inline]
    fn scan_ahead(&mut self) {
        assert!(
            !mem::take(&mut self.ahead.is_peeking),
            "a callback cannot peek while its own token is being peeked"
        );
        let (current, progress) = (self.span(), self.progress.clone());
        // After an emitted token, the skipped match that emitted it is still to be passed.
        let skipped = self.ahead.queue.held.take();
        self.end = skipped.as_ref().map_or(self.end, |(_, span)| span.end);

        self.ahead.is_peeking = true;
        let item = self.next();
        self.ahead.is_peeking = false;

        self.ahead.peeked = Some(Peeked {
            item,
            span: self.span(),
            queue: mem::replace(
                &mut self.ahead.queue,
                Queue { emitted: Emitted::new(), held: skipped },
            ),
            progress: mem::replace(&mut self.progress, progress),
            engine: self.engine.pause(),
        });
        (self.start, self.end) = (current.start, current.end);
    }

    /// Queues a token ahead of the one that the running callback makes, as for indents and
    /// dedents. Its span is empty, at the start of the match.
    ///
    /// Outside a callback, the token comes next, with an empty span at the end of the current one.
    #[cfg(feature = "alloc")]
    pub fn emit(&mut self, token: T) {
        self.engine.pause();
        self.ahead.queue.emitted.push_back(Ok(token));
    }

    /// Puts the step of a match behind the tokens that its callback emitted.
    #[cold]
    #[inline(never)]
    pub(super) fn hold(&mut self, step: Step<T, T::Error>) {
        self.ahead.queue.held = Some((step.into_item(), self.span()));
    }

    #[inline]
    pub(super) fn dequeue(&mut self) -> Step<T, T::Error> {
        let queue = &mut self.ahead.queue;
        let (item, otherwise, span) = if let Some(item) = queue.emitted.pop_front() {
            let at = queue.held.as_ref().map_or(self.end, |(_, span)| span.start);
            (Some(item), Step::Skip, at..at)
        } else if let Some((item, span)) = queue.held.take() {
            (item, Step::Skip, span)
        } else if let Some(peeked) = self.ahead.peeked.take() {
            (*queue, self.progress) = (peeked.queue, peeked.progress);
            if queue.is_empty() {
                self.engine.resume(peeked.engine);
            }
            (peeked.item, Step::End, peeked.span)
        } else {
            (None, Step::End, self.span())
        };
        (self.start, self.end) = (span.start, span.end);
        item.map_or(otherwise, |item| item.map_or_else(Step::Error, Step::Token))
    }
}
