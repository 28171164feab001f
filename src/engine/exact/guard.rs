//! The linear-time guard, after Reps (1998).
//!
//! Invariant: an entry says what a state leads to from an offset, whoever gets there. For a state
//! of a scan that is "no more accepts", and for one of a lookahead it is the action decided on.
//! Entries depend only on the input, so they stay true after any seek or change of mode, and
//! losing one costs time but never changes a match.
//!
//! Entries are kept only at *stations*, which are every 16 bytes, and only for the states that can
//! loop. A scan stops at the first station that knows its state, so it repeats at most a few steps
//! of an earlier one.
//!
//! To bound the memory, the stations form a ladder. Its first level has every station near the
//! scan, and each further level has sparser ones over a longer range. A scan that runs off one
//! level stops at a station of the next, and fills the finer ones on its way. A level is emptied
//! when it moves on. So each level costs a few more readings of the input for each looping state,
//! and the number of levels is fixed.

use crate::engine::{Action, NO_MATCH, Tables};

/// The bits of an offset below its station's number.
const STATION_BITS: u32 = 4;

/// The top level spans this many bits of station numbers, which is a terabyte of input.
const RANGE_BITS: u32 = 36;

/// The fewest bits by which one level is sparser than the one below, and the levels that takes.
const FEWEST_BITS: u32 = 4;
const MOST_LEVELS: usize = (RANGE_BITS / FEWEST_BITS) as usize;

/// The rows of the smallest ladder.
#[cfg(not(feature = "alloc"))]
pub(in crate::engine) const FEWEST_ROWS: usize = MOST_LEVELS << (FEWEST_BITS + 1);

/// Whether a step from one offset to the next passes a station.
#[inline(always)]
pub(super) fn passes_station(from: usize, to: usize) -> bool {
    (from ^ to) >> STATION_BITS != 0
}

/// Which stations have a row now.
#[derive(Clone)]
pub(in crate::engine) struct Ladder {
    /// A level has `2 << bits` rows, and the next has every `1 << bits`th of its stations.
    bits: u32,
    levels: usize,
    /// For each level, the first of its stations that has a row.
    firsts: [usize; MOST_LEVELS],
    /// The offsets over which scans were thrown away. Only the exact scanner may start there.
    pub from: usize,
    pub until: usize,
    /// The steps taken since the guard woke, for the tests of linear time.
    pub steps: u64,
}

impl Ladder {
    fn with_bits(bits: u32) -> Self {
        let levels = RANGE_BITS.div_ceil(bits) as usize;
        Ladder { bits, levels, firsts: [0; MOST_LEVELS], from: 0, until: 0, steps: 0 }
    }

    /// The ladder of `FEWEST_ROWS`.
    #[cfg(not(feature = "alloc"))]
    pub fn smallest() -> Self {
        Ladder::with_bits(FEWEST_BITS)
    }

    /// A ladder for `len` bytes of input, and the bytes that its rows take. A wide first level is
    /// faster, so it is as wide as the input, up to what fits in 64 KB.
    #[cfg(feature = "alloc")]
    pub fn sized(tables: &Tables, len: usize) -> (Self, usize) {
        let size = |bits: u32| (Ladder::with_bits(bits).levels << (bits + 1)) * tables.guard_row;
        let mut bits = FEWEST_BITS;
        while len >> (STATION_BITS + bits) > 0 && size(bits + 1) <= 64 << 10 {
            bits += 1;
        }
        (Ladder::with_bits(bits), size(bits))
    }
}

/// A ladder with its rows. A row has a bit for each looping state of a scan, and then two bytes
/// for each looping state of a lookahead: zero, or one more than its action.
pub struct Guard<'a> {
    pub(in crate::engine) ladder: &'a mut Ladder,
    pub(in crate::engine) rows: &'a mut [u8],
}

/// Which of the two automata a state belongs to.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reader {
    Scan,
    Lookahead,
}

impl Guard<'_> {
    /// What `state` is known to lead to from `offset`, which a step has just brought past a station.
    pub(super) fn outcome(
        &mut self,
        tables: &Tables,
        reader: Reader,
        state: u16,
        offset: usize,
    ) -> Option<Action> {
        let (slot, row) = (tables.slot(state)?, self.row(tables, offset)?);
        if reader == Reader::Scan {
            return (row.get(slot / 8)? >> (slot % 8) & 1 == 1).then_some(NO_MATCH);
        }
        let entry = row.get(tables.guard_bit_bytes + 2 * slot..)?.first_chunk()?;
        u16::from_le_bytes(*entry).checked_sub(1)
    }

    /// The counterpart of `outcome`.
    pub(super) fn remember(
        &mut self,
        tables: &Tables,
        reader: Reader,
        (state, offset): (u16, usize),
        outcome: Action,
    ) -> Option<()> {
        let (slot, row) = (tables.slot(state)?, self.row(tables, offset)?);
        if reader == Reader::Scan {
            *row.get_mut(slot / 8)? |= 1 << (slot % 8);
        } else {
            let entry = row.get_mut(tables.guard_bit_bytes + 2 * slot..)?.first_chunk_mut()?;
            *entry = outcome.wrapping_add(1).to_le_bytes();
        }
        Some(())
    }

    /// Prepares to remember a reading of `from..until` that was thrown away. Each level then has
    /// rows from before `from` to beyond the next station of the level above.
    pub(super) fn focus(&mut self, tables: &Tables, from: usize, until: usize) {
        let ladder = &mut *self.ladder;
        ladder.from = if from > ladder.until { from } else { ladder.from.min(from) };
        ladder.until = ladder.until.max(until);

        let (half, mut station) = (1 << ladder.bits, from >> STATION_BITS);
        let (size, mut rest) = (2 * half * tables.guard_row, &mut *self.rows);
        for first in &mut ladder.firsts {
            let Some((rows, above)) = rest.split_at_mut_checked(size) else { break };
            if station.wrapping_sub(*first) >= half {
                // Leaving room on both sides keeps small moves from shifting the level again.
                *first = station.saturating_sub(half / 2);
                rows.fill(0);
            }
            rest = above;
            station >>= ladder.bits;
        }
    }

    /// The row of the station at or just before `offset`, in the sparsest level that has it.
    #[inline(never)]
    fn row(&mut self, tables: &Tables, offset: usize) -> Option<&mut [u8]> {
        let Ladder { bits, levels, firsts, .. } = &*self.ladder;
        let (mut station, mut level, count) = (offset >> STATION_BITS, 0, 2 << bits);
        while level + 1 < *levels && station.trailing_zeros() >= *bits {
            (station, level) = (station >> bits, level + 1);
        }
        let index =
            Some(station.wrapping_sub(*firsts.get(level)?)).filter(|&index| index < count)?;
        let start = (level * count + index) * tables.guard_row;
        self.rows.get_mut(start..start + tables.guard_row)
    }
}
