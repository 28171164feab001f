//! Regex trees to an ε-NFA, by Thompson's construction.
//!
//! Each node is built with its successor already known, which saves the ε-edges that would only
//! join fragments. Repeats unfold as in the `regex` crate, so that the order of the ε-edges gives
//! that crate's preferences among matches.

use regex_syntax::hir::Look;

use crate::patterns::Program;
use crate::patterns::tree::{SetId, Tree};
use crate::support::limits::{self, Exceeded};

#[derive(Debug, PartialEq)]
pub(crate) enum State {
    Step {
        set: SetId,
        next: u32,
    },
    /// ε-edges, in order of preference.
    Split(Vec<u32>),
    Assert {
        look: Look,
        next: u32,
    },
    Tag {
        slot: u32,
        next: u32,
    },
    Accept,
}

#[derive(Debug, Default)]
pub(crate) struct EpsilonNfa {
    pub states: Vec<State>,
    /// The start state of each program.
    pub starts: Vec<u32>,
    /// The program of each state.
    pub owners: Vec<usize>,
}

pub(crate) fn build(programs: &[Program]) -> Result<EpsilonNfa, Exceeded> {
    let sizes: Vec<usize> = programs.iter().map(|p| p.tree.states().saturating_add(1)).collect();
    if sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size)) > limits::NFA_STATES {
        return Err(Exceeded::among(&sizes, limits::NFA_STATES, "NFA states"));
    }
    let mut nfa = EpsilonNfa::default();
    for (index, program) in programs.iter().enumerate() {
        let accept = nfa.add(State::Accept);
        let start = nfa.node(&program.tree, accept);
        nfa.starts.push(start);
        nfa.owners.resize(nfa.states.len(), index);
    }
    Ok(nfa)
}

impl EpsilonNfa {
    fn add(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    /// Adds states that match `tree` and go on to `next`, and returns the first.
    fn node(&mut self, tree: &Tree, next: u32) -> u32 {
        match *tree {
            Tree::Set(set) => self.add(State::Step { set, next }),
            Tree::Assert(look) => self.add(State::Assert { look, next }),
            Tree::Tag(slot) => self.add(State::Tag { slot, next }),
            Tree::Concat(ref parts) => {
                parts.iter().rev().fold(next, |next, part| self.node(part, next))
            }
            Tree::Choice(ref branches) => {
                let firsts = branches.iter().map(|branch| self.node(branch, next)).collect();
                self.add(State::Split(firsts))
            }
            Tree::Repeat { ref body, min, max, greedy } => {
                self.repeat(body, min, max, greedy, next)
            }
        }
    }

    fn repeat(&mut self, body: &Tree, min: u32, max: Option<u32>, greedy: bool, next: u32) -> u32 {
        let split =
            |again: u32| State::Split(if greedy { vec![again, next] } else { vec![next, again] });
        let (mut first, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.node(body, first);
                first = self.add(split(again));
            }
        } else {
            let fork = self.add(State::Split(Vec::new()));
            let again = self.node(body, fork);
            self.states[fork as usize] = split(again);
            (first, copies) = match min {
                // As `(x+)?`: a plain loop would never prefer an empty pass through `x`.
                0 if body.is_nullable() => (self.add(split(again)), 0),
                0 => (fork, 0),
                _ => (again, min - 1),
            };
        }
        (0..copies).fold(first, |next, _| self.node(body, next))
    }
}
