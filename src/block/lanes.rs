//! Cuts a block into lanes and walks them interleaved, storing the state after each byte.
//!
//! One walk waits for each table load before it can start the next. Several independent ones keep
//! the processor busy, at the price of guessing the state in which each starts.

use super::Kernel;
use super::table::{ROW, Table};
use crate::engine::{ByteSet, Tables, skip_vector};

/// As many as leave x86-64 enough registers.
pub(super) const LANES: usize = 8;

/// The usual length of a lane.
pub(super) const LANE: usize = 2048;

/// The longest lane: it may run on by an eighth to end with a line.
pub(super) const LONGEST: usize = LANE + LANE / 8;

/// The bytes that a kernel takes at a time.
pub(super) const CHUNK: usize = 64;

/// An odd number of cache lines, so that the lanes fall in different cache sets.
const STRIDE: usize = LONGEST + 3 * CHUNK;

pub(super) type Lane = [u8; STRIDE];

#[repr(C, align(64))]
pub(super) struct Lanes {
    /// The input, with mixed lead bytes replaced by the column of their character.
    columns: [Lane; LANES],
    /// After a chunk of padding, whose last byte is the state before the lane.
    states: [Lane; LANES],
    /// The offset at which each lane starts, and then the end of the block.
    pub cuts: [usize; LANES + 1],
}

impl Lanes {
    /// Walks about `LANES * lane` bytes from `start`.
    pub fn fill(
        &mut self,
        kernel: Kernel,
        tables: &Tables,
        table: &Table,
        bytes: &[u8],
        start: usize,
        lane: usize,
    ) {
        let mut guesses = [0; LANES];
        let mut longest = 0;
        self.cuts[0] = start;
        for (index, columns) in self.columns.iter_mut().enumerate() {
            let (from, to) = (self.cuts[index], cut(bytes, start + (index + 1) * lane, lane / 8));
            self.cuts[index + 1] = to;
            longest = longest.max(to - from);
            guesses[index] = table.origins[tables.context_before(bytes, from)];
            columns[..to - from].copy_from_slice(&bytes[from..to]);
            if table.mixed_leads != 0 {
                kernel.each_lead(columns, to - from, table.mixed_leads, &mut |columns, offset| {
                    let (class, _) =
                        tables.classes.read_wide(bytes, from + offset, bytes[from + offset]);
                    columns[offset] = table.columns[usize::from(class)];
                });
            }
        }
        self.states[0][CHUNK - 1] = guesses[0];
        self.walk(table, guesses, longest);
    }

    /// A shorter lane runs on over stale bytes, whose states nobody reads.
    #[expect(unsafe_code)]
    #[inline(never)]
    fn walk(&mut self, table: &Table, guesses: [u8; LANES], len: usize) {
        let next = table.next();
        let mut states = guesses.map(|guess| usize::from(guess) * ROW);
        assert!(len <= LONGEST && states.iter().all(|&state| state + ROW <= next.len()));
        for offset in 0..len {
            for (lane, state) in states.iter_mut().enumerate() {
                let index = *state + usize::from(self.columns[lane][offset]);
                // SAFETY: the state is the offset of a whole row: at first by the assertion, then
                // because every entry of the table is. A row is longer than any byte.
                *state = usize::from(unsafe { *next.get_unchecked(index) });
                self.states[lane][CHUNK + offset] = *state as u8;
            }
        }
    }

    /// Walks a lane again from its true state until it meets the guessed walk, and returns how
    /// far that was. The lane before it must be right already.
    pub fn repair(&mut self, table: &Table, lane: usize) -> usize {
        let Some(previous) = lane.checked_sub(1) else { return 0 };
        let mut state = self.states[previous][CHUNK - 1 + self.len(previous)];
        self.states[lane][CHUNK - 1] = state;
        let len = self.len(lane);
        let (columns, states) =
            (&self.columns[lane][..len], &mut self.states[lane][CHUNK..][..len]);
        let mut offset = 0;
        while offset < len {
            let row = &table.next()[usize::from(state) * ROW..][..ROW];
            let before = state;
            // Most repairs are inside a string or comment. While the state stays the same, the
            // next load need not wait for this one.
            while offset < len && state == before {
                state = row[usize::from(columns[offset])] as u8;
                if core::mem::replace(&mut states[offset], state) == state {
                    return offset;
                }
                offset += 1;
            }
        }
        len
    }

    pub fn len(&self, lane: usize) -> usize {
        self.cuts[lane + 1] - self.cuts[lane]
    }

    pub fn states(&self, lane: usize) -> &Lane {
        &self.states[lane]
    }
}

/// The start of the first line within `slack` bytes after `target`, or else `target`. A line is
/// far less likely than a random offset to start inside a string.
fn cut(bytes: &[u8], target: usize, slack: usize) -> usize {
    let Some(near) = bytes.get(target..(target + slack).min(bytes.len())) else {
        return bytes.len();
    };
    let line = skip_vector(near, 0, ByteSet { ranges: [(b'\n', b'\n')], inverted: true });
    if line < near.len() { target + line + 1 } else { target }
}
