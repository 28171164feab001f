//! The newest entries of a growing list. An entry reaches the *batch* by two stores, where pushing it
//! on two vectors would take a quarter of the scan's time.
//!
//! Invariant: the spans before `len`, and those before `marked`, have been written. The others are
//! not cleared, since that would take a tenth of the time for a file of 400 bytes.

#![cfg_attr(not(feature = "forbid_unsafe"), expect(unsafe_code))]

use crate::Span;
use crate::tables::Action;
use crate::tables::layout::masks::WINDOW;

/// An index of one byte needs no check.
pub(crate) const BATCH: usize = 256;

#[cfg(not(feature = "forbid_unsafe"))]
type Offset = core::mem::MaybeUninit<u32>;
#[cfg(feature = "forbid_unsafe")]
type Offset = u32;

/// An entry whose action is still to be carried out.
#[derive(Clone, Copy)]
pub(crate) struct Call {
    pub index: u8,
    /// The previous class before it.
    pub class: u8,
    pub action: Action,
}

pub(crate) struct Batch<K> {
    kinds: [Option<K>; BATCH],
    spans: [[Offset; 2]; BATCH],
    pub calls: [Call; WINDOW],
    len: u8,
    marked: u8,
}

impl<K: Copy> Batch<K> {
    #[inline(always)]
    pub fn new() -> Self {
        Batch {
            kinds: [None; BATCH],
            #[cfg(not(feature = "forbid_unsafe"))]
            spans: [[Offset::uninit(); 2]; BATCH],
            #[cfg(feature = "forbid_unsafe")]
            spans: [[0; 2]; BATCH],
            calls: [Call { index: 0, class: 0, action: 0 }; WINDOW],
            len: 0,
            marked: 0,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len.into()
    }

    #[inline(always)]
    pub fn writer(&mut self) -> Writer<'_, K> {
        Writer { len: self.len, batch: self }
    }

    #[inline(always)]
    pub fn entries(&self) -> (&[Option<K>], &[[u32; 2]]) {
        let spans: &[[Offset; 2]] = &self.spans[..self.len()];
        #[cfg(not(feature = "forbid_unsafe"))]
        // SAFETY: these spans have been written, and `MaybeUninit` has the layout of its value.
        let spans: &[[u32; 2]] = unsafe { &*(&raw const *spans as *const [[u32; 2]]) };
        (&self.kinds[..self.len()], spans)
    }

    /// Makes the entry at `index`, before the mark, the next to be pushed, and gives the span that it had.
    #[inline]
    pub fn take_back(&mut self, index: u8) -> [u32; 2] {
        self.len = self.marked;
        let span: [u32; 2] = self.entries().1[usize::from(index)];
        self.len = index;
        span
    }

    /// Lets `set_len` come back to the present length.
    #[inline]
    pub fn mark(&mut self) {
        self.marked = self.len;
    }

    /// Takes entries back, or gives them again up to the mark.
    #[inline]
    pub fn set_len(&mut self, len: usize) {
        self.len = len.min(self.marked.into()) as u8;
    }
}

/// Adds to a batch, with the length in a register until it is dropped.
pub(crate) struct Writer<'b, K> {
    batch: &'b mut Batch<K>,
    len: u8,
}

impl<K> Writer<'_, K> {
    /// Writes an entry, which the next one replaces unless it `counts`. The batch must not be full.
    #[inline(always)]
    pub fn push(&mut self, kind: Option<K>, span: Span, counts: bool) {
        let [start, end]: [u32; 2] = [span.start as u32, span.end as u32];
        #[cfg(not(feature = "forbid_unsafe"))]
        let [start, end]: [Offset; 2] = [Offset::new(start), Offset::new(end)];
        let index = usize::from(self.len);
        (self.batch.kinds[index], self.batch.spans[index]) = (kind, [start, end]);
        self.len = self.len.wrapping_add(counts.into());
    }

    /// Notes a call for the entry that is pushed next.
    #[inline(always)]
    pub fn set_call(&mut self, number: usize, class: u8, action: Action) {
        self.batch.calls[number % WINDOW] = Call { index: self.len, class, action };
    }

    /// Whether the pieces of one more window might fill the batch.
    #[inline(always)]
    pub fn is_nearly_full(&self) -> bool {
        usize::from(self.len) >= BATCH - 1 - WINDOW
    }
}

impl<K> Drop for Writer<'_, K> {
    #[inline(always)]
    fn drop(&mut self) {
        self.batch.len = self.len;
    }
}
