//! How an engine takes matches from a block.
//!
//! Invariant: while `limit` is above zero, `memory` holds a buffer and `limit` is within its
//! capacity. Only `try_blocks` raises it, and nothing takes the buffer from a live engine.

use super::block::{Blocks, CAPACITY, Kernel, Route};
use super::{Action, Engine, Match, Room, Tables};

impl<S: Room> Engine<S> {
    /// The next buffered match.
    #[inline(always)]
    pub fn take_buffered(&mut self) -> Option<Match> {
        let index = self.cursor as usize;
        if index >= usize::from(self.limit) {
            return None;
        }
        self.cursor += 1;
        Some(self.buffered(index))
    }

    /// The next buffered match, if its action is under `below`.
    #[inline(always)]
    pub fn take_buffered_below(&mut self, below: Action) -> Option<Match> {
        let index = self.cursor as usize;
        if index >= usize::from(self.limit) {
            return None;
        }
        let found = Some(self.buffered(index)).filter(|found| found.action < below)?;
        self.cursor += 1;
        Some(found)
    }

    /// Takes buffered matches for as long as their actions are under `below`.
    #[inline(always)]
    pub fn fold_buffered<B>(
        &mut self,
        below: Action,
        mut state: B,
        mut each: impl FnMut(B, Match) -> B,
    ) -> B {
        let (mut index, limit) = (self.cursor as usize, usize::from(self.limit));
        while index < limit {
            let found = self.buffered(index);
            if found.action >= below {
                break;
            }
            (state, index) = (each(state, found), index + 1);
        }
        self.cursor = index as u32;
        state
    }

    /// The match at `index`, which every caller has found to be under `limit`.
    #[inline(always)]
    #[expect(unsafe_code)]
    fn buffered(&self, index: usize) -> Match {
        // SAFETY: `limit` is above `index`, so the invariant of this module applies.
        let (base, buffer) = unsafe {
            core::hint::assert_unchecked(index < CAPACITY);
            self.memory.as_ref().and_then(|memory| memory.blocks.buffer()).unwrap_unchecked()
        };
        let tokens = &buffer.tokens;
        Match {
            action: tokens.actions[index],
            start: base + usize::from(tokens.starts[index]),
            end: base + usize::from(tokens.ends[index]),
        }
    }

    /// The next match from a block, or else the position up to which to scan directly.
    #[inline]
    pub(super) fn try_blocks(
        &mut self,
        tables: &'static Tables,
        bytes: &[u8],
        position: usize,
        mode: u8,
    ) -> Result<Match, usize> {
        self.leave_block();
        // A gate of zero was closed early, so no stretch was scanned that could earn credit.
        let has_stretched = core::mem::take(&mut self.gate) > 0;
        if self.memory.is_none() {
            Blocks::consider(tables, bytes, position, mode, has_stretched)?;
        }
        let cursor = self.cursor as usize;
        let blocks = &mut self.memory().blocks;
        match blocks.route(tables, bytes, position, mode, cursor, has_stretched) {
            Route::Direct { until } => Err(until),
            Route::Buffered { cursor, count } => {
                assert!(blocks.buffer().is_some() && cursor < count && count <= CAPACITY);
                (self.cursor, self.limit) = (cursor as u32, count as u16);
                self.take_buffered().ok_or(position + 1)
            }
        }
    }

    /// See `force_kernel` among the hooks. `None` for the kernel turns blocks off.
    pub fn force(&mut self, kernel: Option<Kernel>, len: Option<usize>) {
        self.memory().blocks.force(kernel, len);
        self.leave_block();
        self.gate = 0;
    }

    pub fn tokens_found(&self) -> u64 {
        self.memory.as_ref().map_or(0, |memory| memory.blocks.tokens_found)
    }
}
