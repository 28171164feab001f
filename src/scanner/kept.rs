//! The text that skips with `more = true` have kept for the next item.
//!
//! Invariant: text is kept only between matches, or while a skip's callback runs. Any other match
//! takes it before its callback starts, so neither a look ahead nor a panic can hand it to a second
//! item.

/// Where the kept text starts. No offset is as high as the value for "nothing".
#[derive(Clone, Copy)]
pub(crate) struct Kept(usize);

impl Default for Kept {
    fn default() -> Self {
        Kept(usize::MAX)
    }
}

impl Kept {
    pub fn item_start(self, match_start: usize) -> usize {
        self.0.min(match_start)
    }

    /// As `item_start`, and nothing is kept afterwards.
    #[inline]
    pub fn take(&mut self, match_start: usize) -> usize {
        core::mem::take(self).item_start(match_start)
    }

    pub fn keep_from(&mut self, start: usize) {
        self.0 = start;
    }
}
