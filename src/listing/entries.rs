//! The kinds and spans of a list that is growing. Entries are written straight into the vectors' spare
//! room, since pushing on two vectors would take a quarter of the scan's time.
//!
//! Invariant: both vectors have the same number of slots, and those before `len` have been written.

#![cfg_attr(not(feature = "forbid_unsafe"), expect(unsafe_code))]

use alloc::vec::Vec;
use core::mem::take;
use core::ops::ControlFlow;

use crate::Span;

/// The slots of a [`Room`]. An index of one byte needs no check.
pub(super) const ROOM: usize = 256;

/// The most slots that a list takes on the heap before it trusts the density of its tokens.
const FIRST_CAPACITY: usize = 8 << 10;

/// However long the rest of the source, a list grows by at most this many times its entries. So its
/// memory keeps in step with the tokens.
const MOST_GROWTH: u64 = 16;

#[cfg(not(feature = "forbid_unsafe"))]
type Slot<V> = core::mem::MaybeUninit<V>;
#[cfg(feature = "forbid_unsafe")]
type Slot<V> = core::num::Wrapping<V>;

#[inline(always)]
fn written<V>(value: V) -> Slot<V> {
    #[cfg(not(feature = "forbid_unsafe"))]
    return Slot::new(value);
    #[cfg(feature = "forbid_unsafe")]
    return core::num::Wrapping(value);
}

/// The slot must be one of those before `len`.
#[inline(always)]
fn read<V>(slot: Slot<V>) -> V {
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: the callers, which are all in this module, keep to the slots that have been written.
    return unsafe { slot.assume_init() };
    #[cfg(feature = "forbid_unsafe")]
    return slot.0;
}

/// A slot that is still to be written. Only a build without `unsafe` takes the time to fill it.
#[inline(always)]
fn blank<V>(_filler: V) -> Slot<V> {
    #[cfg(not(feature = "forbid_unsafe"))]
    return Slot::uninit();
    #[cfg(feature = "forbid_unsafe")]
    return written(_filler);
}

/// The slots with which a list starts. They are on the stack, so that a short list is allocated only
/// once, at its final size.
pub(super) struct FirstSlots<K> {
    kinds: [Slot<K>; 2 * ROOM],
    spans: [[Slot<u32>; 2]; 2 * ROOM],
}

impl<K: Copy> FirstSlots<K> {
    #[inline(always)]
    pub fn new(any_kind: K) -> Self {
        FirstSlots { kinds: [blank(any_kind); 2 * ROOM], spans: [[blank(0); 2]; 2 * ROOM] }
    }
}

pub(crate) struct Entries<'f, K> {
    /// These are in use while the vectors are empty.
    first: &'f mut FirstSlots<K>,
    kinds: Vec<Slot<K>>,
    spans: Vec<[Slot<u32>; 2]>,
    len: usize,
    /// The part of the source that is to be listed.
    extent: Span,
    any_kind: K,
}

impl<'f, K: Copy> Entries<'f, K> {
    #[inline]
    pub(super) fn new(first: &'f mut FirstSlots<K>, extent: Span, any_kind: K) -> Self {
        Entries { first, kinds: Vec::new(), spans: Vec::new(), len: 0, extent, any_kind }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn span(&self, index: usize) -> Span {
        let spans: &[_] = if self.kinds.is_empty() { &self.first.spans } else { &self.spans };
        let [start, end] = spans[..self.len][index];
        read(start) as usize..read(end) as usize
    }

    pub(super) fn kind(&self, index: usize) -> K {
        let kinds: &[_] = if self.kinds.is_empty() { &self.first.kinds } else { &self.kinds };
        read(kinds[..self.len][index])
    }

    #[inline(always)]
    pub(super) fn set_kind(&mut self, index: usize, kind: K) {
        let kinds: &mut [_] =
            if self.kinds.is_empty() { &mut self.first.kinds } else { &mut self.kinds };
        kinds[index] = written(kind);
    }

    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline(never)]
    pub(super) fn push(&mut self, kind: K, span: Span) {
        self.room(span.end).push(kind, span);
    }

