//! One mode of the minimal DFA, seen a byte at a time.

use crate::Automaton;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::{DEAD, StateId};
use crate::plan::layout::{Action, DEFER};
use crate::support::order;
use crate::winners::resolve::{Accept, Minimal};

/// A bit for each ASCII byte.
pub(super) type Bytes = u128;

/// The last bit stands for DEL and for everything beyond ASCII too.
pub(super) const BEYOND: Bytes = 1 << 127;

pub(super) const fn range(low: u8, high: u8) -> Bytes {
    (2 << high) - (1 << low)
}

pub(super) const LETTERS: Bytes = range(b'a', b'z') | range(b'A', b'Z');
pub(super) const DIGITS: Bytes = range(b'0', b'9');

pub(super) fn set_of(bytes: &[u8]) -> Bytes {
    bytes.iter().fold(0, |set: Bytes, &byte| set | 1 << byte)
}

pub(super) fn has(set: Bytes, byte: u8) -> bool {
    set >> byte.min(127) & 1 == 1
}

/// The ASCII bytes of a set.
pub(super) fn members(set: Bytes) -> Vec<u8> {
    let (mut left, mut bytes): (Bytes, Vec<u8>) = (set & !BEYOND, Vec::new());
    while left != 0 {
        bytes.push(left.trailing_zeros() as u8);
        left &= left - 1;
    }
    bytes
}

/// A piece is a token with this action, unless one of the `followers` comes next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Outcome {
    pub action: Action,
    pub followers: Bytes,
}

pub(super) const HARD: Outcome = Outcome { action: DEFER, followers: 0 };

impl Outcome {
    /// What holds of a piece that may have either outcome.
    pub fn merge(self, other: Outcome) -> Outcome {
        if self.action != other.action {
            return HARD;
        }
        Outcome { action: self.action, followers: self.followers | other.followers }
    }

    pub fn merge_all(outcomes: &mut dyn Iterator<Item = Outcome>) -> Outcome {
        outcomes.reduce(Outcome::merge).unwrap_or(HARD)
    }
}

/// What the derive knows of a lexer's actions.
pub struct Listing {
    /// For each rule.
    pub actions: Vec<Action>,
    /// Actions under this run no callback.
    pub converted: Action,
    /// Actions under this belong to a variant. The others are hard.
    pub of_variants: Action,
    /// For each action, the previous class that its token leaves, unless it leaves what was there.
    pub classes: Vec<Option<usize>>,
}

pub(super) struct Mode<'a> {
    pub minimal: &'a Minimal,
    pub listing: &'a Listing,
    /// For each previous class, its start states after every context.
    pub starts: Vec<Vec<StateId>>,
    /// The same, each once.
    pub all_starts: Vec<StateId>,
    pub class_bytes: Vec<Bytes>,
    byte_classes: Vec<ClassId>,
}

impl<'a> Mode<'a> {
    pub fn new(automaton: &'a Automaton, listing: &'a Listing, number: usize) -> Self {
        let Automaton { grammar, minimal, alphabet, .. } = automaton;
        let (mut starts, mut all_starts): (Vec<Vec<StateId>>, Vec<StateId>) = Default::default();
        for class in 0..grammar.previous.count() {
            let mut own: Vec<StateId> = Vec::new();
            for state in minimal.starts[grammar.start(number, class)] {
                order::insert(&mut own, state);
                order::insert(&mut all_starts, state);
            }
            starts.push(own);
        }
        let bytes = |ranges: &Vec<(u32, u32)>| {
            let part = |&(low, high): &(u32, u32)| match high {
                ..127 => range(low as u8, high as u8),
                _ => Bytes::MAX << low.min(127),
            };
            ranges.iter().map(part).fold(0, |set: Bytes, part| set | part)
        };
        Mode {
            minimal,
            listing,
            starts,
            all_starts,
            class_bytes: alphabet.classes.iter().map(bytes).collect(),
            byte_classes: (0..127).map(|byte| alphabet.class_of(byte)).collect(),
        }
    }

    /// About how many steps it takes to plan the mode.
    pub fn size(&self) -> usize {
        let states: usize = self.minimal.dfa.reachable(self.all_starts.iter().copied()).len();
        (states + 127 * self.starts.len()) * self.class_bytes.len().max(64)
    }

    pub fn step(&self, state: StateId, byte: u8) -> StateId {
        self.minimal.dfa.step(state, self.byte_classes[usize::from(byte)])
    }

    /// The bytes that lead from `state` to a target that passes the test.
    pub fn leading(&self, state: StateId, test: &dyn Fn(StateId) -> bool) -> Bytes {
        let mut bytes: Bytes = 0;
        for (class, &target) in self.minimal.dfa.row(state).iter().enumerate() {
            if target != DEAD && test(target) {
                bytes |= self.class_bytes[class];
            }
        }
        bytes
    }

    pub fn live(&self, state: StateId) -> Bytes {
        self.leading(state, &|_| true)
    }

    /// The bytes on which a state stays put. It has `BEYOND` only if that holds of all those.
    pub fn stays(&self, state: StateId) -> Bytes {
        let row: &[StateId] = self.minimal.dfa.row(state);
        let leaves = (0..row.len()).filter(|&class| row[class] != state || state == DEAD);
        !leaves.fold(0, |bytes: Bytes, class| bytes | self.class_bytes[class])
    }

    /// The action of a state that accepts whatever follows.
    pub fn action(&self, state: StateId) -> Option<Action> {
        match self.minimal.accept(state) {
            Accept::Rule(rule) => Some(self.listing.actions[rule]),
            _ => None,
        }
    }

    /// The outcome of a piece that ends in `state`, and that no byte of `run` can follow.
    pub fn outcome(&self, state: StateId, run: Bytes) -> Outcome {
        let followers: Bytes = self.live(state) & !run;
        let Accept::Decide(decider) = self.minimal.accept(state) else {
            return self.action(state).map_or(HARD, |action| Outcome { action, followers });
        };
        // What a space decides is taken to be usual. The end of the input counts as `BEYOND`.
        let decide = |class: ClassId| match self
            .minimal
            .decision(self.minimal.lookahead.step(decider, class))
        {
            Accept::Rule(rule) => self.listing.actions[rule],
            _ => DEFER,
        };
        let mut outcome = Outcome {
            action: decide(self.byte_classes[usize::from(b' ')]),
            followers: followers | BEYOND,
        };
        for (class, bytes) in self.class_bytes.iter().enumerate() {
            if decide(class as ClassId) != outcome.action {
                outcome.followers |= bytes & !run;
            }
        }
        outcome
    }
}
