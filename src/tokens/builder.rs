//! A list that is growing.
//!
//! Invariant: its entries are those of the list, and then those of the *batch*. An entry reaches the
//! batch by two stores, where pushing it on two vectors would take a quarter of the scan's time.

use alloc::vec::Vec;

use super::list::Tokens;
use super::values::Values;
use crate::{Span, Tokenize};

const BATCH: usize = 128;

/// The most entries for which there is room before the density of tokens is known.
const FIRST_CAPACITY: usize = 4 << 10;

/// However long the rest of the source, a list grows to at most this many times its entries. So its
/// memory keeps in step with the tokens.
const MOST_GROWTH: u64 = 16;

pub(super) struct Builder<'s, T: Tokenize<'s>> {
    list: Tokens<'s, T>,
    /// Where the scanner stood at first.
    origin: usize,
    batch_kinds: [Option<T::Kind>; BATCH],
    batch_spans: [[u32; 2]; BATCH],
    /// It is under `BATCH`.
    batched: usize,
}

impl<'s, T: Tokenize<'s>> Builder<'s, T> {
    #[inline]
    pub fn new(source: &'s T::Source, origin: usize) -> Self {
        let list = Tokens { source, kinds: Vec::new(), spans: Vec::new(), values: Values::new() };
        Builder {
            list,
            origin,
            batch_kinds: [None; BATCH],
            batch_spans: [[0; 2]; BATCH],
            batched: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.list.len() + self.batched
    }

    #[inline]
    pub fn push(&mut self, kind: T::Kind, span: Span) {
        let index: usize = self.batched % BATCH;
        self.batch_kinds[index] = Some(kind);
        self.batch_spans[index] = [span.start as u32, span.end as u32];
        self.batched = index + 1;
        if self.batched == BATCH {
            self.flush(span.end);
        }
    }

    /// Stores a token for the entry at `index`, which may be still to come. `None` is for a token
    /// that could not be made.
    pub fn store(&mut self, index: usize, token: Option<T>) {
        self.list.values.push(index, token);
    }

    /// Adds many entries at once: these `spans`, and as many kinds by `add_kinds`.
    #[cfg_attr(
        any(not(feature = "std"), feature = "forbid_unsafe"),
        expect(dead_code, reason = "only blocks need it")
    )]
    #[inline]
    pub fn extend(&mut self, spans: &[[u32; 2]], add_kinds: impl FnOnce(&mut Vec<T::Kind>)) {
        let Some(&[_, end]) = spans.last() else { return };
        if self.batched > 0 || self.list.spans.capacity() - self.list.len() < spans.len() {
            self.reserve(self.batched + spans.len(), end as usize);
            self.flush(end as usize);
        }
        self.list.spans.extend_from_slice(spans);
        add_kinds(&mut self.list.kinds);
    }

    pub fn finish(&mut self) -> Tokens<'s, T> {
        let source: &'s T::Source = self.list.source;
        self.flush(source.as_ref().len());
        let (len, list) = (self.list.len(), &mut self.list);
        // An entry may take ten bytes. Allocators reuse a large vector best if it is not cut down.
        if list.spans.capacity() * (8 + size_of::<T::Kind>()) > 10 * len
            || !list.values.values.is_empty()
        {
            list.kinds.shrink_to_fit();
            list.spans.shrink_to_fit();
            list.values.finish(len);
        }
        core::mem::replace(list, Builder::new(source, 0).list)
    }

    /// Moves the batch to the list, when the source is listed up to `position`.
    #[inline(never)]
    fn flush(&mut self, position: usize) {
        let count: usize = core::mem::take(&mut self.batched);
        let Some(any) = self.batch_kinds[0] else { return };
        self.reserve(count, position);
        self.list.kinds.extend(self.batch_kinds[..count].iter().map(|kind| kind.unwrap_or(any)));
        self.list.spans.extend_from_slice(&self.batch_spans[..count]);
    }

    /// Makes room for `count` more entries, which end at `position`. It expects the rest of the source
    /// to be like what has been seen, so that a list is seldom moved.
    #[inline(never)]
    fn reserve(&mut self, count: usize, position: usize) {
        let list: &mut Tokens<'s, T> = &mut self.list;
        if list.spans.capacity() - list.len() >= count {
            return;
        }
        let (len, left) = (list.len() + count, list.source.as_ref().len().saturating_sub(position));
        let seen: u64 = position.saturating_sub(self.origin).max(1) as u64;
        let expected: u64 = (len as u64).saturating_mul(left as u64) / seen;
        let more: usize = if list.is_empty() && left / 3 <= FIRST_CAPACITY {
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
