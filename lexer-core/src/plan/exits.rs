//! What the fast automaton does where it gets stuck.

use super::Action;
use super::keywords::Reduced;
use super::layout::SHORT_FALLBACK;
use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::{DEAD, StateId};
use crate::winners::resolve::Accept;

/// How a token ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The token ended `back` bytes ago. With `keyword`, the keyword table may overrule the action.
    Accept { action: Action, back: usize, keyword: bool },
    /// The token ended at the last accept that the scan noted, if that is near.
    Last,
    /// No rule has accepted, and none can go on.
    Fail,
    /// The next state has no code, so the token is scanned again from the exact table.
    Table,
    /// Only the exact scanner can tell.
    Defer,
}

pub(super) struct Exits<'a> {
    pub reduced: &'a Reduced,
    pub actions: &'a [Action],
}

impl Exits<'_> {
    fn accept(&self, state: StateId, rule: usize) -> Exit {
        let keyword = self.reduced.hosts.binary_search(&state).is_ok();
        Exit::Accept { action: self.actions[rule], back: 0, keyword }
    }

    /// The exit of a state that may accept.
    pub fn own(&self, state: StateId) -> Option<Exit> {
        match self.reduced.minimal.accept(state) {
            Accept::Nothing => None,
            Accept::Rule(rule) => Some(self.accept(state, rule)),
            Accept::Decide(_) => Some(Exit::Defer),
        }
    }

    /// The exit on a class with no edge. A lookahead that this class decides is decided here.
    pub fn stuck(&self, state: StateId, class: ClassId, fallback: Exit) -> Exit {
        let minimal = &self.reduced.minimal;
        let accept = match minimal.accept(state) {
            Accept::Decide(decider) => minimal.decision(minimal.lookahead.step(decider, class)),
            plain => plain,
        };
        match accept {
            // A scan notes no accept while it goes round a self-loop, but this state may have
            // accepted on an earlier round.
            Accept::Nothing
                if self.own(state).is_some() && minimal.dfa.row(state).contains(&state) =>
            {
                Exit::Defer
            }
            Accept::Nothing => fallback,
            Accept::Rule(rule) => self.accept(state, rule),
            Accept::Decide(_) => Exit::Defer,
        }
    }

    /// For each state, how to fall back from it: to a known accept if every path to the state
    /// agrees on that, and otherwise to the last one noted. The values only ever move from unknown
    /// to known to `Last`, so this ends.
    pub fn fallbacks(&self, alphabet: &Alphabet) -> Vec<Option<Exit>> {
        let minimal = &self.reduced.minimal;
        let mut fallbacks: Vec<Option<Exit>> = vec![None; minimal.dfa.len()];
        let mut changed: Vec<StateId> = self.reduced.starts.clone();
        changed.iter().for_each(|&start| fallbacks[start as usize] = Some(Exit::Fail));
        while let Some(state) = changed.pop() {
            for (class, &target) in
                minimal.dfa.row(state).iter().enumerate().filter(|(_, t)| **t != DEAD)
            {
                let one_byte =
                    alphabet.bytes || alphabet.classes[class].iter().all(|range| range.1 < 0x80);
                let exit = match self.own(state).or(fallbacks[state as usize]) {
                    Some(Exit::Accept { action, back, keyword })
                        if one_byte && back < SHORT_FALLBACK =>
                    {
                        Exit::Accept { action, back: back + 1, keyword }
                    }
                    Some(exit @ (Exit::Defer | Exit::Fail)) => exit,
                    _ => Exit::Last,
                };
                let known = &mut fallbacks[target as usize];
                let merged =
                    Some(if known.is_none_or(|known| known == exit) { exit } else { Exit::Last });
                if std::mem::replace(known, merged) != merged {
                    changed.push(target);
                }
            }
        }
        fallbacks
    }
}
