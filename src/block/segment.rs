//! The tokens of one segment, as arrays.

use super::job::{CHUNK, SEGMENT, States};
use super::table::{Meaning, Table};
use crate::tables::Action;

/// A power of two, so that masking an index checks it.
pub(super) const CAPACITY: usize = 2048;

// A kernel may write a whole chunk past the last entry.
const _: () = assert!(SEGMENT + 2 * CHUNK < CAPACITY);

/// A *boundary* is a place where a token or a skip begins, and so where the one before it ends.
/// Only the first four arrays are results. Each kernel uses some of the others on its way there.
#[repr(C, align(64))]
pub(super) struct TokenArrays {
    pub actions: Column<Action>,
    pub spans: Column<[u32; 2]>,
    /// The kinds, in one of these according to their size.
    pub short_kinds: Column<u8>,
    pub long_kinds: Column<u16>,
    /// The spans again, counted from the start of the block.
    pub(super) starts: Column<u16>,
    pub(super) ends: Column<u16>,
    /// The indices of the tokens that may be keywords.
    pub(super) candidates: Column<u16>,
    /// The last boundary before the segment, and then those in it.
    pub(super) boundaries: Column<u16>,
    /// The state in which each token or skip ended.
    pub(super) finals: Column<u8>,
    /// The boundaries again, as their low and their high bytes.
    pub(super) lows: Column<u8>,
    pub(super) highs: Column<u8>,
}

/// The padding keeps the arrays in different cache sets.
pub(super) type Column<T> = [T; CAPACITY + 192];

/// Part of a walked block, as a kernel takes it.
#[derive(Clone, Copy)]
pub(super) struct Segment<'a> {
    pub table: &'a Table,
    pub meaning: &'a Meaning,
    pub states: &'a States,
    pub len: usize,
    /// From the start of the block. It is a whole number of chunks.
    pub offset: u16,
}

#[derive(Default)]
pub(super) struct Counts {
    pub boundaries: usize,
    pub tokens: usize,
    pub candidates: usize,
}
