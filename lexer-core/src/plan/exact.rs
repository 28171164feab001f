//! The minimal DFA and its lookahead DFA as one table, in the layout that the runtime reads.

use super::{Action, NO_MATCH, class_trie};
use crate::Automaton;
use crate::automata::captures::Splitter;
use crate::automata::context::CONTEXTS;
use crate::automata::dfa::{DEAD, StateId};
use crate::winners::resolve::Accept;

/// No more input can change what the state gives.
const FINAL: u16 = 1;
/// A scan can go on from the state without bound and still be thrown away.
const TRACKED: u16 = 2;

#[derive(Debug)]
pub struct Exact {
    pub text: bool,
    pub recover_prefix: bool,
    pub class_trie: Vec<u16>,
    pub classes: usize,
    /// The context of each class; empty if the grammar has no assertions.
    pub contexts: Vec<u8>,
    /// For each mode, the start state after each context.
    pub starts: Vec<u16>,
    /// A row of targets for each state.
    pub next: Vec<u16>,
    /// For each state: its action, the lookahead state that decides it (or zero), and its flags.
    pub states: Vec<u16>,
    /// The entries that one set of the linear-time guard needs; zero if every fallback is bounded.
    pub guard_capacity: usize,
    /// Whether some capture depends on the character after its lexeme.
    pub captures_look_ahead: bool,
    /// Whether some lookahead can take more than one character to decide.
    pub has_long_lookahead: bool,
}

impl Exact {
    pub(super) fn new(automaton: &Automaton, actions: &[Action]) -> Self {
        let Automaton { minimal, alphabet, .. } = automaton;
        let classes = alphabet.len();
        let action = |rule: Option<usize>| rule.map_or(NO_MATCH, |rule| actions[rule]);

        let undecided = minimal.undecided();
        let mut renamed: Vec<u16> = vec![0; minimal.lookahead.len()];
        for (index, &state) in undecided.iter().enumerate() {
            renamed[state as usize] = (minimal.dfa.len() + index) as u16;
        }

        let mut next: Vec<u16> = minimal.dfa.next.iter().map(|&target| target as u16).collect();
        let mut states: Vec<[u16; 3]> = Vec::new();
        // The states in which a scan has not yet made good what it read.
        let mut open: Vec<bool> = Vec::new();
        for (state, &accept) in minimal.accepts.iter().enumerate() {
            let flags = if minimal.dfa.row(state as StateId).iter().all(|&t| t == DEAD) {
                FINAL
            } else {
                0
            };
            states.push(match accept {
                Accept::Nothing => [NO_MATCH, 0, flags],
                Accept::Rule(rule) => [actions[rule], 0, flags],
                Accept::Decide(decider) => [NO_MATCH, renamed[decider as usize], flags],
            });
            open.push(state != DEAD as usize && !matches!(accept, Accept::Rule(_)));
        }
        for &state in &undecided {
            let settled = minimal.lookahead.is_settled(state);
            next.extend(
                minimal.lookahead.row(state).iter().map(|&target| renamed[target as usize]),
            );
            states.push([action(minimal.at_end(state)), 0, if settled { FINAL } else { 0 }]);
            open.push(!settled);
        }

        let tracked = unbounded(open.clone(), |state| {
            next[state * classes..][..classes].iter().copied().chain([states[state][1]])
        });
        for &state in &tracked {
            states[state][2] |= TRACKED;
        }
        let is_open =
            |&target: &StateId| target != DEAD && open[usize::from(renamed[target as usize])];
        let has_long_lookahead =
            undecided.iter().any(|&state| minimal.lookahead.row(state).iter().any(is_open));
        let has_assertions = !automaton.patterns.looks.is_empty();
        Exact {
            text: !alphabet.bytes,
            recover_prefix: automaton.grammar.recover_prefix,
            class_trie: class_trie::build(alphabet),
            classes,
            contexts: alphabet
                .contexts
                .iter()
                .filter(|_| has_assertions)
                .map(|&c| c as u8)
                .collect(),
            starts: minimal.starts.iter().flatten().map(|&state| state as u16).collect(),
            next,
            states: states.into_flattened(),
            // Each may start a lookahead beside it, and scans add up to three before the next step.
            guard_capacity: if tracked.is_empty() { 0 } else { 2 * (tracked.len() + 3) },
            has_long_lookahead,
            captures_look_ahead: automaton.splitters.iter().flatten().any(depends_on_next),
        }
    }
}

/// The `open` states from which an endless path runs through open states. It peels off those whose
/// successors are all gone; what stays reaches a cycle.
fn unbounded<I: Iterator<Item = u16>>(
    mut open: Vec<bool>,
    successors: impl Fn(usize) -> I,
) -> Vec<usize> {
    let mut predecessors: Vec<Vec<usize>> = vec![Vec::new(); open.len()];
    let mut remaining: Vec<usize> = vec![0; open.len()];
    let mut bounded: Vec<usize> = Vec::new();
    for state in (0..open.len()).filter(|&state| open[state]) {
        for target in successors(state).map(usize::from).filter(|&target| open[target]) {
            if predecessors[target].last() != Some(&state) {
                predecessors[target].push(state);
                remaining[state] += 1;
            }
        }
        if remaining[state] == 0 {
            bounded.push(state);
        }
    }
    while let Some(state) = bounded.pop() {
        open[state] = false;
        for &source in &predecessors[state] {
            remaining[source] -= 1;
            if remaining[source] == 0 {
                bounded.push(source);
            }
        }
    }
    (0..open.len()).filter(|&state| open[state]).collect()
}

fn depends_on_next(splitter: &Splitter) -> bool {
    splitter.edges.chunks(splitter.columns).any(|row| {
        let ends = &row[splitter.columns - CONTEXTS.len()..];
        ends.iter().any(|end| end.1 != ends[0].1)
    })
}

/// The tagged DFA of one rule, in the layout that the runtime reads.
#[derive(Debug)]
pub struct Split {
    pub starts: Vec<u16>,
    /// For each state and column, the next state and a shuffle.
    pub edges: Vec<u16>,
    /// For each shuffle, `rows` entries: an old row, and the slots to set as four words.
    pub shuffles: Vec<u16>,
    pub rows: usize,
    pub slots: usize,
}

impl Split {
    pub(super) fn new(splitter: &Splitter) -> Self {
        let mut shuffles: Vec<u16> = Vec::new();
        for shuffle in &splitter.shuffles {
            for row in 0..splitter.rows {
                let (source, tags) = shuffle.get(row).copied().unwrap_or_default();
                shuffles.push(source as u16);
                shuffles.extend([0, 16, 32, 48].map(|shift: u32| (tags >> shift) as u16));
            }
        }
        Split {
            starts: splitter.starts.iter().map(|&state| state as u16).collect(),
            edges: splitter
                .edges
                .iter()
                .flat_map(|&(next, shuffle)| [next as u16, shuffle as u16])
                .collect(),
            shuffles,
            rows: splitter.rows,
            slots: splitter.slots,
        }
    }
}
