//! A complete DFA with a label on each state.

use crate::automata::alphabet::ClassId;

pub(crate) type StateId = u32;

/// Every DFA has this state, which accepts nothing and is never left.
pub(crate) const DEAD: StateId = 0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dfa {
    pub classes: usize,
    /// A row of `classes` targets for each state.
    pub next: Vec<StateId>,
    /// Zero where the state accepts nothing. What other labels mean is up to the stage.
    pub labels: Vec<u32>,
}

impl Dfa {
    /// A DFA with only the dead state.
    pub fn new(classes: usize) -> Self {
        Dfa { classes, next: vec![DEAD; classes], labels: vec![0] }
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state as usize * self.classes..][..self.classes]
    }

    pub fn step(&self, state: StateId, class: ClassId) -> StateId {
        self.next[state as usize * self.classes + class as usize]
    }

    pub fn label(&self, state: StateId) -> u32 {
        self.labels[state as usize]
    }

    /// Whether no input leaves the state.
    pub fn is_settled(&self, state: StateId) -> bool {
        self.row(state).iter().all(|&target| target == state)
    }

    /// The live states reachable from `starts`, breadth first.
    pub fn reachable(&self, starts: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut seen = vec![false; self.len()];
        seen[DEAD as usize] = true;
        let mut order: Vec<StateId> = Vec::new();
        let mut visit = |state: StateId, order: &mut Vec<StateId>| {
            if !std::mem::replace(&mut seen[state as usize], true) {
                order.push(state);
            }
        };
        starts.into_iter().for_each(|start| visit(start, &mut order));
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            self.row(state).iter().for_each(|&target| visit(target, &mut order));
            done += 1;
        }
        order
    }
}
