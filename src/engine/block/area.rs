//! What the two walks share: the job, and the memory that they fill.

use super::table::{Meaning, Table};
use crate::engine::Tables;

/// The bytes that a kernel takes at a time.
pub(super) const CHUNK: usize = 64;

/// The longest block. A 64th of it is no power of two, so lanes fall in different cache sets.
pub(crate) const BLOCK: usize = 64 * 720;

/// The most bytes whose tokens are extracted at a time.
pub(super) const SEGMENT: usize = 29 * CHUNK;

/// Room before the first byte of a block.
pub(super) const FRONT: usize = 2 * CHUNK;

/// The states of a segment, between two chunks of padding. The last byte of the first is the state
/// before the segment.
pub(super) type States = [u8; SEGMENT + 2 * CHUNK];

const AREA: usize = FRONT + BLOCK + size_of::<States>();

#[repr(C, align(64))]
pub(super) struct Area {
    /// The input, as columns of the table.
    pub columns: [u8; AREA],
    /// The state after each byte.
    pub states: [u8; AREA],
}

/// A block to walk: up to about `len` bytes from `start`, which is not zero.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub tables: &'static Tables,
    pub table: &'static Table,
    pub bytes: &'a [u8],
    pub start: usize,
    pub len: usize,
}

impl Job<'_> {
    /// The column that stands in for the mixed lead byte at `offset`.
    #[inline]
    pub fn column_at(&self, offset: usize) -> u8 {
        let (class, _) = self.tables.classes.read_wide(self.bytes, offset, self.bytes[offset]);
        self.table.columns[usize::from(class)]
    }
}

/// A walked and repaired block.
pub(super) struct Walk {
    pub layout: Layout,
    pub meaning: &'static Meaning,
    pub len: usize,
    /// The cost of walking wrong guesses again, in bytes of the scalar walk's repair.
    pub repaired: usize,
}

/// Where the states are in the area.
pub(super) enum Layout {
    /// In the order of the input, from `FRONT`.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Contiguous,
    /// A segment for each lane, back to back; with where each starts in the block, and the end.
    Lanes([u16; super::lanes::LANES + 1]),
}

impl Walk {
    /// The states of a segment, and its offset in the block and length.
    pub fn segment<'a>(&self, area: &'a Area, number: usize) -> Option<(&'a States, usize, usize)> {
        let (index, start, end): (usize, usize, usize) = match &self.layout {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Layout::Contiguous => {
                let start = Some(number * SEGMENT).filter(|&start| start < self.len)?;
                (FRONT - CHUNK + start, start, self.len.min(start + SEGMENT))
            }
            Layout::Lanes(cuts) => (
                number * size_of::<States>(),
                (*cuts.get(number)?).into(),
                (*cuts.get(number + 1)?).into(),
            ),
        };
        Some((area.states[index..].first_chunk()?, start, end - start))
    }
}
