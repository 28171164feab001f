//! The linear-time guard, after Reps (1998).
//!
//! Invariant: an entry says what a state leads to from an offset, whoever gets there. For a state
//! of a scan, it says that no rule matches further on. For one of a lookahead, it is the decision.
//! Entries depend only on the input, so they stay true after any seek or change of mode, and
//! losing one costs time but never changes a match.
//!
//! Entries are kept only at *stations*, which are every 16 bytes, and only for the states that can
//! loop. A scan stops at the first station that knows its state, so it repeats at most a few steps
//! of an earlier one.
//!
//! To bound the memory, only the stations near the scan have rows. As the scan advances, the states
//! known at the last of them are stepped on to fill the next, which costs one step a byte for each.
//!
//! Those rows do not help a scan that reaches a known state only beyond them, or one that starts
//! far away after a jump. So they are only the first of several *levels*, each of which has fewer
//! stations than the one below and covers more input. Such a scan stops at a station of a higher
//! level, and fills the lower levels on its way there. That costs at most one more reading of the
//! input for each level and looping state, and the number of levels is fixed.

use core::mem::replace;

use crate::source::{Input, is_continuation};
use crate::tables::layout::DEAD;
use crate::tables::{Action, NO_MATCH, Tables};

/// The bits of an offset below its station's number.
const STATION_BITS: u32 = 4;

/// The top level spans this many bits of station numbers, which is a terabyte of input.
const RANGE_BITS: u32 = 36;

/// The fewest bits by which one level is sparser than the one below, and the levels that takes.
const FEWEST_BITS: u32 = 4;
const MOST_LEVELS: usize = (RANGE_BITS / FEWEST_BITS) as usize;

/// Whether a step from one offset to the next passes a station.
pub(super) fn passes_station(from: usize, to: usize) -> bool {
    (from ^ to) >> STATION_BITS != 0
}

/// Which stations have a row now.
#[derive(Clone)]
pub struct Levels {
    /// A level has `2 << bits` rows, and the next has every `1 << bits`th of its stations.
    bits: u32,
    count: usize,
    /// For each level, the first of its stations that has a row.
    firsts: [usize; MOST_LEVELS],
    /// The furthest offset that was read in vain. No row knows anything beyond it.
    pub until: usize,
    /// The steps taken since the engine last counted them.
    pub steps: usize,
}

impl Levels {
    const fn with_bits(bits: u32) -> Self {
        let count = RANGE_BITS.div_ceil(bits) as usize;
        Levels { bits, count, firsts: [0; MOST_LEVELS], until: 0, steps: 0 }
    }

    /// The levels whose first spans `len` bytes, as far as `most_rows` allow, or else the smallest.
    #[inline]
    pub const fn covering(len: usize, most_rows: usize) -> Self {
        let mut bits: u32 = FEWEST_BITS;
        while len >> (STATION_BITS + bits) > 0 && Levels::with_bits(bits + 1).rows() <= most_rows {
            bits += 1;
        }
        Levels::with_bits(bits)
    }

    pub const fn rows(&self) -> usize {
        self.count << (self.bits + 1)
    }
}

/// The levels with their rows. A row has a bit for each looping state of a scan, and then two bytes
/// for each looping state of a lookahead: zero, or one more than its action.
pub struct Guard<'a> {
    pub(in crate::engine) levels: &'a mut Levels,
    pub(in crate::engine) rows: &'a mut [u8],
}

