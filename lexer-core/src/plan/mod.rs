//! The scan plan: a minimal DFA laid out as the tables and the control flow that the derive emits.
//!
//! It holds two automata. The *exact* one is the minimal DFA itself, as tables. The *fast* one,
//! one for each group of starts, leaves keywords to a hash table and may give up on any token,
//! which then goes to the exact one.

#![allow(missing_docs, reason = "only the derive sees these items")]

mod class_trie;
mod direct;
mod exact;
mod exits;
mod fast;
mod flow;
mod keywords;
pub mod layout;
mod loops;
mod masks;
mod perfect_hash;
mod sharing;
mod singles;

pub use crate::previous::PreviousClasses;
pub use direct::{
    Arms, Blanks, Direct, Fork, Next, Skipping, State, Text, VectorTest, is_mostly_empty, ranges,
};
pub use exact::{Exact, Split};
pub use exits::Exit;
pub use fast::{Edge, Fast, FastState};
pub use flow::{Flow, Region};
pub use layout::{Action, DEFER, NO_MATCH, SKIP};
pub use masks::{Listing, MaskTable, mask_tables};
pub use perfect_hash::KeywordTable;
pub use singles::Singles;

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
    /// For each start, its place in `fast`. A start has none if those before it have used up the
    /// code that a lexer may have.
    pub fast_of_start: Vec<Option<usize>>,
    /// A start is numbered by its mode times the count of these classes, plus its class.
    pub previous: PreviousClasses,
    /// For each rule with captures.
    pub splits: Vec<Option<Split>>,
}

impl Plan {
    /// The starts that have this place in `fast`.
    pub fn starts_of(&self, index: Option<usize>) -> Vec<usize> {
        (0..self.fast_of_start.len()).filter(|&start| self.fast_of_start[start] == index).collect()
    }

    /// `actions` has an entry for each rule.
    pub fn new(automaton: &Automaton, actions: &[Action]) -> Self {
        let mut fast: Vec<Fast> = Vec::new();
        let mut fast_of_start: Vec<Option<usize>> = vec![None; automaton.grammar.start_count()];
        let mut budget = MOST_CODE;
        for rows in sharing::groups(automaton) {
            if budget < MOST_CODE / 16 {
                break;
            }
            rows.iter().flatten().for_each(|&start| fast_of_start[start] = Some(fast.len()));
            let planned = Fast::new(automaton, rows, actions, budget);
            budget = budget.saturating_sub(planned.code_size.max(MOST_CODE / 32));
            fast.push(planned);
        }
        Plan {
            exact: Exact::new(automaton, actions),
            fast,
            fast_of_start,
            previous: automaton.grammar.previous.clone(),
            splits: automaton
                .splitters
                .iter()
                .map(|splitter| splitter.as_ref().map(Split::new))
                .collect(),
        }
    }
}
