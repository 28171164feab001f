//! The direct scanner: a fast automaton laid out as control flow, for the derive to write down.

mod blanks;
mod nesting;
mod start;
mod state;
mod vector;

pub use blanks::{Blanks, Skipping};
pub use state::{Arms, Fork, Next, State, Text};
pub use vector::{VectorTest, is_mostly_empty, ranges};

use super::exits::Exit;
use super::fast::{Edge, Fast};
use super::singles;
use nesting::Nesting;

/// The braces that may stand around any code of a state. rustc recurses over them, and overflows
/// its stack at about ten times this depth.
const DEEPEST: usize = 96;

/// The code size under which a lexer is a small part of any program, and should stay so.
const TINY: usize = 32;

pub struct Direct {
    pub states: Vec<State>,
    /// The state in which each token begins.
    pub root: usize,
    pub blanks: Option<Blanks>,
    pub nesting: Nesting,
    /// Whether some state falls back to an accept that only the scan itself can know.
    pub notes_accepts: bool,
    is_tiny: bool,
}

impl Direct {
    /// How a token ends if `text` is not there. The table is the quicker way, and allows a test of
    /// whole words, but a tiny lexer is spared its code.
    pub fn on_other_text(&self, text: &Text) -> Exit {
        if self.is_tiny && text.case.iter().all(|&bit| bit == 0) {
            Exit::Defer
        } else {
            Exit::Table
        }
    }

    pub fn new(fast: &Fast, skipping: Skipping) -> Self {
        let mut states: Vec<State> = Vec::new();
        for (index, state) in fast.states.iter().enumerate() {
            states.push(State::new(fast, state, index, &[]));
        }
        let root: usize = start::root(fast, &mut states);
        let blanks: Option<Blanks> =
            Blanks::new(fast, &states).filter(|_| skipping != Skipping::No);
        let has_edge = |edge: Edge| fast.states.iter().any(|state| state.edges.contains(&edge));
        if !has_edge(Edge::Go(root)) {
            // Blanks and tokens of one byte are found before the automaton runs, so the root needs
            // no arms for them unless a token can come back to it.
            let passed =
                blanks.as_ref().filter(|blanks| skipping == Skipping::Yes && blanks.leaves_none());
            let is_found = |target: usize| {
                singles::is_final(fast, target, blanks.is_some())
                    || passed.is_some_and(|blanks| blanks.state == target)
            };
            states[root]
                .bytes
                .listed
                .retain(|arm| !matches!(arm.1, Next::Edge(Edge::Go(target)) if is_found(target)));
        }

        // The least likely states come last, and are left to the table until the rest fit.
        let mut kept: usize = fast.states.len();
        loop {
            let joined: Vec<State> = state::peel_entries(state::join_links(states.clone()), root);
            let nesting = Nesting::new(&joined, root);
            if nesting.depth <= DEEPEST || kept == 0 {
                let notes_accepts: bool = has_edge(Edge::Stop(Exit::Last));
                return Direct {
                    states: joined,
                    root,
                    blanks,
                    nesting,
                    notes_accepts,
                    is_tiny: fast.code_size < TINY,
                };
            }
            kept = kept * 3 / 4;
            let cut = |target: usize| {
                if target < kept { Edge::Go(target) } else { Edge::Stop(Exit::Table) }
            };
            states.iter_mut().for_each(|state| state.redirect(&cut));
        }
    }
}
