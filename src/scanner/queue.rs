//! The items that are known but not yet yielded.
//!
//! Invariant: entries are sorted by their [`Origin`], and `next` scans only when there are none.
//! Only those that were peeked can be dropped, since their text can be scanned again.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, collections::VecDeque};
use core::mem;

use crate::Span;
use crate::tables::Action;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Origin {
    /// From `emit`. Its span is not known until its turn comes.
    Emitted,
    /// The item of the match whose callback emitted.
    Matched,
    /// From the match that `peek` found: what its callback emitted, and then its own item.
    Peeked,
}

/// `S` is the lexer's status.
#[derive(Clone)]
pub(crate) struct Entry<T, E, S> {
    /// `None` for a match that was skipped, or for the end of the input.
    pub item: Option<Result<T, E>>,
    pub span: Span,
    pub origin: Origin,
    /// For an error, the action whose value could not be made, or else `NO_MATCH`.
    pub action: Action,
    /// The status after a peeked match, unless that made only a plain token.
    pub status: Option<S>,
}

/// One entry is kept in place, so that `peek` needs no allocator. Only `emit` makes more.
#[derive(Clone, Default)]
pub(crate) enum Queue<T, E, S> {
    #[default]
    Empty,
    One(Entry<T, E, S>),
    /// It is never empty.
    #[cfg(feature = "alloc")]
    #[expect(clippy::box_collection, reason = "the box keeps the scanner small")]
    Many(Box<VecDeque<Entry<T, E, S>>>),
}

impl<T, E, S> Queue<T, E, S> {
    pub fn is_empty(&self) -> bool {
        matches!(self, Queue::Empty)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&Entry<T, E, S>> {
        match self {
            Queue::Empty => None,
            Queue::One(entry) => (index == 0).then_some(entry),
            #[cfg(feature = "alloc")]
            Queue::Many(entries) => entries.get(index),
        }
    }

    #[cold]
    #[inline(never)]
    pub fn fork(&self) -> Self
    where
        Self: Clone,
    {
        self.clone()
    }

    /// How many entries have this origin or an earlier one.
    pub fn count_up_to(&self, origin: Origin) -> usize {
        match self {
            Queue::Empty => 0,
            Queue::One(entry) => usize::from(entry.origin <= origin),
            #[cfg(feature = "alloc")]
            Queue::Many(entries) => entries.partition_point(|entry| entry.origin <= origin),
        }
    }

    /// The span of an emitted token: empty, at the start of the match that emitted it, or else at
    /// the `end` of the current token.
    pub fn emitted_span(&self, end: usize) -> Span {
        let behind = self.get(self.count_up_to(Origin::Emitted));
        let at: usize = behind
            .filter(|entry| entry.origin == Origin::Matched)
            .map_or(end, |entry| entry.span.start);
        at..at
    }

    pub fn pop_front(&mut self) -> Option<Entry<T, E, S>> {
        match mem::take(self) {
            Queue::Empty => None,
            Queue::One(entry) => Some(entry),
            #[cfg(feature = "alloc")]
            Queue::Many(mut entries) => {
                let first = entries.pop_front()?;
                // Once the first item of a peeked match is taken, the others are there to stay.
                if first.origin == Origin::Peeked {
                    for (behind, entry) in entries.iter_mut().rev().enumerate() {
                        entry.origin = if behind == 0 { Origin::Matched } else { Origin::Emitted };
                    }
                }
                if !entries.is_empty() {
                    *self = Queue::Many(entries);
                }
                Some(first)
            }
        }
    }

    /// Adds an entry behind the others of its origin. A matched one goes ahead of them, since it
    /// meets another only if its callback called `next`, and it then comes first in the input.
    pub fn insert(&mut self, entry: Entry<T, E, S>) {
        *self = match mem::take(self) {
            Queue::Empty => Queue::One(entry),
            #[cfg(not(feature = "alloc"))]
            Queue::One(_) => unreachable!("only `emit` makes a second entry"),
            #[cfg(feature = "alloc")]
            Queue::One(first) => Queue::many(Box::new(VecDeque::from([first])), entry),
            #[cfg(feature = "alloc")]
            Queue::Many(entries) => Queue::many(entries, entry),
        };
    }

    #[cfg(feature = "alloc")]
    #[expect(clippy::box_collection, reason = "the box is kept as it is")]
    fn many(mut entries: Box<VecDeque<Entry<T, E, S>>>, entry: Entry<T, E, S>) -> Self {
        let ahead = if entry.origin == Origin::Peeked { Origin::Peeked } else { Origin::Emitted };
        entries.insert(entries.partition_point(|other| other.origin <= ahead), entry);
        Queue::Many(entries)
    }

    /// Drops what was peeked.
    #[inline]
    pub fn unpeek(&mut self) {
        if !self.is_empty() {
            self.drop_peeked();
        }
    }

    #[inline(never)]
    fn drop_peeked(&mut self) {
        match (self.count_up_to(Origin::Matched), &mut *self) {
            (0, _) => *self = Queue::Empty,
            #[cfg(feature = "alloc")]
            (len, Queue::Many(entries)) => entries.truncate(len),
            _ => {}
        }
    }

    /// Drops everything, except tokens that a callback which is still running has emitted.
    #[inline]
    pub fn forget(&mut self) {
        self.unpeek();
        if self.get(self.count_up_to(Origin::Emitted)).is_some() {
            *self = Queue::Empty;
        }
    }
}
