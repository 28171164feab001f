//! Decides where the code of each state stands, and measures how deep that nests.
//!
//! A state that one place jumps to is written in that place. Any other comes after a labelled
//! block, and is reached by breaking out of that. Depths count pairs of braces.

use super::state::{Next, State};
use crate::plan::fast::Edge;
use crate::plan::flow::{Flow, Region};

/// A state that nests this deep is written after its predecessor and not inside it, so that a
/// chain of states stays flat.
const DEEP: usize = 24;

pub struct Nesting {
    /// The states and loops that come after labelled blocks.
    pub region: Region,
    /// How many places jump to each state.
    pub sites: Vec<usize>,
    /// For each state, the successor that is written right after it.
    pub followers: Vec<Option<usize>>,
    pub(super) depth: usize,
}

impl Nesting {
    pub(super) fn new(states: &[State], root: usize) -> Self {
        let successors: Vec<Vec<usize>> = states.iter().map(State::successors).collect();
        // The states inside a text are no longer reached, and their jumps must not count.
        let mut sites: Vec<usize> = vec![0; states.len()];
        let mut jumps: Vec<usize> = vec![root];
        while let Some(target) = jumps.pop() {
            sites[target] += 1;
            if sites[target] == 1 {
                jumps.extend(&successors[target]);
            }
        }
        let mut placer = Placer {
            states,
            successors: &successors,
            sites: &sites,
            depths: vec![None; states.len()],
            followers: vec![None; states.len()],
        };
        let mut region: Region = Flow::structure(&successors, &[root]);
        let depth: usize =
            placer.region(&mut region, &[]).max(region.len() + placer.in_place(root));
        let followers: Vec<Option<usize>> = placer.followers;
        Nesting { region, sites, followers, depth }
    }
}

struct Placer<'a> {
    states: &'a [State],
    successors: &'a [Vec<usize>],
    sites: &'a [usize],
    /// The depth of each state that is written in place, once that is known.
    depths: Vec<Option<usize>>,
    followers: Vec<Option<usize>>,
}

impl Placer<'_> {
    fn in_place(&self, state: usize) -> usize {
        self.depths[state].unwrap_or(0)
    }

    /// Keeps the steps that need a label, and returns their depth. `entries` are those of the loop
    /// whose body this is, which writes them at its top.
    fn region(&mut self, region: &mut Region, entries: &[usize]) -> usize {
        let mut labelled: Region = Vec::new();
        let (mut deepest, mut deepest_entry): (usize, usize) = (0, 0);
        // Jumps go forward, so from the back each state comes after those that it may hold.
        while let Some(mut flow) = region.pop() {
            let depth: usize = match &mut flow {
                Flow::Loop { entries, body } => 1 + self.region(body, entries),
                &mut Flow::State(state) => {
                    let depth: usize = self.state(state);
                    if entries.contains(&state) {
                        deepest_entry = deepest_entry.max(depth + 2);
                        continue;
                    } else if self.sites[state] == 1 || self.states[state].only_action.is_some() {
                        self.depths[state] = Some(depth);
                        continue;
                    }
                    depth
                }
            };
            // The blocks of all later steps stand around this one.
            deepest = deepest.max(labelled.len() + depth);
            labelled.push(flow);
        }
        labelled.reverse();
        *region = labelled;
        deepest.max(region.len() + deepest_entry)
    }

    fn state(&mut self, index: usize) -> usize {
        let (state, targets): (&State, &[usize]) = (&self.states[index], &self.successors[index]);
        if let Some(text) = &state.text {
            return self.in_place(text.target).max(1);
        }
        let deepest = targets.iter().copied().max_by_key(|&target| self.in_place(target));
        let follower: Option<usize> = deepest.filter(|&target| self.in_place(target) >= DEEP);
        self.followers[index] = follower;
        // An arm is inside a `match` and a block, and so is an arm of a second `match` within it.
        let has_many: bool = state.has_many_arms();
        let mut depth: usize = 6;
        for &target in targets.iter().filter(|&&target| Some(target) != follower) {
            let on_a_byte: bool =
                state.bytes.all().any(|next| next == Next::Edge(Edge::Go(target)));
            let matches: usize = 1 + usize::from(has_many) + usize::from(!on_a_byte);
            depth = depth.max(2 * matches + self.in_place(target));
        }
        follower.map_or(depth, |follower| self.in_place(follower).max(depth + 1))
    }
}
