//! The fast automaton of one mode.
//!
//! It never records a last accept. Where it gets stuck, the state itself tells what to do: accept,
//! fall back by a distance known at compile time, or defer to the exact automaton.

use super::keywords::{self, Reduced};
use super::{Action, DEFER, KeywordTable};
use crate::Automaton;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::context::CONTEXTS;
use crate::automata::dfa::{DEAD, StateId};
use crate::winners::resolve::Accept;

/// Past this many states, code compiles slowly and a state no longer fits a byte.
const MOST_STATES: usize = 250;

/// How a token ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The token ended `back` bytes ago. With `keyword`, the keyword table may overrule the action.
    Accept {
        action: Action,
        back: usize,
        keyword: bool,
    },
    Defer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Go(usize),
    Stop(Exit),
}

#[derive(Debug)]
pub struct FastState {
    /// For each class.
    pub edges: Vec<Edge>,
    pub at_end: Exit,
}

#[derive(Debug)]
pub struct Fast {
    pub states: Vec<FastState>,
    /// The start state after each context.
    pub starts: Vec<usize>,
    pub keywords: Option<KeywordTable>,
    /// The class of each byte that is a whole symbol.
    pub byte_classes: Vec<usize>,
    /// The classes that hold a symbol of several bytes.
    pub wide_classes: Vec<usize>,
}

impl Fast {
    pub(super) fn new(automaton: &Automaton, mode: usize, actions: &[Action]) -> Option<Self> {
        let alphabet = &automaton.alphabet;
        let mut reduced = keywords::reduce(automaton, mode, actions)?;
        let minimal = &reduced.minimal;
        let mut order = minimal.dfa.reachable(minimal.starts[mode]);
        if order.len() > MOST_STATES {
            return None;
        }
        if minimal.starts[mode].contains(&DEAD) {
            order.push(DEAD);
        }
        let mut index_of: Vec<usize> = vec![0; minimal.dfa.len()];
        for (index, &state) in order.iter().enumerate() {
            index_of[state as usize] = index;
        }

        let exits = Exits { reduced: &reduced, actions };
        let fallbacks = exits.fallbacks(alphabet, mode);
        let state = |&state: &StateId| {
            let edge = |class: ClassId| match minimal.dfa.step(state, class) {
                _ if reduced.unsure.binary_search(&(state, class)).is_ok() => {
                    Edge::Stop(Exit::Defer)
                }
                DEAD => Edge::Stop(exits.stuck(
                    state,
                    class,
                    fallbacks[state as usize].unwrap_or(Exit::Defer),
                )),
                target => Edge::Go(index_of[target as usize]),
            };
            FastState {
                edges: (0..alphabet.len() as ClassId).map(edge).collect(),
                at_end: exits.own(state).unwrap_or(Exit::Defer),
            }
        };
        let states = order.iter().map(state).collect();
        let starts = minimal.starts[mode].iter().map(|&start| index_of[start as usize]).collect();

        let narrow: u32 = if alphabet.bytes { 256 } else { 128 };
        let is_wide =
            |class: &usize| alphabet.classes[*class].iter().any(|range| range.1 >= narrow);
        Some(Fast {
            states,
            starts,
            keywords: reduced.table.take(),
            byte_classes: (0..narrow).map(|byte| alphabet.class_of(byte) as usize).collect(),
            wide_classes: (0..alphabet.len()).filter(is_wide).collect(),
        })
    }

    /// The layout from which the runtime builds the block scanner's table: the start states, then
    /// for each state its action, whether to look for a keyword, and a cell for each class. A cell
    /// is a state, `ENDS` if the token ends with the state's action, or `DEFER`.
    pub fn table(&self) -> Vec<u16> {
        const ENDS: u16 = super::NO_MATCH;
        debug_assert_eq!(self.starts.len(), CONTEXTS.len());
        let mut table: Vec<u16> = self.starts.iter().map(|&start| start as u16).collect();
        for state in &self.states {
            let here = |edge: &&Edge| matches!(edge, Edge::Stop(Exit::Accept { back: 0, .. }));
            let count = |edge: &&Edge| {
                self.byte_classes.iter().filter(|&&class| state.edges[class] == **edge).count()
            };
            let mut exits: Vec<&Edge> = Vec::new();
            for edge in state.edges.iter().filter(here) {
                if !exits.contains(&edge) {
                    exits.push(edge);
                }
            }
            let usual = exits.into_iter().max_by_key(count).copied();
            let (action, keyword) = match usual {
                Some(Edge::Stop(Exit::Accept { action, keyword, .. })) => (action, keyword),
                _ => (DEFER, false),
            };
            table.extend([action, keyword.into()]);
            table.extend(state.edges.iter().map(|&edge| match edge {
                Edge::Go(target) => target as u16,
                _ if usual.is_none_or(|usual| usual == edge) => ENDS,
                Edge::Stop(_) => DEFER,
            }));
        }
        table
    }
}

struct Exits<'a> {
    reduced: &'a Reduced,
    actions: &'a [Action],
}

impl Exits<'_> {
    fn accept(&self, state: StateId, rule: usize) -> Exit {
        let keyword = self.reduced.hosts.binary_search(&state).is_ok();
        Exit::Accept { action: self.actions[rule], back: 0, keyword }
    }

    /// The exit of a state that may accept.
    fn own(&self, state: StateId) -> Option<Exit> {
        match self.reduced.minimal.accept(state) {
            Accept::Nothing => None,
            Accept::Rule(rule) => Some(self.accept(state, rule)),
            Accept::Decide(_) => Some(Exit::Defer),
        }
    }

    /// The exit on a class with no edge. A lookahead that this class decides is decided here.
    fn stuck(&self, state: StateId, class: ClassId, fallback: Exit) -> Exit {
        let minimal = &self.reduced.minimal;
        let accept = match minimal.accept(state) {
            Accept::Decide(decider) => minimal.decision(minimal.lookahead.step(decider, class)),
            plain => plain,
        };
        match accept {
            Accept::Nothing => fallback,
            Accept::Rule(rule) => self.accept(state, rule),
            Accept::Decide(_) => Exit::Defer,
        }
    }

    /// For each state, the last accept before it, if every path to it agrees on that. The values
    /// only ever move from unknown to known to `Defer`, so this ends.
    fn fallbacks(&self, alphabet: &Alphabet, mode: usize) -> Vec<Option<Exit>> {
        let minimal = &self.reduced.minimal;
        let mut fallbacks: Vec<Option<Exit>> = vec![None; minimal.dfa.len()];
        let mut changed: Vec<StateId> = minimal.starts[mode].to_vec();
        changed.iter().for_each(|&start| fallbacks[start as usize] = Some(Exit::Defer));
        while let Some(state) = changed.pop() {
            for (class, &target) in
                minimal.dfa.row(state).iter().enumerate().filter(|(_, t)| **t != DEAD)
            {
                let one_byte =
                    alphabet.bytes || alphabet.classes[class].iter().all(|range| range.1 < 0x80);
                let exit = match self.own(state).or(fallbacks[state as usize]) {
                    Some(Exit::Accept { action, back, keyword }) if one_byte => {
                        Exit::Accept { action, back: back + 1, keyword }
                    }
                    _ => Exit::Defer,
                };
                let known = &mut fallbacks[target as usize];
                let merged =
                    Some(if known.is_none_or(|known| known == exit) { exit } else { Exit::Defer });
                if std::mem::replace(known, merged) != merged {
                    changed.push(target);
                }
            }
        }
        fallbacks
    }
}