impl Guard<'_> {
    /// What `state` is known to lead to from `offset`, which a step has just brought past a station.
    #[inline(never)]
    pub(super) fn outcome(&mut self, tables: &Tables, state: u16, offset: usize) -> Option<Action> {
        let (slot, row) = (tables.slot(state)?, self.row(tables, offset)?);
        if state < tables.first_lookahead {
            return (row.get(slot / 8)? >> (slot % 8) & 1 == 1).then_some(NO_MATCH);
        }
        let entry = row.get(tables.guard_bit_bytes + 2 * slot..)?.first_chunk()?;
        u16::from_le_bytes(*entry).checked_sub(1)
    }

    /// The counterpart of `outcome`.
    fn remember(
        &mut self,
        tables: &Tables,
        state: u16,
        offset: usize,
        outcome: Action,
    ) -> Option<()> {
        let (slot, row) = (tables.slot(state)?, self.row(tables, offset)?);
        if state < tables.first_lookahead {
            *row.get_mut(slot / 8)? |= 1 << (slot % 8);
        } else {
            let entry = row.get_mut(tables.guard_bit_bytes + 2 * slot..)?.first_chunk_mut()?;
            *entry = outcome.wrapping_add(1).to_le_bytes();
        }
        Some(())
    }

    /// Walks from a state at an offset that is known to lead to `outcome`, and remembers the same of
    /// each station up to `until`. That is cheaper than noting the states of every scan that may fail.
    #[inline(never)]
    pub(super) fn learn(
        &mut self,
        tables: &Tables,
        input: &Input<'_>,
        (mut state, mut offset): (u16, usize),
        until: usize,
        outcome: Action,
    ) {
        while offset < until
            && state != DEAD
            && let Some((class, width)) = tables.read(*input, offset)
        {
            (state, offset) = (tables.step(state, class), offset + width);
            self.levels.steps += 1;
            if passes_station(offset - width, offset) {
                self.remember(tables, state, offset, outcome);
            }
        }
    }

    /// Moves the levels to `offset`, and carries what the first level knew into its new rows.
    #[inline(never)]
    pub(super) fn follow(&mut self, tables: &Tables, input: &Input<'_>, offset: usize) {
        let last = |levels: &Levels| (levels.firsts[0] + (2 << levels.bits) - 1) << STATION_BITS;
        let mut from = last(self.levels);
        for level in 0..self.levels.count {
            self.shift(tables, level, offset);
        }
        let until = last(self.levels);
        if from < offset || from >= until {
            return;
        }
        let byte = |offset: usize| input.bytes.get(offset - input.origin).copied();
        while tables.classes.text && byte(from).is_some_and(is_continuation) {
            from += 1;
        }
        for state in 0..tables.state_count() {
            if let Some(outcome) = self.outcome(tables, state, from) {
                self.learn(tables, input, (state, from), until, outcome);
            }
        }
    }

    /// Gives a level rows from before `offset` to beyond the next station of the level above. They
    /// are a ring, so those that stay in range keep what they know.
    #[inline(never)]
    fn shift(&mut self, tables: &Tables, level: usize, offset: usize) -> Option<()> {
        let Levels { bits, firsts, .. } = &mut *self.levels;
        let station = ((offset as u64) >> (STATION_BITS + level as u32 * *bits)) as usize;
        let (first, count) = (firsts.get_mut(level)?, 2 << *bits);
        if station.wrapping_sub(*first) >= count / 2 {
            // Leaving room on both sides keeps small moves from shifting the level again.
            let old = replace(first, station.saturating_sub(count / 4));
            for number in old..old + count {
                if number.wrapping_sub(*first) >= count {
                    let start = (level * count + (number & (count - 1))) * tables.guard_row;
                    self.rows.get_mut(start..start + tables.guard_row)?.fill(0);
                }
            }
        }
        Some(())
    }

    /// The row of the station at or just before `offset`, in the sparsest level that has it.
    #[inline(never)]
    fn row(&mut self, tables: &Tables, offset: usize) -> Option<&mut [u8]> {
        let Levels { bits, count: levels, firsts, .. } = &*self.levels;
        let (mut station, mut level, count) = (offset >> STATION_BITS, 0, 2 << bits);
        while level + 1 < *levels && station.trailing_zeros() >= *bits {
            (station, level) = (station >> bits, level + 1);
        }
        if station.wrapping_sub(*firsts.get(level)?) >= count {
            return None;
        }
        let start = (level * count + (station & (count - 1))) * tables.guard_row;
        self.rows.get_mut(start..start + tables.guard_row)
    }
}
