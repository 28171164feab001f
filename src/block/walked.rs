//! A block that has been walked, and how far its tokens have been extracted.

use std::boxed::Box;
use std::sync::OnceLock;

use super::buffer::Buffer;
use super::found::Found;
use super::job::{Job, SEGMENT, Walk};
use super::kernels::{Kernel, NativeTables};
use super::keywords;
use super::kinds::{KindBytes, KindTable};
use super::segment::{CAPACITY, Segment, TokenArrays};
use super::table::Table;
use crate::Span;
use crate::tables::{Keywords, Tables};

/// One mode's table, in the compact form that the derive writes.
pub struct BlockTable {
    bytes: &'static [u8],
    keywords: Option<Keywords>,
    unpacked: OnceLock<Option<Unpacked>>,
}

/// The table as the kernels read it.
pub(crate) struct Unpacked(Box<Table>, NativeTables);

impl BlockTable {
    pub const fn new(bytes: &'static [u8], keywords: Option<Keywords>) -> Self {
        BlockTable { bytes, keywords, unpacked: OnceLock::new() }
    }

    /// Only the first call does any work.
    pub(crate) fn unpack(&'static self) -> Option<&'static Unpacked> {
        let unpack = || {
            let (table, rest) = Table::new(self.bytes, self.keywords)?;
            let native = NativeTables::new(&table, rest);
            Some(Unpacked(table, native))
        };
        self.unpacked.get_or_init(unpack).as_ref()
    }
}

impl Unpacked {
    /// Whether `kernel` walks this table in 64 lanes.
    pub fn is_wide(&self, kernel: Kernel) -> bool {
        kernel.is_wide(&self.1)
    }

    /// Whether the grammar has keywords, or tells letters beyond ASCII from other characters.
    pub fn has_words(&self) -> bool {
        self.0.keywords.is_some() || !self.0.stand_ins.is_empty()
    }
}

pub(crate) struct Block<'a> {
    kernel: Kernel,
    job: Job<'a>,
    walk: Walk,
    /// `None` only while the block is dropped.
    buffer: Option<Buffer>,
    /// The bytes whose tokens have been extracted.
    extracted: usize,
    /// Where the last of those tokens ended.
    previous_end: usize,
}

impl<'a> Block<'a> {
    /// Walks about the given `span` of `bytes`, or as much of it as a block can hold. It must not
    /// start at zero.
    pub fn walk(
        kernel: Kernel,
        Unpacked(table, native): &'static Unpacked,
        tables: &'static Tables,
        bytes: &'a [u8],
        span: Span,
    ) -> Self {
        let job = Job { tables, table, bytes, start: span.start, len: span.len() };
        let mut buffer = Buffer::take();
        buffer.arrays.tokens.boundaries[0] = 0;
        let walk: Walk = kernel.walk(&job, native, &mut buffer.arrays.lanes, &mut buffer.native);
        Block { kernel, job, walk, buffer: Some(buffer), extracted: 0, previous_end: job.start }
    }

    pub fn len(&self) -> usize {
        self.walk.len
    }

    /// The bytes that were walked again, since their lanes had started in the wrong state.
    pub fn repaired(&self) -> usize {
        self.walk.repaired
    }

    /// The tokens that end in the next segment, if there is one.
    #[inline]
    #[expect(unsafe_code)]
    pub fn next_segment<K: Copy>(&mut self, kinds: &KindTable<K>) -> Option<Found<'_, K>> {
        let previous_end: usize = self.previous_end;
        let (tokens, count) = self.extract(&kinds.bytes)?;
        // SAFETY: `extract` has just looked so many up in that table.
        let kinds: Option<&[K]> = unsafe { kinds.found(tokens, count) };
        Some(Found { spans: &tokens.spans[..count], actions: &tokens.actions, kinds, previous_end })
    }

    /// Fills the arrays from the next segment, and counts its tokens.
    fn extract(&mut self, kinds: &KindBytes) -> Option<(&TokenArrays, usize)> {
        let (Job { table, bytes, start, .. }, buffer) = (self.job, self.buffer.as_mut()?);
        let (offset, len) = (self.extracted, (self.walk.len - self.extracted).min(SEGMENT));
        if len == 0 {
            return None;
        }
        let arrays = &mut *buffer.arrays;
        let states = buffer.native.states(&self.walk).unwrap_or(&arrays.lanes.states);
        let segment = Segment {
            table,
            meaning: self.walk.meaning,
            states: states.get(offset..)?.first_chunk()?,
            len,
            offset: offset as u16,
        };
        let tokens = &mut arrays.tokens;
        let counts = self.kernel.extract(&segment, &self.walk, tokens);
        if let Some(keywords) = &table.keywords {
            keywords::find_all(keywords, bytes.get(start..)?, tokens, counts.candidates);
        }
        let count: usize = counts.tokens % CAPACITY;
        self.kernel.finish(tokens, count, start as u32, kinds);
        tokens.boundaries[0] = tokens.boundaries[counts.boundaries % CAPACITY];
        if let Some(&[_, end]) = tokens.spans[..count].last() {
            self.previous_end = end as usize;
        }
        self.extracted += len;
        Some((tokens, count))
    }
}

impl Drop for Block<'_> {
    fn drop(&mut self) {
        if let Some(buffer) = self.buffer.take() {
            buffer.give_back();
        }
    }
}
