//! One block's working memory, and the tokens that it has ready.

use std::boxed::Box;

use super::Kernel;
use super::lanes::{LANES, Lanes};
use super::table::Table;
use super::tokens::{Tokens, Walked};
use crate::engine::{Keywords, Tables};

pub(super) struct Buffer {
    pub tokens: Tokens,
    pub lanes: Lanes,
}

const _: () = assert!(size_of::<Buffer>() < 128 << 10);

impl Buffer {
    /// Built in place: `Box::new` would pass it through the stack in a debug build.
    #[expect(unsafe_code)]
    pub fn new() -> Box<Buffer> {
        let mut buffer = Box::<Buffer>::new_uninit();
        // SAFETY: the write covers exactly the allocation, and a `Buffer` holds only integers.
        unsafe {
            buffer.as_mut_ptr().write_bytes(0, 1);
            buffer.assume_init()
        }
    }
}

/// A walked block, and how far its lanes have been turned into tokens.
pub(super) struct Block {
    kernel: Kernel,
    table: &'static Table,
    keywords: Option<Keywords>,
    pub mode: u8,
    pub start: usize,
    pub end: usize,
    next_lane: usize,
    /// The tokens of the last lane extracted.
    pub count: usize,
    /// Where the token before those ended, from the start of the block.
    previous_end: u16,
    /// Tokens and skips so far.
    pub boundaries: usize,
    /// Bytes walked again so far.
    pub repaired: usize,
}

impl Block {
    /// `None` if the mode has no table.
    pub fn walk(
        buffer: &mut Buffer,
        kernel: Kernel,
        tables: &'static Tables,
        bytes: &[u8],
        start: usize,
        mode: u8,
        lane: usize,
    ) -> Option<Block> {
        let table = Table::of(tables, mode)?;
        buffer.lanes.fill(kernel, tables, table, bytes, start, lane);
        buffer.tokens.boundaries[0] = 0;
        let (keywords, end) = (tables.fast[usize::from(mode)].keywords, buffer.lanes.cuts[LANES]);
        Some(Block {
            kernel,
            table,
            keywords,
            mode,
            start,
            end,
            next_lane: 0,
            count: 0,
            previous_end: 0,
            boundaries: 0,
            repaired: 0,
        })
    }

    /// Replaces the tokens with those of the next lane, if there is one.
    pub fn extract_lane(&mut self, buffer: &mut Buffer, bytes: &[u8]) -> bool {
        let Buffer { tokens, lanes } = buffer;
        let lane = self.next_lane;
        if lane == LANES {
            return false;
        }
        self.next_lane += 1;
        self.previous_end = self.end_before(tokens, self.count);
        self.repaired += lanes.repair(self.table, lane);

        let offset = (lanes.cuts[lane] - self.start) as u16;
        let counts = self.kernel.extract(
            Walked { table: self.table, states: lanes.states(lane), len: lanes.len(lane), offset },
            tokens,
        );
        if let Some(keywords) = self.keywords {
            tokens.find_keywords(keywords, &bytes[self.start..], counts.candidates);
        }
        tokens.boundaries[0] = tokens.boundaries[counts.boundaries];
        self.count = counts.tokens;
        self.boundaries += counts.boundaries;
        true
    }

    /// Where the token before the one at `index` ended, from the start of the block.
    pub fn end_before(&self, tokens: &Tokens, index: usize) -> u16 {
        index.checked_sub(1).map_or(self.previous_end, |previous| tokens.ends[previous])
    }
}
