//! The block table, packed small enough to sit in vector registers.
//!
//! A state is seven bits, under a flag that means "a token began". Most edges of a state either
//! all go to one state or all begin a token, so only the others are kept. They share planes of 256
//! slots by row displacement: the slot is twice the state plus the class, and holds the class too,
//! to tell whose it is. Numbering the states is what keeps the rows out of each other's way.

use std::boxed::Box;

use crate::engine::block::area::{Plain, zeroed};
use crate::engine::block::table::{Meaning, Table};
use crate::engine::{CONTEXTS, DEFER};

pub(super) const BEGAN: u8 = 0x80;

/// States, and classes.
const MOST: usize = 128;

/// The class of the later bytes of a character, which keep the state as it is.
pub(super) const CONTINUATION: u8 = 0x7F;

/// In `classes`, a lead byte that needs decoding; in `defaults`, "begin a token"; in a plane's
/// `owners`, a free slot.
const SPECIAL: u8 = 0xFF;

const MOST_PLANES: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub owners: [u8; 256],
    pub targets: [u8; 256],
}

pub(super) struct Packed {
    pub meaning: Meaning,
    pub origins: [u8; CONTEXTS],
    /// The class of each column of the block table.
    pub classes: [u8; 256],
    /// The class of each byte: as `classes`, but with the high bit set for a mixed lead.
    pub byte_classes: [u8; 256],
    pub defaults: [u8; MOST],
    /// The state in which a token begins, for each class.
    pub restarts: [u8; MOST],
    pub planes: [Plane; MOST_PLANES],
    /// How many of the planes are in use.
    pub plane_count: usize,
    /// Every edge, for repairs.
    pub rows: [[u8; MOST]; MOST],
}

// SAFETY: it holds only integers.
#[expect(unsafe_code)]
unsafe impl Plain for Packed {}

/// The automaton before its states get their final numbers. A state and its copy that means
/// "began" have one row and one action, so here they are one.
struct Merged {
    states: usize,
    classes: usize,
    /// The state of each row of the block table, and the first row of each state.
    state_of: [u8; 256],
    rows: [u8; 256],
    /// For each class and state: the target, with `BEGAN` if the edge begins a token.
    edges: [[u8; MOST]; MOST],
    /// For each state: the target of most of its edges, or `SPECIAL` if most begin a token.
    defaults: [u8; MOST],
    /// For each state, a bit for each class whose edge is not the default one.
    kept: [u128; MOST],
}

// SAFETY: it holds only integers.
#[expect(unsafe_code)]
unsafe impl Plain for Merged {}

impl Packed {
    /// `None` if the table does not fit.
    #[cold]
    pub fn new(table: &Table) -> Option<Box<Self>> {
        let (mut packed, mut merged): (Box<Packed>, Box<Merged>) = (zeroed(), zeroed());
        merged.merge_states(table)?;
        merged.merge_columns(table, &mut packed.classes)?;
        let origin = merged.state(table.origins[CONTEXTS - 1]);
        merged.choose_defaults(origin);
        let ids = loop {
            packed.plane_count += 1;
            if let Some(ids) = merged.place(packed.planes.get_mut(..packed.plane_count)?) {
                break ids;
            }
        };
        packed.fill(table, &merged, &ids, origin);
        Some(packed)
    }

    fn fill(&mut self, table: &Table, merged: &Merged, ids: &[u8; MOST], origin: usize) {
        let code = |edge: u8| ids[usize::from(edge & !BEGAN)] | edge & BEGAN;
        self.meaning = Meaning { first_began: BEGAN, actions: [DEFER; 256] };
        for context in 0..CONTEXTS {
            self.origins[context] = ids[merged.state(table.origins[context])];
        }
        self.byte_classes = self.classes;
        for lead in 0..64 {
            if table.mixed_leads >> lead & 1 == 1 {
                self.byte_classes[0xC0 + lead] = SPECIAL;
            }
        }
        (self.defaults, self.restarts) = ([SPECIAL; MOST], [SPECIAL; MOST]);
        for (id, row) in self.rows.iter_mut().enumerate() {
            *row = [id as u8; MOST];
        }
        for (state, &id) in ids.iter().enumerate().take(merged.states) {
            let id = usize::from(id) % MOST;
            let action = table.meaning.actions[usize::from(merged.rows[state])];
            self.meaning.actions[id] = action;
            self.meaning.actions[id | usize::from(BEGAN)] = action;
            if merged.defaults[state] != SPECIAL {
                self.defaults[id] = code(merged.defaults[state]);
            }
            for class in 0..merged.classes.min(MOST) {
                let (edge, slot) = (code(merged.edges[class][state]), slot(id, class));
                self.rows[id][class] = edge;
                if state == origin {
                    self.restarts[class] = edge | BEGAN;
                }
                // A slot and a class tell the state, so a slot that has this class is this edge's.
                for plane in self.planes.iter_mut().take(self.plane_count) {
                    if plane.owners[slot] == class as u8 {
                        plane.targets[slot] = edge;
                    }
                }
            }
        }
    }
}

