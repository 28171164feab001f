//! The buffered tokens that `next` can take with no further checks.

use std::boxed::Box;

use super::{Buffer, CAPACITY};
use crate::engine::Match;

#[derive(Default)]
pub(crate) struct Ready {
    pub cursor: usize,
    /// Zero while the scanner may be out of step. Otherwise there is a buffer, and this is at
    /// most its capacity.
    limit: usize,
    /// The offset of the block.
    pub(super) base: usize,
    buffer: Option<Box<Buffer>>,
}

impl Ready {
    /// The token at the cursor, and the cursor after it.
    #[inline(always)]
    #[expect(unsafe_code)]
    pub fn front(&self) -> Option<(Match, usize)> {
        let index = self.cursor;
        if index >= self.limit {
            return None;
        }
        // SAFETY: the limit is above zero, which only `open` allows, and only with a buffer, which
        // is never taken away. `open` also keeps the limit within the capacity.
        let tokens = unsafe {
            core::hint::assert_unchecked(index < CAPACITY);
            &self.buffer.as_ref().unwrap_unchecked().tokens
        };
        let (start, end) = (
            self.base + usize::from(tokens.starts[index]),
            self.base + usize::from(tokens.ends[index]),
        );
        Some((Match { action: tokens.actions[index], start, end }, index + 1))
    }

    /// Lets the tokens before `limit` be taken.
    #[inline]
    pub fn open(&mut self, limit: usize) {
        self.limit = if self.buffer.is_some() { limit.min(CAPACITY) } else { 0 };
    }

    /// Returns the limit, for opening again.
    #[inline(always)]
    pub fn close(&mut self) -> usize {
        core::mem::take(&mut self.limit)
    }

    pub(super) fn is_allocated(&self) -> bool {
        self.buffer.is_some()
    }

    /// The buffer, and the cursor to move over it.
    #[inline]
    pub(super) fn parts(&mut self) -> (&mut Buffer, &mut usize) {
        (self.buffer.get_or_insert_with(Buffer::new), &mut self.cursor)
    }
}
