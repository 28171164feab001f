//! The block table, packed small enough to sit in vector registers.
//!
//! A state is seven bits, under a flag that means "a token began". Most edges of a state either
//! all go to one state or all begin a token, so only the others are kept. They share planes of 256
//! slots by row displacement: the slot is twice the state plus the class, and holds the class too,
//! to tell whose it is. Numbering the states is what keeps the rows out of each other's way.

use std::vec::Vec;

use crate::engine::block::table::{Meaning, ROW, Table, number};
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

#[derive(Clone)]
pub(super) struct Plane {
    pub owners: [u8; 256],
    pub targets: [u8; 256],
}

pub(in crate::engine::block) struct Packed {
    pub meaning: Meaning,
    pub(super) origins: [u8; CONTEXTS],
    /// The class of each column of the block table.
    pub(super) classes: [u8; 256],
    /// The class of each byte: as `classes`, but with the high bit set for a mixed lead.
    pub(super) byte_classes: [u8; 256],
    pub(super) defaults: [u8; MOST],
    /// The state in which a token begins, for each class.
    pub(super) restarts: [u8; MOST],
    pub(super) planes: Vec<Plane>,
    /// Every edge, for repairs.
    pub(super) rows: Vec<[u8; MOST]>,
}

/// An edge: its target among the merged states, and whether it begins a token.
type Edge = (u8, bool);

/// The edges of a state that its default does not cover, each with its class.
type Exceptions = Vec<(usize, Edge)>;

impl Packed {
    /// `None` if the table does not fit.
    #[cold]
    pub fn new(table: &Table) -> Option<Self> {
        // A state and its copy that means "began" have one row and one action.
        let mut merged: Vec<(&[u16], u16)> = Vec::new();
        let rows = table.next().chunks(ROW).zip(table.meaning.actions);
        let state_of: Vec<u8> = rows.map(|row| number(&mut merged, row) as u8).collect();
        let edge = |entry: u16| -> Edge {
            (state_of[usize::from(entry as u8)], entry as u8 >= table.meaning.first_began)
        };

        // A line feed has a class of its own, since lanes look for one.
        let mut columns: Vec<(Vec<Edge>, bool)> = Vec::new();
        let mut classes = [CONTINUATION; 256];
        for column in (0..256).filter(|&column| table.reads_class[column]) {
            let edges = merged.iter().map(|(row, _)| edge(row[column])).collect();
            classes[column] = number(&mut columns, (edges, column == usize::from(b'\n'))) as u8;
        }
        if merged.len() > MOST || columns.len() > usize::from(CONTINUATION) {
            return None;
        }

        let origin = usize::from(state_of[usize::from(table.origins[CONTEXTS - 1])]);
        let edges = |state: usize| columns.iter().map(move |(edges, _)| edges[state]);
        let restarts: Vec<Edge> = edges(origin).map(|(target, _)| (target, true)).collect();
        // The edges that differ from a default, where `None` is to begin a token.
        let exceptions = |state: usize, default: Option<u8>| -> Exceptions {
            let usual = |class: usize| default.map_or(restarts[class], |target| (target, false));
            edges(state).enumerate().filter(|&(class, edge)| edge != usual(class)).collect()
        };
        let best = |state: usize| {
            let mut counts = [0; MOST];
            edges(state).filter(|edge| !edge.1).for_each(|edge| counts[usize::from(edge.0)] += 1);
            let common = (0..merged.len() as u8).max_by_key(|&target| counts[usize::from(target)]);
            let (restart, stay) = (exceptions(state, None), exceptions(state, common));
            if stay.len() < restart.len() { (common, stay) } else { (None, restart) }
        };
        let (defaults, kept): (Vec<Option<u8>>, Vec<Exceptions>) =
            (0..merged.len()).map(best).unzip();

        let (ids, mut planes) = (1..=MOST_PLANES).find_map(|planes| place(&kept, planes))?;
        let code = |(target, began): Edge| ids[usize::from(target)] | if began { BEGAN } else { 0 };
        let mut packed = Packed {
            meaning: Meaning { first_began: BEGAN, actions: [DEFER; 256] },
            origins: table.origins.map(|origin| ids[usize::from(state_of[usize::from(origin)])]),
            classes,
            byte_classes: core::array::from_fn(|byte| {
                if byte >= 0xC0 && table.mixed_leads >> (byte & 0x3F) & 1 == 1 {
                    SPECIAL
                } else {
                    classes[byte]
                }
            }),
            defaults: [SPECIAL; MOST],
            restarts: core::array::from_fn(|class| {
                restarts.get(class).map_or(SPECIAL, |&edge| code(edge))
            }),
            planes: Vec::new(),
            rows: (0..MOST).map(|id| [id as u8; MOST]).collect(),
        };
        for (state, &id) in ids.iter().enumerate() {
            packed.meaning.actions[usize::from(id)] = merged[state].1;
            packed.meaning.actions[usize::from(id | BEGAN)] = merged[state].1;
            packed.defaults[usize::from(id)] =
                defaults[state].map_or(SPECIAL, |target| ids[usize::from(target)]);
            packed.rows[usize::from(id)]
                .iter_mut()
                .zip(edges(state))
                .for_each(|(cell, edge)| *cell = code(edge));
            for &(class, edge) in &kept[state] {
                let plane =
                    planes.iter_mut().find(|plane| plane.owners[slot(id, class)] == class as u8)?;
                plane.targets[slot(id, class)] = code(edge);
            }
        }
        Some(Packed { planes, ..packed })
    }
}

fn slot(id: u8, class: usize) -> usize {
    (2 * usize::from(id) + class) % 256
}

/// Numbers the states, fullest row first, so that each kept edge finds a free slot in some plane.
#[cold]
fn place(kept: &[Exceptions], planes: usize) -> Option<(Vec<u8>, Vec<Plane>)> {
    let mut planes = std::vec![Plane { owners: [SPECIAL; 256], targets: [0; 256] }; planes];
    let order = (0..MOST)
        .rev()
        .flat_map(|len| (0..kept.len()).filter(move |&state| kept[state].len() == len));
    let mut free: Vec<u8> = (0..MOST as u8).collect();
    let mut ids: Vec<u8> = std::vec![0; kept.len()];
    for state in order {
        let fits = |&id: &u8| {
            kept[state].iter().all(|&(class, _)| {
                planes.iter().any(|plane| plane.owners[slot(id, class)] == SPECIAL)
            })
        };
        ids[state] = free.remove(free.iter().position(fits)?);
        for &(class, _) in &kept[state] {
            let slot = slot(ids[state], class);
            planes.iter_mut().find(|plane| plane.owners[slot] == SPECIAL)?.owners[slot] =
                class as u8;
        }
    }
    Some((ids, planes))
}
