//! ε-removal. A state of the result takes over the edges of its ε-closure, in order of preference,
//! each marked with the assertions and tags on the way to it.

use regex_syntax::hir::LookSet;

use crate::automata::thompson::{EpsilonNfa, State};
use crate::patterns::tree::SetId;
use crate::support::limits::{self, Exceeded};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    /// The assertions that must hold here.
    pub gate: LookSet,
    /// The capture slots that record this position, a bit each.
    pub tags: u64,
    /// A symbol to read and the state after it, or `None` to accept.
    pub step: Option<(SetId, u32)>,
}

/// The states of one program are adjacent, and programs keep their order.
#[derive(Debug, Default)]
pub(crate) struct Nfa {
    pub moves: Vec<Vec<Move>>,
    /// The start state of each program.
    pub starts: Vec<u32>,
    /// The program of each state.
    pub owners: Vec<usize>,
    /// Whether each state accepts with no assertion in the way.
    pub always_accepts: Vec<bool>,
}

impl Nfa {
    /// Whether some move from the state has to pass an assertion.
    pub fn is_gated(&self, state: u32) -> bool {
        self.moves[state as usize].iter().any(|step| !step.gate.is_empty())
    }
}

pub(crate) fn remove_epsilons(source: &EpsilonNfa) -> Result<Nfa, Exceeded> {
    let mut nfa = Nfa::default();
    // Only a start, or a state that a symbol leads to, is kept. They are numbered as they are found.
    let mut kept: Vec<u32> = Vec::new();
    let mut renamed: Vec<Option<u32>> = vec![None; source.states.len()];
    let mut keep = |state: u32, kept: &mut Vec<u32>| {
        *renamed[state as usize].get_or_insert_with(|| {
            kept.push(state);
            kept.len() as u32 - 1
        })
    };
    // A closure visits a state again only if no earlier visit needed just some of the assertions
    // that this one needs. So each state notes the last closure to reach it, and under which gates.
    let mut visits: Vec<(usize, Vec<LookSet>)> =
        vec![(usize::MAX, Vec::new()); source.states.len()];
    let mut stack: Vec<(u32, LookSet, u64)> = Vec::new();
    let mut steps: Vec<usize> = vec![0; source.starts.len()];
    let mut total: usize = 0;

    for (program, &start) in source.starts.iter().enumerate() {
        nfa.starts.push(keep(start, &mut kept));
        while let Some(&origin) = kept.get(nfa.moves.len()) {
            let mut moves: Vec<Move> = Vec::new();
            stack.push((origin, LookSet::empty(), 0));
            while let Some((state, gate, tags)) = stack.pop() {
                steps[program] += 1;
                total += 1;
                if total > limits::CLOSURE_STEPS {
                    return Err(Exceeded::among(&steps, limits::CLOSURE_STEPS, "NFA edges"));
                }
                let (closure, gates) = &mut visits[state as usize];
                if *closure != nfa.moves.len() {
                    *closure = nfa.moves.len();
                    gates.clear();
                } else if gates.iter().any(|earlier| earlier.subtract(gate).is_empty()) {
                    total += gates.len() - 1;
                    continue;
                }
                total += gates.len();
                gates.push(gate);
                match source.states[state as usize] {
                    State::Step { set, next } => {
                        moves.push(Move { gate, tags, step: Some((set, keep(next, &mut kept))) });
                    }
                    State::Accept => moves.push(Move { gate, tags, step: None }),
                    State::Split(ref nexts) => {
                        stack.extend(nexts.iter().rev().map(|&next| (next, gate, tags)));
                    }
                    State::Assert { look, next } => stack.push((next, gate.insert(look), tags)),
                    State::Tag { slot, next } => stack.push((next, gate, tags | 1 << slot)),
                }
            }
            nfa.always_accepts.push(moves.iter().any(|m| m.step.is_none() && m.gate.is_empty()));
            nfa.moves.push(moves);
            nfa.owners.push(program);
        }
    }
    Ok(nfa)
}
