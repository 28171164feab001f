//! A list that is growing.
//!
//! Invariant: its entries are those of the list, and then those of the batch, which is never
//! left full.

use alloc::vec::Vec;

use super::batch::{BATCH, Batch};
use crate::list::List;
use crate::{Span, Tokenize};

/// The most entries for which there is room before the density of tokens is known.
const FIRST_CAPACITY: usize = 4 << 10;

/// However long the rest of the source, a list grows to at most this many times its entries. So its
/// memory keeps in step with the tokens.
const MOST_GROWTH: u64 = 16;

pub(crate) struct Builder<'b, 's, T: Tokenize<'s>> {
    list: List<T::Kind, T>,
    source_len: usize,
    /// It is borrowed, or it would be copied as the builder is made.
    pub batch: &'b mut Batch<T::Kind>,
}

impl<'b, 's, T: Tokenize<'s>> Builder<'b, 's, T> {
    #[inline]
    pub fn new(source_len: usize, origin: usize, batch: &'b mut Batch<T::Kind>) -> Self {
        Builder { list: List::new(origin), source_len, batch }
    }

    pub fn len(&self) -> usize {
        self.list.kinds.len() + self.batch.len()
    }

    #[inline]
    pub fn push(&mut self, kind: T::Kind, span: Span) {
        self.batch.writer().push(Some(kind), span.clone(), true);
        if self.batch.len() == BATCH - 1 {
            self.flush(span.end);
        }
    }

    /// The end of the last entry, if there are more than `count`.
    #[inline]
    pub fn end_since(&self, count: usize) -> Option<usize> {
        let last = self.batch.entries().1.last().or(self.list.spans.last());
        last.filter(|_| self.len() > count).map(|&[_, end]| end as usize)
    }

    /// Stores a token for the entry at `index`, which may be still to come. `None` is for a token
    /// that could not be made.
    pub fn store(&mut self, index: usize, token: Option<T>) {
        self.list.values.push(index, token);
    }

    pub fn finish(&mut self) -> List<T::Kind, T> {
        self.flush(self.source_len);
        let (len, list) = (self.list.kinds.len(), &mut self.list);
        // An entry may take ten bytes. Allocators reuse a large vector best if it is not cut down.
        if list.spans.capacity() * (8 + size_of::<T::Kind>()) > 10 * len
            || !list.values.values.is_empty()
        {
            list.kinds.shrink_to_fit();
            list.spans.shrink_to_fit();
            list.values.finish(len);
        }
        core::mem::replace(list, List::new(0))
    }

    /// Moves the batch to the list, when the source is listed up to `position`.
    #[inline(never)]
    pub fn flush(&mut self, position: usize) {
        self.reserve(self.batch.len(), position);
        let (kinds, spans) = self.batch.entries();
        let Some(&Some(any)) = kinds.first() else { return };
        self.list.kinds.extend(kinds.iter().map(|kind| kind.unwrap_or(any)));
        self.list.spans.extend_from_slice(spans);
        self.batch.set_len(0);
    }

    /// Makes room for `count` more entries, which end at `position`. It expects the rest of the source
    /// to be like what has been seen, so that a list is seldom moved.
    #[inline(never)]
    fn reserve(&mut self, count: usize, position: usize) {
        let list: &mut List<T::Kind, T> = &mut self.list;
        if list.spans.capacity() - list.kinds.len() >= count {
            return;
        }
        let (len, left) = (list.kinds.len() + count, self.source_len.saturating_sub(position));
        let seen: u64 = position.saturating_sub(list.origin).max(1) as u64;
        let expected: u64 = (len as u64).saturating_mul(left as u64) / seen;
        let more: usize = if list.kinds.is_empty() && left / 3 <= FIRST_CAPACITY {
            left / 3
        } else {
            let expected: usize = expected.min(len as u64 * MOST_GROWTH) as usize;
            expected + (len + expected) / 16
        };
        list.spans.reserve_exact(count + more);
        list.kinds.reserve_exact(count + more);
        let values: &mut Vec<Option<T>> = &mut list.values.values;
        values.reserve((values.len() as u64 * more as u64 / len as u64) as usize);
    }
}