impl Merged {
    fn state(&self, row: u8) -> usize {
        usize::from(self.state_of[usize::from(row)]) % MOST
    }

    fn merge_states(&mut self, table: &Table) -> Option<()> {
        for row in 0..table.rows() {
            let action = |row: u8| table.meaning.actions[usize::from(row)];
            let is_same =
                |&other: &u8| action(other) == action(row) && table.row(other) == table.row(row);
            // The row goes at the end, so that the search finds it there if nowhere else.
            self.rows[self.states] = row;
            let state = self.rows.iter().position(is_same).filter(|&state| state < MOST)?;
            self.state_of[usize::from(row)] = state as u8;
            self.states = self.states.max(state + 1);
        }
        Some(())
    }

    /// Finds the class of each column. A line feed has its own, since lanes look for one.
    fn merge_columns(&mut self, table: &Table, classes: &mut [u8; 256]) -> Option<()> {
        *classes = [CONTINUATION; 256];
        for column in (0..256).filter(|&column| table.reads_class[column]) {
            let mut edges = [0; MOST];
            for (edge, &row) in edges.iter_mut().zip(&self.rows).take(self.states) {
                let target = table.row(row)[column] as u8;
                let began = if target >= table.meaning.first_began { BEGAN } else { 0 };
                *edge = self.state(target) as u8 | began;
            }
            let (line_feed, mut class) = (usize::from(b'\n'), 0);
            while class < self.classes
                && (self.edges[class] != edges
                    || column == line_feed
                    || class == classes[line_feed].into())
            {
                class += 1;
            }
            if class >= CONTINUATION.into() {
                return None;
            }
            (self.edges[class], classes[column]) = (edges, class as u8);
            self.classes = self.classes.max(class + 1);
        }
        Some(())
    }

    fn choose_defaults(&mut self, origin: usize) {
        for state in 0..self.states.min(MOST) {
            let (mut counts, mut common) = ([0_u8; 256], 0);
            for edges in self.edges.iter().take(self.classes) {
                counts[usize::from(edges[state])] += 1;
            }
            for target in 0..self.states.min(MOST) {
                if counts[target] >= counts[common] {
                    common = target;
                }
            }
            let (mut restart, mut stay): (u128, u128) = (0, 0);
            for edges in self.edges[..self.classes].iter().rev() {
                restart = restart << 1 | u128::from(edges[state] != edges[origin] | BEGAN);
                stay = stay << 1 | u128::from(edges[state] != common as u8);
            }
            (self.defaults[state], self.kept[state]) = if count(stay) < count(restart) {
                (common as u8, stay)
            } else {
                (SPECIAL, restart)
            };
        }
    }

    /// Numbers the states, fullest row first, so that each kept edge finds a free slot in some plane.
    fn place(&self, planes: &mut [Plane]) -> Option<[u8; MOST]> {
        planes.fill(Plane { owners: [SPECIAL; 256], targets: [0; 256] });
        let (mut ids, mut is_taken, mut sizes) = ([0; MOST], [false; MOST], [0; MOST]);
        for (size, &kept) in sizes.iter_mut().zip(&self.kept) {
            *size = count(kept);
        }
        for size in (0..MOST).rev() {
            for state in (0..self.states.min(MOST)).filter(|&state| sizes[state] == size) {
                // The planes fill in order, so a slot is free in some plane if it is in the last.
                let (kept, last) = (self.kept[state], &planes.last()?.owners);
                let fits = |id: usize| bits(kept).all(|class| last[slot(id, class)] == SPECIAL);
                let id = (0..MOST).find(|&id| !is_taken[id] && fits(id))?;
                (ids[state], is_taken[id]) = (id as u8, true);
                for class in bits(kept) {
                    let slot = slot(id, class);
                    planes.iter_mut().find(|plane| plane.owners[slot] == SPECIAL)?.owners[slot] =
                        class as u8;
                }
            }
        }
        Some(ids)
    }
}

fn slot(id: usize, class: usize) -> usize {
    (2 * id + class) % 256
}

/// Out of line, because it is long without the instruction for it.
#[inline(never)]
fn count(set: u128) -> usize {
    set.count_ones() as usize
}

/// The positions of the set bits.
fn bits(mut set: u128) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let position = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(position)
    })
}
