//! The scalar walk: cuts a block into a few lanes and walks them interleaved.
//!
//! One walk waits for each table load before it can start the next. Several independent ones keep
//! the processor busy, at the price of guessing the state in which each starts.

use super::Kernel;
use super::area::{Area, CHUNK, Job, Layout, SEGMENT, States, Walk};
use super::table::{ROW, Table};
use crate::engine::{ByteSet, skip_vector};

/// As many as leave x86-64 enough registers.
pub(super) const LANES: usize = 8;

/// A lane may run on by an eighth to end with a line, and is then still one segment.
const LONGEST: usize = SEGMENT / 9 * 8;

type Lanes = [States; LANES];

pub(super) fn walk(kernel: Kernel, job: Job<'_>, area: &mut Area) -> Option<Walk> {
    let Job { tables, table, bytes, start, .. } = job;
    let columns: &mut Lanes = area.columns.as_chunks_mut().0.first_chunk_mut()?;
    let states: &mut Lanes = area.states.as_chunks_mut().0.first_chunk_mut()?;
    let lane = job.len.div_ceil(LANES).min(LONGEST);

    let (mut cuts, mut guesses) = ([0; LANES + 1], [0; LANES]);
    for (index, columns) in columns.iter_mut().enumerate() {
        let (from, to) =
            (start + usize::from(cuts[index]), cut(bytes, start + (index + 1) * lane, lane / 8));
        cuts[index + 1] = (to - start) as u16;
        guesses[index] = table.origins[tables.context_before(bytes, from)];
        columns[..to - from].copy_from_slice(&bytes[from..to]);
        if table.mixed_leads != 0 {
            kernel.replace_leads(columns, to - from, table.mixed_leads, |offset| {
                job.column_at(from + offset)
            });
        }
    }
    let len = |lane: usize| usize::from(cuts[lane + 1] - cuts[lane]);
    walk_lanes(table, guesses, columns, states, (0..LANES).map(len).max()?);

    let (mut state, mut repaired) = (guesses[0], 0);
    for (lane, states) in states.iter_mut().enumerate() {
        states[CHUNK - 1] = state;
        repaired += repair(table, state, &columns[lane][..len(lane)], &mut states[CHUNK..]);
        state = states[CHUNK - 1 + len(lane)];
    }
    Some(Walk {
        layout: Layout::Lanes(cuts),
        meaning: &table.meaning,
        len: cuts[LANES].into(),
        repaired,
    })
}

/// A lane shorter than `len` runs on over stale bytes, whose states nobody reads.
#[expect(unsafe_code)]
#[inline(never)]
fn walk_lanes(
    table: &Table,
    guesses: [u8; LANES],
    columns: &Lanes,
    states: &mut Lanes,
    len: usize,
) {
    let next = table.next();
    let mut rows = guesses.map(|guess| usize::from(guess) * ROW);
    assert!(len <= SEGMENT && rows.iter().all(|&row| row + ROW <= next.len()));
    for offset in 0..len {
        for (lane, row) in rows.iter_mut().enumerate() {
            let index = *row + usize::from(columns[lane][offset]);
            // SAFETY: `row` is the offset of a whole row: at first by the assertion, then because
            // every entry of the table is. A row is longer than any byte.
            *row = usize::from(unsafe { *next.get_unchecked(index) });
            states[lane][CHUNK + offset] = *row as u8;
        }
    }
}

/// Walks a lane again from its true state until it meets the guessed walk, and returns how far
/// that was.
fn repair(table: &Table, mut state: u8, columns: &[u8], states: &mut [u8]) -> usize {
    let (len, mut offset) = (columns.len().min(states.len()), 0);
    while offset < len {
        let (before, row) = (state, &table.next()[usize::from(state) * ROW..][..ROW]);
        // Most repairs are inside a string or comment. While the state stays the same, the next
        // load need not wait for this one.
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

/// The start of the first line within `slack` bytes after `target`, or else `target`. A line is
/// far less likely than a random offset to start inside a string.
fn cut(bytes: &[u8], target: usize, slack: usize) -> usize {
    let Some(near) = bytes.get(target..(target + slack).min(bytes.len())) else {
        return bytes.len();
    };
    let line = skip_vector(near, 0, ByteSet { ranges: [(b'\n', b'\n')], inverted: true });
    if line < near.len() { target + line + 1 } else { target }
}
