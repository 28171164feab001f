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
//! far away after a jump. So they are the first level of a *ladder*, in which each level has fewer
//! stations than the one below and covers more input. Such a scan stops at a station of a higher
//! level, and fills the lower levels on its way there. That costs at most one more reading of the
//! input for each level and looping state, and the number of levels is fixed.

use core::mem::replace;

use crate::engine::layout::DEAD;
use crate::engine::{Action, NO_MATCH, Tables};
use crate::source::{Input, is_continuation};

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
            self.ladder.steps += 1;
            if passes_station(offset - width, offset) {
                self.remember(tables, state, offset, outcome);
            }
        }
    }

    /// Moves the ladder to `offset`, and carries what the first level knew into its new rows.
    #[inline(never)]
    pub(super) fn follow(&mut self, tables: &Tables, input: &Input<'_>, offset: usize) {
        let last = |ladder: &Ladder| (ladder.firsts[0] + (2 << ladder.bits) - 1) << STATION_BITS;
        let mut from = last(self.ladder);
        for level in 0..self.ladder.levels {
            self.shift(tables, level, offset);
        }
        let until = last(self.ladder);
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
        let Ladder { bits, firsts, .. } = &mut *self.ladder;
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
        let Ladder { bits, levels, firsts, .. } = &*self.ladder;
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
