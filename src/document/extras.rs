//! The copies of the extras that a document's stretches start from.
//!
//! Invariant: the first copy holds the extras at the start of the text. Extras that own memory may
//! grow with the text, so there are at most `MOST` copies of those, which equal stretches share.

use alloc::vec::Vec;

const MOST: usize = 48;

/// The last copies are kept for long stretches, so that they spread over the whole text.
const SPREAD: usize = 16;

/// The copies during an edit. An index counts through `old` and then `new`.
pub(super) struct Copies<'d, Extras> {
    pub old: &'d [Extras],
    pub new: Vec<Extras>,
    /// The offset of the last stretch that got a copy.
    pub last_offset: usize,
}

impl<Extras: Clone + PartialEq> Copies<'_, Extras> {
    /// The index of a copy of `extras`, for a stretch at `offset` in a text of `len` bytes, if one
    /// can be afforded.
    pub fn index_of(&mut self, extras: &Extras, offset: usize, len: usize) -> Option<usize> {
        let count: usize = self.old.len() + self.new.len();
        let mut latest = self.old.iter().chain(&self.new).rev().take(MOST);
        let is_far: bool = offset.saturating_sub(self.last_offset) >= len / SPREAD;
        let most: usize = if is_far { MOST } else { MOST - SPREAD };
        let index: usize = match latest.position(|copy| copy == extras) {
            Some(back) => count - 1 - back,
            None if core::mem::needs_drop::<Extras>() && count >= most => return None,
            None => {
                self.new.push(extras.clone());
                count
            }
        };
        self.last_offset = offset;
        Some(index)
    }
}
