//! What the walks share: the job, and its result.

use super::table::{Meaning, Table};
use crate::tables::Tables;
use crate::tables::layout::CONTEXTS;

/// The bytes that a kernel takes at a time.
pub(super) const CHUNK: usize = 64;

/// The longest block. A 64th of it is no power of two, so lanes fall in different cache sets.
pub(crate) const BLOCK: usize = 64 * 720;

/// The most bytes whose tokens are extracted at a time.
pub(super) const SEGMENT: usize = 29 * CHUNK;

/// The states of a segment, between two chunks of padding. The last byte of the first is the state
/// before the segment.
pub(super) type States = [u8; SEGMENT + 2 * CHUNK];

/// A block to walk: up to about `len` bytes from `start`, which is not zero.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub tables: &'static Tables,
    pub table: &'static Table,
    pub bytes: &'a [u8],
    pub start: usize,
    pub len: usize,
}

impl Job<'_> {
    /// The one of `origins` for a token that starts at `offset`.
    #[inline(never)]
    pub(super) fn start_state(&self, origins: &[u8; CONTEXTS], offset: usize) -> u8 {
        origins[self.tables.context_before(self.bytes, offset).min(CONTEXTS - 1)]
    }

    /// Replaces each lead byte that has its bit in `mixed` by the column that stands in for the
    /// class of its character. The chunk's text is at `start`.
    #[inline(never)]
    pub(super) fn replace_leads(&self, chunk: &mut [u8; CHUNK], start: usize, mut mixed: u64) {
        let (classes, stand_ins, bytes) = (self.tables.classes, self.table.stand_ins, self.bytes);
        while mixed != 0 {
            let index = mixed.trailing_zeros() as usize;
            let (class, _) = classes.read_wide(bytes, start + index, bytes[start + index]);
            chunk[index] = stand_ins[usize::from(class)];
            mixed &= mixed - 1;
        }
    }
}

/// A walked and repaired block, whose memory holds the state after each byte.
pub(super) struct Walk {
    /// Whether it had 64 lanes, in the memory of the AVX-512 kernel.
    pub is_wide: bool,
    pub meaning: &'static Meaning,
    pub len: usize,
    /// The cost of walking wrong guesses again, in bytes of the scalar walk's repair.
    pub repaired: usize,
}
