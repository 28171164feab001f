//! The scalar walk: cuts a block into a few lanes and walks them interleaved.
//!
//! One walk waits for each table load before it can start the next. Several independent ones keep
//! the processor busy, at the price of guessing the state in which each starts. The lanes lie a
//! fixed distance apart, so that one register addresses them all.

use super::job::{CHUNK, Job, SEGMENT, States, Walk};
use super::table::{ROW, Table};
use crate::simd::Bytes16;

/// As many as leave x86-64 enough registers.
pub(super) const LANES: usize = 8;

/// The most bytes in a lane.
pub(super) const LONGEST: usize = 29 * CHUNK;

/// A lane may run on by an eighth to end with a line. Even then, a block is just under seven
/// segments, so none of them is nearly empty.
const USUAL: usize = 7 * SEGMENT * 8 / (8 * LANES + 1);

const _: () = assert!(USUAL + USUAL / 8 <= LONGEST);

/// A lane, with room to read or write a whole chunk from any place in it.
pub(super) type Lane = [u8; LONGEST + CHUNK];

#[repr(C, align(64))]
pub(super) struct Lanes {
    /// The input, as columns of the table.
    pub columns: [Lane; LANES],
    /// After a chunk of padding, the state after each byte: lane by lane while they are walked,
    /// and then with the gaps closed.
    pub states: [u8; CHUNK + LANES * size_of::<Lane>() + size_of::<States>()],
}

/// The lanes of a block, ready to be walked.
pub(super) struct Cuts {
    lens: [usize; LANES],
    pub guesses: [u8; LANES],
    pub longest: usize,
}

/// Replaces each mixed lead byte in a lane, given the offset and length of its text.
pub(super) type Decode<'a> = &'a dyn Fn(&mut Lane, usize, usize);

impl Lanes {
    /// The whole walk, a byte at a step.
    pub fn walk(&mut self, job: &Job<'_>, decode: Decode<'_>) -> Walk {
        let cuts = self.fill(job, decode);
        self.step_by_bytes(job.table, &cuts);
        self.join(job.table, &cuts)
    }

    /// Cuts the block into lanes, and copies them in.
    #[inline(never)]
    fn fill(&mut self, job: &Job<'_>, decode: Decode<'_>) -> Cuts {
        let Job { table, bytes, start, len, .. } = *job;
        let lane = len.div_ceil(LANES).min(USUAL);
        let mut cuts = Cuts { lens: [0; LANES], guesses: [0; LANES], longest: 0 };
        let mut from = start;
        for (index, columns) in self.columns.iter_mut().enumerate() {
            let to = cut(bytes, start + (index + 1) * lane, lane / 8);
            let text = bytes.get(from..to).unwrap_or_default();
            columns[..text.len()].copy_from_slice(text);
            if !table.stand_ins.is_empty() {
                decode(columns, from, text.len());
            }
            (cuts.lens[index], cuts.guesses[index]) =
                (text.len(), job.start_state(table.origins, from));
            (cuts.longest, from) = (cuts.longest.max(text.len()), to);
        }
        cuts
    }

    /// The columns and the states of each lane.
    #[inline]
    fn split(&mut self) -> (&[Lane; LANES], &mut [Lane; LANES]) {
        let states = self.states[CHUNK..].as_chunks_mut().0.first_chunk_mut();
        (&self.columns, states.expect("the states have room for every lane"))
    }

    /// A lane shorter than the longest runs on over stale bytes, whose states nobody reads.
    #[expect(unsafe_code)]
    #[inline(never)]
    fn step_by_bytes(&mut self, table: &Table, cuts: &Cuts) {
        let (next, (columns, states)) = (table.next(), self.split());
        let Some(last) = next.len().checked_sub(ROW) else { return };
        let mut rows = [0; LANES];
        for (row, guess) in rows.iter_mut().zip(cuts.guesses) {
            *row = last.min(usize::from(guess) * ROW);
        }
        for pair in 0..cuts.longest.div_ceil(2).min(LONGEST / 2) {
            for (lane, row) in rows.iter_mut().enumerate() {
                // One load for two columns, since memory accesses are what bounds this loop.
                let both = usize::from(u16::from_le_bytes(columns[lane].as_chunks().0[pair]));
                let stored: &mut [u8; 2] = &mut states[lane].as_chunks_mut().0[pair];
                for (state, column) in stored.iter_mut().zip([both % 256, both / 256]) {
                    // SAFETY: a whole row starts at `row`: at first as it is at most `last`, then
                    // because that holds for every entry of the table. A row is longer than a byte.
                    *row = usize::from(unsafe { *next.get_unchecked(*row + column) });
                    *state = *row as u8;
                }
            }
        }
    }

    /// Closes the gaps between the walked lanes, and repairs those whose guess was wrong.
    #[inline(never)]
    fn join(&mut self, table: &'static Table, cuts: &Cuts) -> Walk {
        self.states[CHUNK - 1] = cuts.guesses[0];
        let (mut repaired, mut end) = (0, 0);
        for (lane, (columns, &len)) in self.columns.iter().zip(&cuts.lens).enumerate() {
            // No `min` here changes anything, but each saves the code for a panic.
            let (from, len) = (lane * size_of::<Lane>(), len.min(LONGEST));
            let to = from.min(end);
            let (before, states) = self.states.split_at_mut(CHUNK);
            let state = *states.get(to.wrapping_sub(1)).unwrap_or(&before[CHUNK - 1]);
            if to < from {
                states.copy_within(from..from + len, to);
            }
            repaired += repair(table, state, &columns[..len], &mut states[to..]);
            end = to + len;
        }
        // No token begins in the state zero, so a kernel can take whole chunks.
        self.states[CHUNK + end.min(LANES * LONGEST)..][..CHUNK].fill(0);
        Walk { is_wide: false, meaning: &table.meaning, len: end, repaired }
    }
}

/// Walks a lane again from its true state until it meets the guessed walk, and returns how far
/// that was.
fn repair(table: &Table, mut state: u8, columns: &[u8], states: &mut [u8]) -> usize {
    let (len, mut offset) = (columns.len().min(states.len()), 0);
    while offset < len {
        let Some(row) = table.next().as_chunks::<ROW>().0.get(usize::from(state)) else { break };
        let before: u8 = core::mem::replace(&mut state, row[usize::from(columns[offset])] as u8);
        if core::mem::replace(&mut states[offset], state) == state {
            return offset;
        }
        offset += 1;
        // Most repairs are inside a string or comment, where the state stays the same for long.
        while state == before
            && let Some(columns) = columns[offset..].first_chunk::<8>()
            && let Some(states) = states[offset..].first_chunk_mut::<8>()
            && states[7] != state
            && columns.iter().all(|&column| row[usize::from(column)] as u8 == state)
        {
            (*states, offset) = ([state; 8], offset + 8);
        }
    }
    len
}

/// The start of the first line within about `slack` bytes after `target`, or else `target`. A line
/// is far less likely than a random offset to start inside a string.
fn cut(bytes: &[u8], target: usize, slack: usize) -> usize {
    let Some(rest) = bytes.get(target..) else { return bytes.len() };
    for (index, chunk) in rest[..slack.min(rest.len())].as_chunks().0.iter().enumerate() {
        let line_feeds = Bytes16::load(chunk).equals(Bytes16::splat(b'\n')).mask();
        if line_feeds.any() {
            return target + 16 * index + line_feeds.first() + 1;
        }
    }
    target
}
