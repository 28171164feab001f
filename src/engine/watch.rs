//! What the scans of a document have depended on, besides their own text and the state before it.

use core::sync::atomic::Ordering::Relaxed;

use super::word::Word;

/// It is written through `&self`, and must be atomic for a scanner to be `Sync`.
#[derive(Default)]
pub struct Watch {
    reach: Word,
    is_placed: Word,
}

impl Watch {
    /// Notes that the text up to `offset` was read, and whether it also mattered where the token is
    /// or what is before it.
    pub fn note(&self, offset: usize, is_placed: bool) {
        self.reach.store(offset.max(self.reach.load(Relaxed)), Relaxed);
        self.is_placed.store(usize::from(is_placed) | self.is_placed.load(Relaxed), Relaxed);
    }

    /// The furthest offset that was noted, and whether any place mattered.
    pub fn get(&self) -> (usize, bool) {
        (self.reach.load(Relaxed), self.is_placed.load(Relaxed) != 0)
    }
}
