//! What a callback on a stream may see of the input. A request for more is recorded, so that the
//! callback's result is never taken for the one that it would give on the whole input.

use core::sync::atomic::Ordering::Relaxed;

use super::word::Word;

#[derive(Default)]
pub struct Window {
    /// The offset of the scanner's `source` in the whole input.
    pub origin: usize,
    /// The last offset that the callback may depend on.
    limit: usize,
    /// Whether the source ends where a feed was flushed, which is not the end of the input.
    pub is_piece: bool,
    /// It is set through `&self`, and must be atomic for a scanner to be `Sync`.
    overreached: Word,
    refused_bumps: u16,
}

impl Window {
    pub fn new(origin: usize, limit: usize, is_piece: bool) -> Self {
        Window { origin, limit, is_piece, ..Window::default() }
    }

    /// Whether the input up to `offset` may be used. After one refusal none may, so that a
    /// callback that loops over the input sees it end.
    pub fn reach(&self, offset: usize) -> bool {
        if offset > self.limit {
            self.refuse();
        }
        !self.overreached()
    }

    /// Records a request that a stream can never grant.
    pub fn refuse(&self) {
        self.overreached.store(1, Relaxed);
    }

    /// A refused `bump` does not move, so a loop that ignores the end of the input would hang.
    pub fn refuse_bump(&mut self) {
        self.refused_bumps = self
            .refused_bumps
            .checked_add(1)
            .expect("a callback keeps bumping beyond the stream's lookahead");
    }

    #[inline]
    pub fn overreached(&self) -> bool {
        self.overreached.load(Relaxed) != 0
    }

    /// The window of a clone. A clone is made to scan ahead, and nobody would hear from it, so
    /// making one counts as asking for everything.
    pub fn fork(&self) -> Self {
        self.refuse();
        Window::new(self.origin, self.limit, self.is_piece)
    }
}