    /// The slots after the last entry, when the source is listed up to `position`.
    #[inline(always)]
    pub(super) fn room(&mut self, position: usize) -> Room<'_, K> {
        if self.len + ROOM > self.kinds.len().max(2 * ROOM) {
            self.grow(position);
        }
        let (kinds, spans): (&mut [_], &mut [_]) = match self.kinds.is_empty() {
            true => (&mut self.first.kinds, &mut self.first.spans),
            false => (&mut self.kinds, &mut self.spans),
        };
        let slots = kinds[self.len..].first_chunk_mut().zip(spans[self.len..].first_chunk_mut());
        let (kinds, spans) = slots.expect("the list has grown");
        Room { kinds, spans, count: 0, len: &mut self.len }
    }

    /// It expects the rest of the source to be like what has been seen, so that a list is seldom moved.
    #[inline(never)]
    fn grow(&mut self, position: usize) {
        let left: usize = self.extent.end.saturating_sub(position);
        let seen = position.saturating_sub(self.extent.start).max(1) as u64;
        let expected = (self.len as u64).saturating_mul(left as u64) / seen;
        let mut more = expected.min(self.len as u64 * MOST_GROWTH) as usize;
        more += (self.len + more) / 16;
        if self.kinds.is_empty() {
            more = more.max((left / 3).min(FIRST_CAPACITY));
        }
        let slots: usize = self.len + ROOM + more;
        self.move_to_heap(slots);
        self.spans.resize_with(slots, || [blank(0); 2]);
        self.kinds.resize_with(slots, || blank(self.any_kind));
    }

    /// Leaves just the entries in the vectors, with room for so many slots.
    #[inline(always)]
    fn move_to_heap(&mut self, slots: usize) {
        self.kinds.truncate(self.len);
        self.spans.truncate(self.len);
        if !self.kinds.is_empty() {
            self.spans.reserve_exact(slots - self.len);
            self.kinds.reserve_exact(slots - self.len);
        } else {
            (self.spans, self.kinds) = (Vec::with_capacity(slots), Vec::with_capacity(slots));
            self.spans.extend_from_slice(&self.first.spans[..self.len]);
            self.kinds.extend_from_slice(&self.first.kinds[..self.len]);
        }
    }

    #[inline(always)]
    pub(super) fn finish(&mut self) -> (Vec<K>, Vec<[u32; 2]>) {
        self.move_to_heap(self.len);
        // An entry may take ten bytes. Allocators reuse a large vector best if it is not cut down.
        if self.spans.capacity() * (8 + size_of::<K>()) > 10 * self.len {
            self.kinds.shrink_to_fit();
            self.spans.shrink_to_fit();
        }
        // These keep their memory, and compile to nothing.
        let spans = take(&mut self.spans).into_iter().map(|[start, end]| [read(start), read(end)]);
        self.len = 0;
        (take(&mut self.kinds).into_iter().map(read).collect(), spans.collect())
    }
}

/// Adds entries, with their count in a register until it is dropped.
pub(super) struct Room<'e, K> {
    kinds: &'e mut [Slot<K>; ROOM],
    spans: &'e mut [[Slot<u32>; 2]; ROOM],
    count: usize,
    len: &'e mut usize,
}

impl<K> Room<'_, K> {
    /// How many entries it has taken.
    #[inline(always)]
    fn count(&self) -> usize {
        self.count % ROOM
    }

    /// The index in the list of the entry that is pushed next.
    #[inline(always)]
    pub fn next_index(&self) -> usize {
        *self.len + self.count()
    }

    #[inline(always)]
    pub fn can_take(&self, entries: usize) -> bool {
        self.count < ROOM - entries
    }

    #[inline(always)]
    pub fn push(&mut self, kind: K, span: Span) {
        self.kinds[self.count()] = written(kind);
        self.spans[self.count()] = [written(span.start as u32), written(span.end as u32)];
        self.count += 1;
    }

    /// Asks for an entry for each of the `bits`, given its place in the room. An entry that does not
    /// count is replaced by the next. The first `Break` ends this.
    #[inline(always)]
    pub fn push_each<B>(
        &mut self,
        mut bits: u64,
        mut entry: impl FnMut(usize, usize) -> ControlFlow<B, (K, Span, bool)>,
    ) -> ControlFlow<B> {
        assert!(self.can_take(u64::BITS as usize));
        while bits != 0 {
            let (kind, span, counts) = entry(bits.trailing_zeros() as usize, self.count)?;
            #[cfg(not(feature = "forbid_unsafe"))]
            // SAFETY: there was room for an entry for each bit, and each round clears one.
            unsafe {
                core::hint::assert_unchecked(self.count < ROOM)
            };
            self.kinds[self.count] = written(kind);
            self.spans[self.count] = [written(span.start as u32), written(span.end as u32)];
            (bits, self.count) = (bits & (bits - 1), self.count + usize::from(counts));
        }
        ControlFlow::Continue(())
    }
}

impl<K> Drop for Room<'_, K> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.len += self.count();
    }
}
