//! The block scanner's tables for one mode, as the bytes that the runtime's `block::table` reads.
//!
//! They are worked out here so that no program has to carry the code for it. They are kept small,
//! with each distinct row and column once, and the runtime spreads them out on first use.

mod columns;
mod packed;
mod restart;

use super::layout::KEYWORD;
use super::{Action, DEFER, Exact, Fast};
use crate::support::interner::Interner;
use columns::Columns;
use restart::Restarting;

/// Empty if the mode has too many states. It treats the actions in `skips` as plain skips.
pub fn block_table(fast: &Fast, exact: &Exact, skips: &[Action]) -> Vec<u8> {
    let columns = Columns::new(exact);
    let Some(automaton) = Restarting::new(&fast.table(skips), exact, &columns.reads) else {
        return Vec::new();
    };
    let Restarting { edges, actions, origins, first_rows } = &automaton;
    let (mut row_of, mut class_of): (Vec<u8>, Vec<u8>) = (Vec::new(), Vec::new());
    let (mut rows, mut classes): (Interner<Vec<u8>>, Interner<Vec<u8>>) = Default::default();
    for row in edges {
        row_of.push(rows.intern(row.as_slice()) as u8);
    }
    for column in 0..columns.reads.len() {
        let targets: Vec<u8> = rows.values().iter().map(|row| row[column]).collect();
        class_of.push(classes.intern(targets.as_slice()) as u8);
    }

    let mut out: Vec<u8> =
        vec![edges.len() as u8, rows.len() as u8, (classes.len() - 1) as u8, first_rows[4]];
    // The decided states, the hosts and the skips. An origin is a skip, so none of them is empty.
    for depth in 1..4 {
        out.extend([first_rows[depth], first_rows[8 - depth] - first_rows[depth] - 1]);
    }
    out.extend_from_slice(origins);
    for &read in &columns.read_of {
        out.push(class_of[usize::from(read)]);
    }
    out.extend_from_slice(&row_of);
    for row in 0..rows.len() {
        for targets in classes.values() {
            out.push(targets[row]);
        }
    }
    for action in actions {
        out.extend(action.to_le_bytes());
    }
    for group in actions[first_rows[1].into()..first_rows[7].into()].chunks(16) {
        let mut bytes = [0; 32];
        for (index, action) in group.iter().enumerate() {
            [bytes[index], bytes[16 + index]] = (action & !KEYWORD ^ DEFER).to_le_bytes();
        }
        out.extend_from_slice(&bytes);
    }
    out.extend_from_slice(&columns.is_mixed);

    let stand_ins: &[u8] = if columns.is_mixed == [0; 64] { &[] } else { &columns.stand_ins };
    out.extend((stand_ins.len() as u16).to_le_bytes());
    out.extend_from_slice(stand_ins);

    // The table for AVX-512 starts with a byte that is zero if it is left out.
    if packed::write(&automaton, &columns, &mut out).is_none() {
        out.push(0);
    }
    out
}
