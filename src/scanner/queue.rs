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
    /// From the match that `peek` found: what its callback emitted, and then its own item. If
    /// that callback peeked too, the entries of the next match follow, and so on.
    Peeked,
}

#[derive(Clone)]
pub(crate) struct Entry<T, E> {
    /// `None` for a match that was skipped, or for the end of the input.
    pub item: Option<Result<T, E>>,
    pub span: Span,
    pub origin: Origin,
    /// For an error, the action whose value could not be made, or else `NO_MATCH`.
    pub action: Action,
    /// The previous class with which it was peeked.
    pub after: u8,
    /// Whether it was peeked with the entry before it, from one match.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "there is only one entry"))]
    pub is_same_match: bool,
}

impl<T, E> Entry<T, E> {
    #[inline(always)]
    pub fn new(item: Option<Result<T, E>>, span: Span, origin: Origin, action: Action) -> Self {
        Entry { item, span, origin, action, after: 0, is_same_match: false }
    }
}

/// One entry is kept in place, so that `peek` needs no allocator. Only `emit`, or a peeked callback
/// that peeks, makes more.
///
/// Beside the entries is the lexer's status after each peeked match. A plain token that is peeked
/// alone needs none.
#[derive(Clone, Default)]
pub(crate) enum Queue<T, E, S> {
    #[default]
    Empty,
    One(Entry<T, E>, Option<S>),
    /// It is never empty.
    #[cfg(feature = "alloc")]
    Many(Box<Many<T, E, S>>),
}

#[cfg(feature = "alloc")]
type Many<T, E, S> = (VecDeque<Entry<T, E>>, VecDeque<S>);

impl<T, E, S> Queue<T, E, S> {
    pub fn is_empty(&self) -> bool {
        matches!(self, Queue::Empty)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&Entry<T, E>> {
        match self {
            Queue::Empty => None,
            Queue::One(entry, _) => (index == 0).then_some(entry),
            #[cfg(feature = "alloc")]
            Queue::Many(many) => many.0.get(index),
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
            Queue::One(entry, _) => usize::from(entry.origin <= origin),
            #[cfg(feature = "alloc")]
            Queue::Many(many) => many.0.partition_point(|entry| entry.origin <= origin),
        }
    }

    /// It makes no call, since the caller holds an item; see `return_item`.
    #[inline(always)]
    pub fn has_emitted(&self) -> bool {
        match self {
            Queue::Empty => false,
            Queue::One(entry, _) => entry.origin == Origin::Emitted,
            #[cfg(feature = "alloc")]
            Queue::Many(many) => {
                matches!(many.0.as_slices().0, [Entry { origin: Origin::Emitted, .. }, ..])
            }
        }
    }

    /// How many entries at the front are of matches that emitted tokens and were then skipped.
    pub fn count_skipped(&self) -> usize {
        let is_skipped =
            |entry: &Entry<T, E>| entry.item.is_none() && entry.origin == Origin::Matched;
        (0..).take_while(|&index| self.get(index).is_some_and(is_skipped)).count()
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

    /// The first entry, and the status after it if it was peeked. Only in a lexer that `has_callbacks`
    /// can one match give several entries.
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn pop_front(&mut self, has_callbacks: bool) -> Option<(Entry<T, E>, Option<S>)> {
        #[cfg(feature = "alloc")]
        if let Queue::Many(many) = self {
            let (entries, statuses) = &mut **many;
            let first: Entry<T, E> = entries.pop_front()?;
            let mut status: Option<S> = None;
            // Once the first item of a peeked match is taken, its others are there to stay.
            if first.origin == Origin::Peeked {
                status = statuses.pop_front();
                let mut index: usize = 0;
                while has_callbacks && entries.get(index).is_some_and(|entry| entry.is_same_match) {
                    let is_last = entries.get(index + 1).is_none_or(|next| !next.is_same_match);
                    entries[index].origin = if is_last { Origin::Matched } else { Origin::Emitted };
                    index += 1;
                }
            }
            if entries.is_empty() {
                *self = Queue::Empty;
            }
            return Some((first, status));
        }
        let Queue::One(entry, status) = mem::take(self) else { return None };
        Some((entry, status))
    }

    /// Adds an entry behind the others of its origin. A matched one goes ahead of them, since it
    /// meets another only if its callback called `next`, and it then comes first in the input.
    #[inline(never)]
    pub fn insert(&mut self, entry: Entry<T, E>, status: Option<S>) {
        #[cfg(feature = "alloc")]
        if let Queue::Many(many) = self {
            let ahead =
                if entry.origin == Origin::Peeked { Origin::Peeked } else { Origin::Emitted };
            many.0.insert(many.0.partition_point(|other| other.origin <= ahead), entry);
            many.1.extend(status);
            return;
        }
        match mem::take(self) {
            #[cfg(feature = "alloc")]
            Queue::One(first, saved) => {
                *self = Queue::Many(Box::new(([first].into(), saved.into_iter().collect())));
                self.insert(entry, status);
            }
            _ => *self = Queue::One(entry, status),
        }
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
            (len, Queue::Many(many)) => {
                many.0.truncate(len);
                many.1.clear();
            }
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
