//! The block table, packed small enough to sit in AVX-512's registers.
//!
//! A state is seven bits, under a flag that means "a token began". Most edges of a state either
//! all go to one state or all begin a token, so only the others are kept. They share planes of 256
//! slots by row displacement: the slot is twice the state plus the class, and holds the class too,
//! to tell whose it is. Numbering the states is what keeps the rows out of each other's way.

use super::columns::Columns;
use super::restart::Restarting;
use crate::plan::layout::CONTEXTS;
use crate::plan::layout::packed::{BEGAN, CONTINUATION, MOST, MOST_PLANES, SPECIAL};
use crate::support::interner::Interner;

/// What is kept of a state's edges. An edge is a state, with `BEGAN` if it begins a token.
struct Row {
    /// The target of most edges, or `None` if most begin a token.
    default: Option<u8>,
    /// The class and the edge of each of the others.
    kept: Vec<(usize, u8)>,
}

/// The class that owns each slot, and then the edge in each.
type Plane = [[u8; 256]; 2];

/// Writes the number of planes, the new number of each state, the class of each column, the default
/// of each number, and the planes. `None`, with nothing written, if the table does not fit.
pub(super) fn write(automaton: &Restarting, columns: &Columns, out: &mut Vec<u8>) -> Option<()> {
    // A state and its copy that means "began" have one row and one action.
    let (mut merged, mut state_of): (Interner<Vec<u8>>, Vec<u8>) = Default::default();
    for (edges, action) in automaton.edges.iter().zip(&automaton.actions) {
        let mut row: Vec<u8> = edges.clone();
        row.extend(action.to_le_bytes());
        state_of.push(merged.intern(row.as_slice()) as u8);
    }
    if merged.len() > MOST {
        return None;
    }

    // For each class, the edge of each state. A line feed has its own, since lanes look for one.
    let (mut edges, mut classes): (Interner<Vec<u8>>, [u8; 256]) =
        (Interner::default(), [CONTINUATION; 256]);
    let mut known: [Option<u8>; 257] = [None; 257];
    for column in (0..256).filter(|&column| columns.is_reached[column]) {
        let (read, is_line_feed) = (usize::from(columns.read_of[column]), column == b'\n'.into());
        classes[column] = *known[if is_line_feed { 256 } else { read }].get_or_insert_with(|| {
            let mut class: Vec<u8> = Vec::new();
            for row in merged.values() {
                let began = if row[read] >= automaton.first_rows[4] { BEGAN } else { 0 };
                class.push(state_of[usize::from(row[read])] | began);
            }
            class.push(is_line_feed.into());
            edges.intern(class.as_slice()) as u8
        });
    }
    if edges.len() > usize::from(CONTINUATION) {
        return None;
    }

    let origin = usize::from(state_of[usize::from(automaton.origins[CONTEXTS - 1])]);
    let rows: Vec<Row> =
        (0..merged.len()).map(|state| Row::new(edges.values(), state, origin)).collect();
    let (ids, planes) = (1..=MOST_PLANES).find_map(|planes| place(&rows, planes))?;

    let mut defaults = [SPECIAL; MOST];
    for (row, &id) in rows.iter().zip(&ids) {
        defaults[usize::from(id)] = row.default.map_or(SPECIAL, |target| ids[usize::from(target)]);
    }
    out.push(planes.len() as u8);
    for state in state_of {
        out.push(ids[usize::from(state)]);
    }
    out.extend_from_slice(&classes);
    out.extend_from_slice(&defaults);
    for [owners, mut targets] in planes {
        for edge in &mut targets {
            *edge = ids[usize::from(*edge & !BEGAN)] | *edge & BEGAN;
        }
        out.extend_from_slice(&owners);
        out.extend_from_slice(&targets);
    }
    Some(())
}

impl Row {
    fn new(edges: &[Vec<u8>], state: usize, origin: usize) -> Self {
        let (mut counts, mut common) = ([0_u8; MOST], 0);
        for class in edges {
            if let Some(count) = counts.get_mut(usize::from(class[state])) {
                *count += 1;
                if *count > counts[usize::from(common)] {
                    common = class[state];
                }
            }
        }
        let mut restart = Row { default: None, kept: Vec::new() };
        let mut stay = Row { default: Some(common), kept: Vec::new() };
        for (index, class) in edges.iter().enumerate() {
            if class[state] != class[origin] | BEGAN {
                restart.kept.push((index, class[state]));
            }
            if class[state] != common {
                stay.kept.push((index, class[state]));
            }
        }
        if stay.kept.len() < restart.kept.len() { stay } else { restart }
    }
}

/// Numbers the states, fullest row first, so that each kept edge finds a free slot in some plane.
fn place(rows: &[Row], planes: usize) -> Option<(Vec<u8>, Vec<Plane>)> {
    let slot = |id: u8, class: usize| (2 * id as usize + class) % 256;
    let mut planes: Vec<Plane> = vec![[[SPECIAL; 256], [0; 256]]; planes];
    let mut free: Vec<u8> = (0..MOST as u8).collect();
    let mut ids: Vec<u8> = vec![0; rows.len()];
    for state in
        crate::support::order::by_key(rows.len(), &|state| !(rows[state].kept.len() as u64))
    {
        // The planes fill in order, so a slot is free in some plane if it is in the last.
        let (kept, [last, _]) = (&rows[state].kept, planes.last()?);
        let fits = |&id: &u8| kept.iter().all(|&(class, _)| last[slot(id, class)] == SPECIAL);
        ids[state] = free.remove(free.iter().position(fits)?);
        for &(class, edge) in kept {
            let slot = slot(ids[state], class);
            let [owners, targets] =
                planes.iter_mut().find(|[owners, _]| owners[slot] == SPECIAL)?;
            (owners[slot], targets[slot]) = (class as u8, edge);
        }
    }
    Some((ids, planes))
}
