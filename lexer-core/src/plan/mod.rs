//! The scan plan: a minimal DFA laid out as the tables and the control flow that the derive emits.
//!
//! It holds two automata. The *exact* one is the minimal DFA itself, as tables. The *fast* one,
//! one for each mode, leaves keywords to a hash table and may give up on any token, which then
//! goes to the exact one.

#![allow(missing_docs, reason = "only the derive sees these items")]

mod block;
mod class_trie;
mod exact;
mod exits;
mod fast;
mod flow;
mod keywords;
pub mod layout;
mod loops;
mod perfect_hash;

pub use block::block_table;
pub use exact::{Exact, Split};
pub use exits::Exit;
pub use fast::{Edge, Fast, FastState};
pub use flow::{Flow, Region};
pub use layout::{Action, DEFER, NO_MATCH, SKIP};
pub use perfect_hash::KeywordTable;

use crate::Automaton;

/// The states that all modes together may have as code. Each takes the compiler a few milliseconds.
const MOST_CODE: usize = 800;

// These are the pipeline's own definitions of what the runtime also knows.
const _: () = assert!(
    layout::CONTEXTS == crate::automata::context::CONTEXTS.len()
        && layout::EDGE == crate::automata::context::Context::Edge as usize
        && layout::DEAD as u32 == crate::automata::dfa::DEAD
        && layout::MODE_DEPTH == crate::support::limits::MODE_DEPTH
);

#[derive(Debug)]
pub struct Plan {
    pub exact: Exact,
    pub fast: Vec<Fast>,
    /// For each mode, its place in `fast`. Modes with the same rules share one, and a mode has none
    /// if those before it have used up the code that a lexer may have.
    pub fast_of_mode: Vec<Option<usize>>,
    /// For each rule with captures.
    pub splits: Vec<Option<Split>>,
}

impl Plan {
    /// The modes that have this place in `fast`.
    pub fn modes_of(&self, index: Option<usize>) -> Vec<usize> {
        (0..self.fast_of_mode.len()).filter(|&mode| self.fast_of_mode[mode] == index).collect()
    }

    /// `actions` has an entry for each rule.
    pub fn new(automaton: &Automaton, actions: &[Action]) -> Self {
        let starts = &automaton.minimal.starts;
        let (mut fast, mut fast_of_mode): (Vec<Fast>, Vec<Option<usize>>) = Default::default();
        let mut budget = MOST_CODE;
        for mode in 0..automaton.grammar.mode_count() {
            let index = match (0..mode).find(|&earlier| starts[earlier] == starts[mode]) {
                Some(earlier) => fast_of_mode[earlier],
                None if budget < MOST_CODE / 16 => None,
                None => {
                    let planned = Fast::new(automaton, mode, actions, budget);
                    budget = budget.saturating_sub(planned.code_size.max(MOST_CODE / 32));
                    fast.push(planned);
                    Some(fast.len() - 1)
                }
            };
            fast_of_mode.push(index);
        }
        Plan {
            exact: Exact::new(automaton, actions),
            fast,
            fast_of_mode,
            splits: automaton
                .splitters
                .iter()
                .map(|splitter| splitter.as_ref().map(Split::new))
                .collect(),
        }
    }
}
