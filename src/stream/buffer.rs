//! The part of a stream that is in memory.
//!
//! Invariant: for text, `bytes[..valid]` is UTF-8. What follows is the start of a character, or
//! was never text; it is kept, since a protocol may go on in another form.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::Source;

pub(super) struct Buffer<S: ?Sized> {
    bytes: Vec<u8>,
    valid: usize,
    is_malformed: bool,
    /// The offset of `bytes` in the whole input.
    origin: usize,
    source: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized> Buffer<S> {
    pub fn new() -> Self {
        Buffer { bytes: Vec::new(), valid: 0, is_malformed: false, origin: 0, source: PhantomData }
    }

    #[inline(always)]
    #[expect(unsafe_code)]
    pub fn source(&self) -> &S {
        // SAFETY: `valid` is within `bytes`, and for text it ends a prefix that is UTF-8.
        unsafe { S::from_valid(self.bytes.get_unchecked(..self.valid)) }
    }

    #[inline(always)]
    pub fn origin(&self) -> usize {
        self.origin
    }

    /// The offset after the last byte that can be scanned.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.origin + self.valid
    }

    /// All that is in memory from `offset` on, be it text or not.
    pub fn bytes_from(&self, offset: usize) -> &[u8] {
        &self.bytes[offset - self.origin..]
    }

    /// Whether the bytes after `end` can never become text.
    pub fn is_malformed(&self) -> bool {
        self.is_malformed
    }

    /// Whether offsets still fit a `usize` after `len` more bytes, with a little room for sums.
    pub fn can_count(&self, len: usize) -> bool {
        (self.origin + self.bytes.len()).saturating_add(len) < usize::MAX - (1 << 12)
    }

    /// Whether `len` more bytes fit without moving those that are there.
    pub fn has_room(&self, len: usize) -> bool {
        len <= self.bytes.capacity() - self.bytes.len()
    }

    /// A copy with room for `len` more bytes, and as many again as there are.
    pub fn copy_with_room(&self, len: usize) -> Self {
        let mut bytes: Vec<u8> = Vec::with_capacity(2 * self.bytes.len() + len);
        bytes.extend_from_slice(&self.bytes);
        Buffer { bytes, ..*self }
    }

    pub fn append(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
        if self.is_malformed {
            return;
        }
        let new = &self.bytes[self.valid..];
        match if S::TEXT { str::from_utf8(new).err() } else { None } {
            Some(error) => {
                self.valid += error.valid_up_to();
                self.is_malformed = error.error_len().is_some();
            }
            None => self.valid = self.bytes.len(),
        }
    }

    /// Where to cut so that nothing from `needed` on is lost. Cutting only when half of the bytes
    /// go keeps the copying linear.
    pub fn cut_before(&self, needed: usize) -> Option<usize> {
        let len = self.source().floor(needed.saturating_sub(self.origin));
        (len > 0 && 2 * len >= self.bytes.len()).then_some(self.origin + len)
    }

    pub fn discard_before(&mut self, offset: usize) {
        let len = self.source().floor(offset - self.origin);
        self.bytes.drain(..len);
        (self.origin, self.valid) = (self.origin + len, self.valid - len);
    }
}
