//! A block that has been walked, and how far its tokens have been extracted.

use std::boxed::Box;
use std::cell::Cell;
use std::sync::OnceLock;

use super::buffer::Buffer;
use super::found::Found;
use super::job::{Job, SEGMENT, Walk};
use super::kernels::Kernel;
use super::keywords;
use super::segment::{CAPACITY, Segment};
use super::table::Table;
use crate::tables::Keywords;

std::thread_local! {
    /// Each thread keeps one buffer between blocks, so that a small file need not pay to make one.
    static SPARE: Cell<Option<Box<Buffer>>> = const { Cell::new(None) };
}

/// One mode's table, in the compact form that the derive writes.
pub struct BlockTable {
    bytes: &'static [u8],
    keywords: Option<Keywords>,
    unpacked: OnceLock<Option<Box<Table>>>,
}

impl BlockTable {
    pub const fn new(bytes: &'static [u8], keywords: Option<Keywords>) -> Self {
        BlockTable { bytes, keywords, unpacked: OnceLock::new() }
    }

    /// The table as the kernels read it, which the first call builds.
    pub(crate) fn unpack(&'static self) -> Option<&'static Table> {
        self.unpacked.get_or_init(|| Table::new(self.bytes, self.keywords)).as_deref()
    }
}

pub(crate) struct Block<'a> {
    kernel: Kernel,
    job: Job<'a>,
    walk: Walk,
    /// `None` only while the block is dropped.
    buffer: Option<Box<Buffer>>,
    /// The bytes whose tokens have been extracted.
    extracted: usize,
    /// Where the last of those tokens ended.
    previous_end: usize,
    /// Those tokens, and the skips among them.
    boundaries: usize,
}

impl<'a> Block<'a> {
    pub fn walk(kernel: Kernel, job: Job<'a>) -> Self {
        // A callback may make a list of its own, and while a thread ends its spare may be gone.
        let mut buffer: Box<Buffer> =
            SPARE.try_with(Cell::take).ok().flatten().unwrap_or_else(Buffer::new);
        buffer.columns.boundaries[0] = 0;
        let (walk, buffer) = (kernel.walk(&job, &mut buffer), Some(buffer));
        Block { kernel, job, walk, buffer, extracted: 0, previous_end: job.start, boundaries: 0 }
    }

    pub fn len(&self) -> usize {
        self.walk.len
    }

    /// The bytes that were walked, counting again those of lanes that started in the wrong state.
    pub fn steps(&self) -> usize {
        self.walk.len + self.walk.repaired
    }

    /// The tokens that end in the next segment, if there is one.
    pub fn next_segment(&mut self) -> Option<Found<'_>> {
        let (Job { table, bytes, start, .. }, buffer) = (self.job, self.buffer.as_mut()?);
        let (offset, len) = (self.extracted, (self.walk.len - self.extracted).min(SEGMENT));
        if len == 0 {
            return None;
        }
        let states = buffer.native.states(&self.walk).unwrap_or(&buffer.lanes.states);
        let segment = Segment {
            table,
            meaning: self.walk.meaning,
            text: bytes.get(start + offset - 1..)?,
            ahead: bytes.get(start + self.walk.len + offset..).unwrap_or_default(),
            states: states.get(offset..)?.first_chunk()?,
            len,
            offset: offset as u16,
        };
        let columns = &mut buffer.columns;
        let counts = self.kernel.extract(&segment, columns);
        if let Some(keywords) = &table.keywords {
            keywords::find_all(keywords, bytes.get(start..)?, columns, counts.candidates);
        }
        columns.boundaries[0] = columns.boundaries[counts.boundaries % CAPACITY];
        let found =
            Found { columns, count: counts.tokens, base: start, previous_end: self.previous_end };
        if let Some(last) = counts.tokens.checked_sub(1) {
            self.previous_end = found.get(last).end;
        }
        (self.extracted, self.boundaries) = (offset + len, self.boundaries + counts.boundaries);
        Some(found)
    }

    /// Whether the direct scanner would have been slower, given the tokens that a list has `taken`
    /// and how often it had to `stop` among them.
    pub fn has_paid(&self, taken: usize, stops: usize) -> bool {
        let cost: usize =
            (self.walk.len + 4 * self.walk.repaired) / if self.walk.is_wide { 32 } else { 16 };
        taken > cost + 4 * stops
    }
}

impl Drop for Block<'_> {
    fn drop(&mut self) {
        let _thread_is_ending = SPARE.try_with(|spare| spare.set(self.buffer.take()));
    }
}
