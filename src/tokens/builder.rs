//! A list that is growing.
//!
//! Invariant: its entries are those of the list, and then those of the *batch*. An entry reaches the
//! batch by two stores, where pushing it on two vectors would take a quarter of the scan's time.

use alloc::vec::Vec;

use super::list::List;
use crate::tables::Action;
use crate::tables::layout::masks::WINDOW;
use crate::{Span, Tokenize};

/// An index of one byte needs no check.
pub(super) const BATCH: usize = 256;

/// The most entries for which there is room before the density of tokens is known.
const FIRST_CAPACITY: usize = 4 << 10;

/// However long the rest of the source, a list grows to at most this many times its entries. So its
/// memory keeps in step with the tokens.
const MOST_GROWTH: u64 = 16;

/// An entry of the batch whose action is still to be carried out.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub index: u8,
    /// The previous class before it.
    pub class: u8,
    pub action: Action,
}

pub(super) struct Batch<K> {
    kinds: [Option<K>; BATCH],
    spans: [[u32; 2]; BATCH],
    pub calls: [Call; WINDOW],
    /// It is under `BATCH`.
    pub len: usize,
}

impl<K: Copy> Batch<K> {
    #[inline(always)]
    pub fn new() -> Self {
        let call = Call { index: 0, class: 0, action: 0 };
        Batch { kinds: [None; BATCH], spans: [[0; 2]; BATCH], calls: [call; WINDOW], len: 0 }
    }

    /// Writes an entry, which counts once `len` is past it.
    #[inline(always)]
    pub fn set(&mut self, index: u8, kind: Option<K>, span: Span) {
        self.kinds[usize::from(index)] = kind;
        self.spans[usize::from(index)] = [span.start as u32, span.end as u32];
    }

    /// Makes the entry at `index` the next to be pushed, and gives the span that it had.
    #[inline]
    pub fn take_back(&mut self, index: u8) -> [u32; 2] {
        self.len = index.into();
        self.spans[self.len]
    }
}

pub(super) struct Builder<'b, 's, T: Tokenize<'s>> {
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
        self.list.kinds.len() + self.batch.len
    }

    #[inline]
    pub fn push(&mut self, kind: T::Kind, span: Span) {
        let index = self.batch.len as u8;
        self.batch.set(index, Some(kind), span.clone());
        self.batch.len = usize::from(index) + 1;
        if self.batch.len == BATCH {
            self.flush(span.end);
        }
    }

    /// The end of the last entry, if there are more than `count`.
    #[inline]
    pub fn end_since(&self, count: usize) -> Option<usize> {
        let last = self.batch.spans.get(self.batch.len.wrapping_sub(1)).or(self.list.spans.last());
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
        let count: usize = core::mem::take(&mut self.batch.len);
        let Some(any) = self.batch.kinds[0] else { return };
        self.reserve(count, position);
        self.list.kinds.extend(self.batch.kinds[..count].iter().map(|kind| kind.unwrap_or(any)));
        self.list.spans.extend_from_slice(&self.batch.spans[..count]);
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
