//! The items that are known but not yet yielded.
//!
//! Invariant: they come out in the order of the input, and `next` scans only when there are none.
//! First come tokens that were emitted, then the item of the match that emitted them, then the one
//! that was peeked. Only the last can be dropped, since its text can be scanned again.
//!
//! Matches that the engine has buffered are no items yet: their callbacks have not run, and the
//! engine may forget them at any time.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
#[cfg(feature = "alloc")]
use alloc::collections::VecDeque;
use core::mem;

use crate::Span;

/// `S` is the saved progress of the lexer.
pub(super) enum Pending<T, E, S> {
    Slot(Slot<T, E, S>),
    #[cfg(feature = "alloc")]
    Queue(Box<Queue<T, E, S>>),
}

/// The place of the peeked item.
#[derive(Clone, Default)]
pub(super) enum Slot<T, E, S> {
    #[default]
    Empty,
    /// A peek is scanning. This holds the progress from before it.
    Peeking(S),
    /// The item is `None` at the end of the input. With an end in place of `len`, the span would be
    /// read by one wide load, which would wait for the two stores that just wrote it.
    Peeked { item: Option<Result<T, E>>, start: usize, len: usize, progress: S },
}

#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(super) struct Queue<T, E, S> {
    pub emitted: VecDeque<Result<T, E>>,
    /// The item of the match that emitted them, unless it was skipped, and its span.
    pub held: Option<(Option<Result<T, E>>, Span)>,
    pub slot: Slot<T, E, S>,
    /// If the peeked item was emitted, what will be pending once it is taken.
    pub behind: Option<Box<Queue<T, E, S>>>,
}

impl<T, E, S> Slot<T, E, S> {
    #[inline(always)]
    pub fn peeked(item: Option<Result<T, E>>, span: Span, progress: S) -> Self {
        Slot::Peeked { item, start: span.start, len: span.end - span.start, progress }
    }
}

impl<T, E, S> Default for Pending<T, E, S> {
    #[inline(always)]
    fn default() -> Self {
        Pending::Slot(Slot::Empty)
    }
}

impl<T: Clone, E: Clone, S: Clone> Clone for Pending<T, E, S> {
    // Nothing here comes back through memory, so an empty slot is one store.
    #[inline(always)]
    fn clone(&self) -> Self {
        if self.is_empty() {
            return Pending::default();
        }
        match self {
            Pending::Slot(Slot::Empty) => Pending::default(),
            Pending::Slot(Slot::Peeking(saved)) => Pending::Slot(Slot::Peeking(saved.clone())),
            Pending::Slot(Slot::Peeked { item, start, len, progress }) => {
                Pending::Slot(Slot::peeked(item.clone(), *start..start + len, progress.clone()))
            }
            #[cfg(feature = "alloc")]
            Pending::Queue(queue) => Pending::Queue(queue.boxed_clone()),
        }
    }
}

impl<T, E, S> Pending<T, E, S> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        matches!(self, Pending::Slot(Slot::Empty))
    }

    /// Whether the slot is full, with nothing ahead of it.
    #[inline(always)]
    pub fn is_peeked(&self) -> bool {
        matches!(self, Pending::Slot(Slot::Peeked { .. }))
    }

    /// Whether a callback has left items that must come before any further match.
    #[inline(always)]
    pub fn has_items(&self) -> bool {
        if self.is_empty() {
            return false;
        }
        // Otherwise the two tests are merged into a longer one.
        super::next::cold();
        !matches!(self, Pending::Slot(Slot::Peeking(_)))
    }

    #[inline(always)]
    pub fn slot(&mut self) -> &mut Slot<T, E, S> {
        match self {
            Pending::Slot(slot) => slot,
            #[cfg(feature = "alloc")]
            Pending::Queue(queue) => &mut queue.slot,
        }
    }

    /// The progress from before the peek that is scanning now, if one is.
    #[inline(always)]
    pub fn peeking(&mut self) -> Option<&mut S> {
        if let Slot::Peeking(saved) = self.slot() { Some(saved) } else { None }
    }

    /// Sets a slot that the caller knows to own nothing, so that no code is made to drop it.
    #[inline(always)]
    pub fn overwrite(&mut self, slot: Slot<T, E, S>) {
        mem::forget(mem::replace(self, Pending::Slot(slot)));
    }

    /// The first item and its span, given where the current token ends.
    #[inline(always)]
    #[cfg_attr(
        not(feature = "alloc"),
        expect(unused_variables, clippy::infallible_destructuring_match)
    )]
    pub fn front(&self, end: usize) -> Option<(&Result<T, E>, Span)> {
        let slot = match self {
            Pending::Slot(slot) => slot,
            #[cfg(feature = "alloc")]
            Pending::Queue(queue) => match queue.front(end) {
                None => &queue.slot,
                front => return front,
            },
        };
        match slot {
            Slot::Peeked { item: Some(item), start, len, .. } => Some((item, *start..start + len)),
            _ => None,
        }
    }

    /// Drops the peeked item, and tells whether there was one.
    #[inline(always)]
    pub fn unpeek(&mut self) -> bool {
        self.has_items() && self.drop_peeked()
    }

    #[inline(never)]
    fn drop_peeked(&mut self) -> bool {
        let was_peeked = matches!(self.slot(), Slot::Peeked { .. });
        if was_peeked {
            *self.slot() = Slot::Empty;
            #[cfg(feature = "alloc")]
            if let Pending::Queue(queue) = self {
                queue.behind = None;
                self.tidy();
            }
        }
        was_peeked
    }

    /// Drops everything, except tokens that a running callback has emitted.
    #[inline]
    pub fn forget(&mut self) {
        self.unpeek();
        #[cfg(feature = "alloc")]
        if let Pending::Queue(queue) = self
            && queue.held.is_some()
        {
            *self = Pending::Slot(mem::take(&mut queue.slot));
        }
    }
}

#[cfg(feature = "alloc")]
impl<T, E, S> Pending<T, E, S> {
    pub fn queue(&mut self) -> &mut Queue<T, E, S> {
        if let Pending::Slot(slot) = self {
            let (emitted, slot) = (VecDeque::new(), mem::take(slot));
            *self = Pending::Queue(Box::new(Queue { emitted, held: None, slot, behind: None }));
        }
        match self {
            Pending::Queue(queue) => queue,
            Pending::Slot(_) => unreachable!(),
        }
    }

    /// Lets go of a queue that holds no more than its slot, so that `next` is fast again.
    pub fn tidy(&mut self) {
        if let Pending::Queue(queue) = self
            && (queue.emitted.is_empty() && queue.held.is_none() && queue.behind.is_none())
        {
            *self = Pending::Slot(mem::take(&mut queue.slot));
        }
    }
}

#[cfg(feature = "alloc")]
impl<T, E, S> Queue<T, E, S> {
    #[cold]
    #[inline(never)]
    fn boxed_clone(&self) -> Box<Self>
    where
        Self: Clone,
    {
        Box::new(self.clone())
    }

    /// The span of an emitted token: empty, at the start of the match that emitted it, or else at
    /// the `end` of the current token.
    pub fn emitted_span(&self, end: usize) -> Span {
        let at = self.held.as_ref().map_or(end, |(_, span)| span.start);
        at..at
    }

    /// The first item ahead of the slot.
    pub fn front(&self, end: usize) -> Option<(&Result<T, E>, Span)> {
        match (self.emitted.front(), &self.held) {
            (Some(item), _) => Some((item, self.emitted_span(end))),
            (None, Some((Some(item), span))) => Some((item, span.clone())),
            _ => None,
        }
    }
}
