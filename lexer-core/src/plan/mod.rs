//! The scan plan: a minimal DFA laid out as the tables and the control flow that the derive emits.
//!
//! It holds two automata. The *exact* one is the minimal DFA itself, as tables. The *fast* one,
//! one for each mode, leaves keywords to a hash table and may give up on any token, which then
//! goes to the exact one.

#![allow(missing_docs, reason = "only the derive sees these items")]

mod class_trie;
mod exact;
mod fast;
mod flow;
mod keywords;
mod perfect_hash;

pub use exact::{Exact, Split};
pub use fast::{Edge, Exit, Fast, FastState};
pub use flow::{Flow, Region};
pub use perfect_hash::KeywordTable;

use crate::Automaton;

/// What the scanner does with a match. The derive numbers its own from zero; the runtime gives
/// the following codes the same meanings.
pub type Action = u16;

/// Drop the match.
pub const SKIP: Action = 0x7FFC;
/// Ask the exact automaton.
pub const DEFER: Action = 0x7FFD;
/// No rule accepts.
pub const NO_MATCH: Action = 0x7FFF;

#[derive(Debug)]
pub struct Plan {
    pub exact: Exact,
    /// For each mode; `None` where the automaton is too large to be anything but a table.
    pub fast: Vec<Option<Fast>>,
    /// For each rule with captures.
    pub splits: Vec<Option<Split>>,
}

impl Plan {
    /// `actions` has an entry for each rule.
    pub fn new(automaton: &Automaton, actions: &[Action]) -> Self {
        let modes = 0..automaton.grammar.mode_count();
        Plan {
            exact: Exact::new(automaton, actions),
            fast: modes.map(|mode| Fast::new(automaton, mode, actions)).collect(),
            splits: automaton
                .splitters
                .iter()
                .map(|splitter| splitter.as_ref().map(Split::new))
                .collect(),
        }
    }
}
