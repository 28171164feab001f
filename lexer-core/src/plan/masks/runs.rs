//! The part of the automaton that a piece can reach while it goes on in one set of bytes.

use super::mode::{Bytes, Mode, Outcome};
use crate::automata::dfa::StateId;
use crate::plan::layout::Action;

pub(super) struct Runs {
    pub bytes: Bytes,
    /// In the order in which they were found, the dead one too if a run can reach it.
    pub states: Vec<StateId>,
    /// For each state of the automaton, its place in `states`.
    places: Vec<usize>,
    /// For each place, the outcome of a piece that ends there.
    own: Vec<Outcome>,
    /// For each place, whether all the pieces that go on from it have the same action.
    uniform: Vec<bool>,
    /// For each place, the followers of the pieces that go on from it.
    followers: Vec<Bytes>,
}

impl Runs {
    /// The runs of `bytes` from any of the `entries`.
    pub fn new(mode: &Mode<'_>, bytes: Bytes, entries: &[StateId]) -> Self {
        let dfa = &mode.minimal.dfa;
        let classes: Vec<usize> =
            (0..dfa.classes).filter(|&class| mode.class_bytes[class] & bytes != 0).collect();
        let (mut states, mut places): (Vec<StateId>, Vec<usize>) =
            (Vec::new(), vec![usize::MAX; dfa.len()]);
        let mut sources: Vec<Vec<usize>> = Vec::new();
        let mut visit = |state: StateId, source: Option<usize>, states: &mut Vec<StateId>| {
            if places[state as usize] == usize::MAX {
                places[state as usize] = states.len();
                states.push(state);
                sources.push(Vec::new());
            }
            let sources: &mut Vec<usize> = &mut sources[places[state as usize]];
            sources.extend(source.filter(|source| sources.last() != Some(source)));
        };
        entries.iter().for_each(|&entry| visit(entry, None, &mut states));
        let mut own: Vec<Outcome> = Vec::new();
        while let Some(&state) = states.get(own.len()) {
            let (row, mut last): (&[StateId], StateId) = (dfa.row(state), state);
            for &class in &classes {
                if row[class] != last {
                    last = row[class];
                    visit(last, Some(own.len()), &mut states);
                }
            }
            own.push(mode.outcome(state, bytes));
        }

        // Both facts flow backwards, and only ever grow.
        let mut uniform: Vec<bool> = vec![true; states.len()];
        let mut followers: Vec<Bytes> = own.iter().map(|outcome| outcome.followers).collect();
        let mut changed: Vec<usize> = (0..states.len()).collect();
        while let Some(place) = changed.pop() {
            for &source in &sources[place] {
                let before: (bool, Bytes) = (uniform[source], followers[source]);
                uniform[source] &= uniform[place] && own[source].action == own[place].action;
                followers[source] |= followers[place];
                if before != (uniform[source], followers[source]) {
                    changed.push(source);
                }
            }
        }
        Runs { bytes, states, places, own, uniform, followers }
    }

    pub fn outcome(&self, state: StateId) -> Outcome {
        self.own[self.places[state as usize]]
    }

    /// The action of every piece that goes on from `state`, if they have the same.
    pub fn only_action(&self, state: StateId) -> Option<Action> {
        self.uniform[self.places[state as usize]].then(|| self.outcome(state).action)
    }

    /// The followers of all the pieces that go on from `state`.
    pub fn followers(&self, state: StateId) -> Bytes {
        self.followers[self.places[state as usize]]
    }
}
