//! How far callbacks have read.
//!
//! Invariant: each method of the scanner that shows a callback more than its lexeme notes it here. A
//! document then knows which edits can change the result. A stream has only so much input, and never
//! takes a result that needed more for the one that the whole input would give.

use core::sync::atomic::Ordering::Relaxed;

use super::word::Word;

/// The reach of a callback that has read all the input after its token.
pub const ALL_AHEAD: usize = usize::MAX - 1;
/// The reach of one that may have read anything, and have seen any offset.
pub const ALL_INPUT: usize = usize::MAX;

/// It is written through `&self`, and must be atomic for a scanner to be `Sync`.
pub struct ReadRecord {
    /// The offset of the scanner's `source` in the whole input.
    pub origin: usize,
    /// The last offset that a callback may depend on.
    limit: usize,
    reach: Word,
    uses_offsets: Word,
    refused_bumps: u16,
    /// Whether the source ends where a feed was flushed, which is not the end of the input.
    pub ends_at_flush: bool,
}

/// A record that was never started, as in a clone, counts as having read everything.
impl Default for ReadRecord {
    fn default() -> Self {
        let (origin, reach, uses_offsets, refused_bumps, ends_at_flush) = Default::default();
        let record = ReadRecord {
            origin,
            limit: ALL_INPUT,
            reach,
            uses_offsets,
            refused_bumps,
            ends_at_flush,
        };
        record.request(ALL_INPUT);
        record
    }
}

impl ReadRecord {
    /// Forgets what was read, and grants requests up to `limit`.
    #[inline]
    pub fn start(&mut self, limit: usize) {
        (self.limit, self.reach, self.uses_offsets) = (limit, Word::default(), Word::default());
    }

    /// Notes a request for the input up to `offset`, and tells whether it is granted. After one
    /// refusal none is, so that a callback that loops over the input sees it end.
    #[inline]
    pub fn request(&self, offset: usize) -> bool {
        self.reach.store(offset.max(self.reach()), Relaxed);
        !self.is_past_limit()
    }

    #[inline]
    pub fn note_offsets(&self) {
        self.uses_offsets.store(1, Relaxed);
    }

    /// A refused `bump` does not move, so a loop that ignores the end of the input would hang.
    pub fn note_refused_bump(&mut self) {
        self.refused_bumps = (self.refused_bumps.checked_add(1))
            .expect("a callback keeps bumping beyond the stream's lookahead");
    }

    /// The furthest offset that was asked for.
    #[inline]
    pub fn reach(&self) -> usize {
        self.reach.load(Relaxed)
    }

    #[inline]
    pub fn is_past_limit(&self) -> bool {
        self.reach() > self.limit
    }

    /// Whether it mattered where a token is, or what is before it.
    pub fn uses_offsets(&self) -> bool {
        self.uses_offsets.load(Relaxed) != 0 || self.reach() == ALL_INPUT
    }

    pub fn fork(&self) -> Self {
        ReadRecord { origin: self.origin, limit: self.limit, ..ReadRecord::default() }
    }
}
