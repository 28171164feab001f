//! The part of a stream that is in memory.
//!
//! Invariant: for text, `bytes[..valid]` is UTF-8. What follows is the start of a character, or
//! was never text; it is kept, since a protocol may go on in another form.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::Source;

pub(super) struct Buffer<S: ?Sized> {
    bytes: Vec<u8>,
    /// The bytes from here on are room for a read, which is zeroed only once.
    filled: usize,
    valid: usize,
    is_malformed: bool,
    /// The offset of `bytes` in the whole input.
    origin: usize,
    source: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized> Buffer<S> {
    pub fn new() -> Self {
        Buffer {
            bytes: Vec::new(),
            filled: 0,
            valid: 0,
            is_malformed: false,
            origin: 0,
            source: PhantomData,
        }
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
        &self.bytes[offset - self.origin..self.filled]
    }

    /// Whether the bytes after `end` can never become text.
    pub fn is_malformed(&self) -> bool {
        self.is_malformed
    }

    /// Whether offsets still fit a `usize` after `len` more bytes, with a little room for sums.
    pub fn can_count(&self, len: usize) -> bool {
        (self.origin + self.filled).saturating_add(len) < usize::MAX - (1 << 12)
    }

    /// Whether `len` more bytes fit without moving those that are there.
    pub fn has_room(&self, len: usize) -> bool {
        len <= self.bytes.capacity() - self.filled
    }

    /// A copy with room for `len` more bytes, and as many again as there are.
    pub fn copy_with_room(&self, len: usize) -> Self {
        let mut bytes: Vec<u8> = Vec::with_capacity(2 * self.filled + len);
        bytes.extend_from_slice(&self.bytes[..self.filled]);
        Buffer { bytes, ..*self }
    }

    pub fn append(&mut self, bytes: &[u8]) {
        self.bytes.truncate(self.filled);
        self.bytes.extend_from_slice(bytes);
        self.fill(bytes.len());
    }

    /// Room for `len` bytes after those that there are.
    #[cfg(feature = "std")]
    pub fn spare(&mut self, len: usize) -> &mut [u8] {
        if self.bytes.len() < self.filled + len {
            self.bytes.resize(self.filled + len, 0);
        }
        &mut self.bytes[self.filled..][..len]
    }

    /// Takes the first `len` bytes of the room as input.
    pub fn fill(&mut self, len: usize) {
        assert!(
            len <= self.bytes.len() - self.filled,
            "a read claims more bytes than it had room for"
        );
        self.filled += len;
        if self.is_malformed {
            return;
        }
        let new = &self.bytes[self.valid..self.filled];
        match if S::TEXT { str::from_utf8(new).err() } else { None } {
            Some(error) => {
                self.valid += error.valid_up_to();
                self.is_malformed = error.error_len().is_some();
            }
            None => self.valid = self.filled,
        }
    }

    /// Where to cut so that nothing from `needed` on is lost. Cutting only when half of the bytes
    /// go keeps the copying linear.
    pub fn cut_before(&self, needed: usize) -> Option<usize> {
        let len = self.source().floor(needed.saturating_sub(self.origin));
        (len > 0 && 2 * len >= self.filled).then_some(self.origin + len)
    }

    pub fn discard_before(&mut self, offset: usize) {
        let len = self.source().floor(offset - self.origin);
        self.bytes.copy_within(len..self.filled, 0);
        self.filled -= len;
        (self.origin, self.valid) = (self.origin + len, self.valid - len);
    }
}
