//! A tagged DFA for each rule with captures. It reads a lexeme once, with no backtracking.
//!
//! A state is a list of NFA states in order of preference, each with its own row of offsets. An
//! edge says which old row each new row copies, and which slots take the current position. At the
//! end, the first NFA state that accepts gives the answer, as in the `regex` crate.

use crate::automata::alphabet::ClassId;
use crate::automata::context::{self, CONTEXTS, Context};
use crate::automata::subsets::Source;
use crate::support::interner::Interner;
use crate::support::limits::{self, Exceeded};

/// For each new row, the old row that it copies and the slots that it sets.
pub(crate) type Shuffle = Vec<(usize, u64)>;

#[derive(Clone, Debug)]
pub(crate) struct Splitter {
    /// The start state after each context.
    pub starts: [u32; CONTEXTS.len()],
    /// Columns in `edges`: one per class, then one per context that may follow the lexeme.
    pub columns: usize,
    /// The next state and an index into `shuffles`.
    pub edges: Vec<(u32, u32)>,
    /// The first is empty, and leaves the rows as they are.
    pub shuffles: Vec<Shuffle>,
    pub rows: usize,
    pub slots: usize,
}

pub(crate) fn build(
    source: Source<'_>,
    program: usize,
    captures: usize,
    steps: &mut usize,
) -> Result<Splitter, Exceeded> {
    let Source { alphabet, nfa, .. } = source;
    let exceeded =
        |limit: usize, unit: &'static str| Exceeded { program: Some(program), limit, unit };
    let mut keys: Interner<(Context, Vec<u32>)> = Interner::default();
    let intern = |before: Context, threads: Vec<u32>, keys: &mut Interner<(Context, Vec<u32>)>| {
        let gated = threads.iter().any(|&thread| nfa.is_gated(thread));
        keys.intern(&(if gated { before } else { Context::Other }, threads))
    };
    let starts = CONTEXTS.map(|before| intern(before, vec![nfa.starts[program]], &mut keys));
    let mut shuffles: Interner<Shuffle> = Interner::default();
    shuffles.intern(&Shuffle::new());

    let (columns, slots) = (alphabet.len() + CONTEXTS.len(), 2 * captures);
    let mut edges: Vec<(u32, u32)> = Vec::new();
    let mut rows: usize = 1;
    while edges.len() < keys.len() * columns {
        let (before, threads) = keys[(edges.len() / columns) as u32].clone();
        for column in 0..columns {
            let class = (column < alphabet.len()).then_some(column as ClassId);
            let after = class
                .map_or_else(|| CONTEXTS[column - alphabet.len()], |_| alphabet.contexts[column]);
            let (mut next, mut shuffle): (Vec<u32>, Shuffle) = (Vec::new(), Vec::new());
            for (row, &thread) in threads.iter().enumerate() {
                for step in &nfa.moves[thread as usize] {
                    *steps += 4 + next.len() / 4;
                    if context::allowed_after(step.gate, before) & after.bit() == 0 {
                        continue;
                    }
                    match (step.step, class) {
                        (None, None) if shuffle.is_empty() => shuffle.push((row, step.tags)),
                        (Some((set, target)), Some(class))
                            if alphabet.members(set).binary_search(&class).is_ok()
                                && !next.contains(&target) =>
                        {
                            next.push(target);
                            shuffle.push((row, step.tags));
                        }
                        _ => {}
                    }
                }
            }
            rows = rows.max(next.len());
            if shuffle.iter().enumerate().all(|(row, &entry)| entry == (row, 0)) {
                shuffle.clear();
            }
            edges.push((intern(after, next, &mut keys), shuffles.intern(&shuffle)));
            *steps += 24;
            if keys.len().max(shuffles.len()) > limits::CAPTURE_STATES {
                return Err(exceeded(limits::CAPTURE_STATES, "states to split its captures"));
            } else if rows * slots > limits::CAPTURE_OFFSETS {
                return Err(exceeded(limits::CAPTURE_OFFSETS, "capture offsets held at once"));
            } else if *steps > limits::SUBSET_STEPS {
                return Err(exceeded(limits::SUBSET_STEPS, "steps to build the DFA"));
            }
        }
    }
    Ok(Splitter { starts, columns, edges, shuffles: shuffles.values().to_vec(), rows, slots })
}

impl Splitter {
    /// The offset in each slot, given the offset and column of each symbol and then of the end.
    pub fn split(
        &self,
        before: Context,
        input: impl Iterator<Item = (usize, usize)>,
    ) -> Vec<Option<usize>> {
        let mut rows: Vec<Vec<Option<usize>>> = vec![vec![None; self.slots]];
        let mut state = self.starts[before as usize];
        for (offset, column) in input {
            let (next, shuffle) = self.edges[state as usize * self.columns + column];
            state = next;
            if shuffle != 0 {
                let copy = |&(row, tags): &(usize, u64)| {
                    let slot = |slot: usize| {
                        if tags >> slot & 1 == 1 { Some(offset) } else { rows[row][slot] }
                    };
                    (0..self.slots).map(slot).collect()
                };
                rows = self.shuffles[shuffle as usize].iter().map(copy).collect();
            }
        }
        rows.swap_remove(0)
    }
}
