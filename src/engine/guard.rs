//! The linear-time guard (after Reps, 1998).
//!
//! A state that once led to no accept from an offset never will. The guard keeps the set of states
//! known to fail at one offset and steps it along beside the scan, which stops on meeting one. A
//! lookahead state is kept the same way, with the action that it is known to decide on. A failed
//! scan also failed every lookahead that it passed, so stepping it brings those back.
//!
//! Its memory is bounded by the automaton, not by the input. It stays empty until more reading has
//! been thrown away than a constant times the input, so ordinary input never wakes it.

use super::{Action, NO_MATCH, Tables};
use crate::source::Input;

/// Waste up to this many bytes is a constant for each token, and is not counted.
const SHORT: usize = 32;

pub trait Store {
    fn entries(&mut self) -> &mut [u32];
}

/// Room for `N` entries, made on first use: on the heap if there is one, so that a scanner stays
/// small, and otherwise in place.
#[derive(Clone, Default)]
pub struct Space<const N: usize>(
    #[cfg(feature = "alloc")] Option<alloc::boxed::Box<[u32]>>,
    #[cfg(not(feature = "alloc"))] Option<[u32; N]>,
);

impl<const N: usize> Store for Space<N> {
    #[cfg(feature = "alloc")]
    fn entries(&mut self) -> &mut [u32] {
        self.0.get_or_insert_with(|| alloc::vec![0; N].into())
    }

    #[cfg(not(feature = "alloc"))]
    fn entries(&mut self) -> &mut [u32] {
        self.0.get_or_insert([0; N])
    }
}

#[derive(Clone, Copy)]
pub(super) enum Set {
    /// At the last accept, or the token's start. It outlives the scan.
    Settled,
    /// At the scan's offset.
    Scan,
    /// At the lookahead's offset.
    Lookahead,
}

/// Each set is sorted, and an entry is a state above an action.
#[derive(Clone, Default)]
pub(crate) struct Guard<S: ?Sized> {
    /// Work done off the fast paths, counted for the tests of linear time.
    pub steps: u64,
    wasted: usize,
    /// The offset of the settled set.
    offset: usize,
    /// Whether the scan has yet to reach that offset, after going back over a token.
    is_behind: bool,
    lens: [u32; 3],
    store: S,
}

impl<S: ?Sized> Guard<S> {
    #[inline]
    pub fn is_active(&self) -> bool {
        self.lens[Set::Settled as usize] > 0
    }

    pub fn clear(&mut self) {
        self.lens = [0; 3];
    }

    /// The earliest offset that the guard will read from.
    #[cfg(feature = "std")]
    pub fn needs(&self) -> Option<usize> {
        self.is_active().then_some(self.offset)
    }
}

impl Guard<dyn Store> {
    /// Brings the settled set to `start`, and the scan's set with it.
    pub(super) fn begin(&mut self, tables: &Tables, input: Input<'_>, start: usize) {
        self.is_behind = self.is_active() && start < self.offset;
        if self.is_behind {
            self.lens[Set::Scan as usize] = 0;
            return;
        }
        while self.is_active()
            && self.offset < start
            && let Some((class, width)) = tables.read(input, self.offset)
        {
            self.step(tables, Set::Settled, self.offset, class);
            self.offset += width;
        }
        self.offset = start;
        self.copy(tables, Set::Settled, Set::Scan);
    }

    /// Counts `len` bytes that were read and thrown away, and tells whether to remember that.
    #[inline]
    pub(super) fn waste(&mut self, len: usize, input: Input<'_>) -> bool {
        if len > SHORT {
            self.wasted = self.wasted.saturating_add(len);
        }
        len > SHORT && self.wasted > input.origin + input.bytes.len()
    }

    /// Whether the scan has no states to step beside it.
    #[inline]
    pub(super) fn is_idle(&self) -> bool {
        self.lens[Set::Scan as usize] == 0 && !self.is_behind
    }

    /// The token will reach at least to the scan's `offset`.
    #[inline]
    pub(super) fn settle(&mut self, tables: &Tables, offset: usize) {
        if !self.is_behind {
            self.offset = offset;
            self.copy(tables, Set::Scan, Set::Settled);
        }
    }

    /// Remembers that the scan found no accept after being in `state` at `offset`, which is that
    /// of its last accept or its start.
    pub(super) fn fail(&mut self, tables: &Tables, state: u16, offset: usize) {
        if offset != self.offset {
            (self.offset, self.lens[Set::Settled as usize]) = (offset, 0);
        }
        self.add(tables, Set::Settled, state, NO_MATCH);
    }

    #[inline]
    pub(super) fn copy(&mut self, tables: &Tables, from: Set, to: Set) {
        let len = self.lens[from as usize];
        self.lens[to as usize] = len;
        if len > 0 {
            let start = from as usize * tables.guard_capacity;
            self.store
                .entries()
                .copy_within(start..start + len as usize, to as usize * tables.guard_capacity);
        }
    }

    /// The action that `state` is known to lead to.
    #[inline]
    pub(super) fn outcome(&mut self, tables: &Tables, set: Set, state: u16) -> Option<Action> {
        let len = self.lens[set as usize] as usize;
        if len == 0 {
            return None;
        }
        let entries = &self.room(tables, set)[..len];
        let index = entries.binary_search_by_key(&state, |&entry| (entry >> 16) as u16).ok()?;
        Some(entries[index] as Action)
    }

    pub(super) fn add(&mut self, tables: &Tables, set: Set, state: u16, action: Action) {
        let len = self.lens[set as usize] as usize;
        // A step may double the set.
        if len < tables.guard_capacity / 2 {
            let room = self.room(tables, set);
            room[len] = entry(state, action);
            self.lens[set as usize] = tidy(&mut room[..=len]);
        }
    }

    /// Steps a set over the symbol at `offset`.
    #[inline]
    pub(super) fn step(&mut self, tables: &Tables, set: Set, offset: usize, class: u16) {
        if self.is_behind && offset == self.offset {
            self.copy(tables, Set::Settled, set);
            self.is_behind = matches!(set, Set::Lookahead);
        }
        self.steps += 1;
        if self.lens[set as usize] > 0 {
            self.step_each(tables, set, class);
        }
    }

    fn step_each(&mut self, tables: &Tables, set: Set, class: u16) {
        let len = self.lens[set as usize] as usize;
        self.steps += len as u64;
        let room = self.room(tables, set);
        let (mut kept, mut started) = (0, len);
        for index in 0..len {
            let (state, action) =
                (tables.step((room[index] >> 16) as u16, class), room[index] as Action);
            if tables.is_tracked(state) {
                room[kept] = entry(state, action);
                kept += 1;
                if tables.is_tracked(tables.decider(state)) {
                    room[started] = entry(tables.decider(state), NO_MATCH);
                    started += 1;
                }
            }
        }
        if started > len {
            room.copy_within(len..started, kept);
        }
        self.lens[set as usize] = tidy(&mut room[..kept + started - len]);
    }

    fn room(&mut self, tables: &Tables, set: Set) -> &mut [u32] {
        &mut self.store.entries()[set as usize * tables.guard_capacity..][..tables.guard_capacity]
    }
}

fn entry(state: u16, action: Action) -> u32 {
    u32::from(state) << 16 | u32::from(action)
}

/// Sorts the entries and drops repeats, returning how many are left.
fn tidy(entries: &mut [u32]) -> u32 {
    entries.sort_unstable();
    let mut len = 0;
    for index in 0..entries.len() {
        if len == 0 || entries[len - 1] != entries[index] {
            entries[len] = entries[index];
            len += 1;
        }
    }
    len as u32
}
