//! One block's working memory, and how far its tokens have been extracted.

use std::boxed::Box;

use super::Kernel;
use super::area::{Job, SEGMENT, Walk};
use super::judge::Character;
use super::kernels::{NativeMemory, list_positions};
use super::lanes::Lanes;
use super::table::Table;
use super::tokens::{CAPACITY, Segment, Tokens};
use crate::engine::Keywords;

pub(crate) struct Buffer {
    pub tokens: Tokens,
    pub(super) lanes: Lanes,
    /// What a kernel needs besides, which it makes on first use.
    pub(super) native: NativeMemory,
}

// Common allocators take anything larger from the system each time, which is slow.
const _: () = assert!(size_of::<Buffer>() < 128 << 10);

impl Buffer {
    /// Built in place: `Box::new` would pass it through the stack in a debug build.
    #[expect(unsafe_code)]
    #[cold]
    pub fn new() -> Box<Buffer> {
        let mut buffer = Box::<Buffer>::new_uninit();
        let pointer: *mut Buffer = buffer.as_mut_ptr();
        // SAFETY: both writes are within the allocation. Every field but `native` holds only
        // integers, for which zeros are a value.
        let mut buffer = unsafe {
            pointer.write_bytes(0, 1);
            (&raw mut (*pointer).native).write(NativeMemory::default());
            buffer.assume_init()
        };
        list_positions(&mut buffer.tokens.positions);
        buffer
    }
}

pub(crate) struct Block {
    kernel: Kernel,
    table: &'static Table,
    keywords: Option<&'static Keywords>,
    pub mode: u8,
    pub start: usize,
    walk: Walk,
    /// The bytes whose tokens have been extracted.
    extracted: usize,
    /// The tokens of the last segment extracted.
    pub count: usize,
    /// Where the token before those ended, from the start of the block.
    previous_end: u16,
    /// Tokens and skips so far.
    boundaries: usize,
    /// Tokens so far.
    found: usize,
    /// As the first segment has it.
    character: Character,
}

impl Block {
    pub fn new(buffer: &mut Buffer, kernel: Kernel, job: Job<'_>, mode: u8) -> Option<Block> {
        buffer.tokens.boundaries[0] = 0;
        Some(Block {
            kernel,
            table: job.table,
            keywords: job.tables.fast[usize::from(mode)].keywords.as_ref(),
            mode,
            start: job.start,
            walk: kernel.walk(&job, buffer),
            extracted: 0,
            count: 0,
            previous_end: 0,
            boundaries: 0,
            found: 0,
            character: Character::default(),
        })
    }

    /// The bytes that were walked.
    pub fn len(&self) -> usize {
        self.walk.len
    }

    /// The bytes that were walked again, after a lane started in the wrong state.
    pub fn repaired(&self) -> usize {
        self.walk.repaired
    }

    /// Replaces the tokens with those of the next segment, if there is one.
    pub fn extract(&mut self, buffer: &mut Buffer, bytes: &[u8]) -> bool {
        let (offset, len) = (self.extracted, (self.walk.len - self.extracted).min(SEGMENT));
        if len == 0 {
            return false;
        }
        self.extracted += len;
        self.previous_end = self.end_before(buffer, self.count);

        let states = buffer.native.states(self.walk.method).unwrap_or(&buffer.lanes.states);
        let states = states.get(offset..).and_then(<[u8]>::first_chunk);
        let segment = Segment {
            table: self.table,
            meaning: self.walk.meaning,
            text: bytes.get(self.start + offset - 1..).unwrap_or_default(),
            ahead: bytes.get(self.start + self.walk.len + offset..).unwrap_or_default(),
            states: states.expect("the states end with padding"),
            len,
            offset: offset as u16,
        };
        let tokens = &mut buffer.tokens;
        let counts = self.kernel.extract(&segment, tokens);
        if let (Some(keywords), Some(block)) = (self.keywords, bytes.get(self.start..)) {
            tokens.find_keywords(keywords, block, counts.candidates);
        }
        tokens.boundaries[0] = tokens.boundaries[counts.boundaries % CAPACITY];
        if offset == 0 {
            let text = bytes.get(self.start..).filter(|_| !self.table.stand_ins.is_empty());
            self.character = Character::of(tokens, counts.tokens, text.unwrap_or_default());
        }
        self.count = counts.tokens;
        self.found += counts.tokens;
        self.boundaries += counts.boundaries;
        true
    }

    /// Whether the direct scanner would have been faster, though the block saved it `gain` tokens.
    pub fn is_outpaced(&self, gain: isize) -> bool {
        let is_interrupted = 4 * gain < 3 * self.found as isize;
        (is_interrupted && 16 * gain < self.walk.len as isize)
            // Without vectors, all that a block does better is to decode.
            || (self.kernel.is_portable() && !matches!(self.character, Character::Wide))
            || self.character.is_too_sparse(self.walk.method, self.walk.len, self.boundaries)
    }

    /// Where the token before the one at `index` ended, from the start of the block.
    pub fn end_before(&self, buffer: &Buffer, index: usize) -> u16 {
        index
            .checked_sub(1)
            .map_or(self.previous_end, |previous| buffer.tokens.ends[previous % CAPACITY])
    }
}
