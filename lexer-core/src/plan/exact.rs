//! The minimal DFA and its lookahead DFA as one table, in the layout that the runtime reads.

use super::layout::{EDGE, FINAL, SHUFFLE_WORDS};
use super::{Action, NO_MATCH, class_trie, loops};
use crate::Automaton;
use crate::automata::captures::Splitter;
use crate::automata::context::CONTEXTS;
use crate::automata::dfa::{DEAD, StateId};
use crate::winners::resolve::Accept;

#[derive(Debug)]
pub struct Exact {
    pub text: bool,
    pub recover_prefix: bool,
    pub class_trie: Vec<u16>,
    pub classes: usize,
    /// The context of each class; empty if the grammar has no assertions.
    pub contexts: Vec<u8>,
    /// For each start, its state after each context.
    pub starts: Vec<u16>,
    /// For each start, its state at a leading byte-order mark; empty if no rule names the mark.
    pub mark_starts: Vec<u16>,
    /// A row of targets for each state.
    pub next: Vec<u16>,
    /// For each state: its action, the lookahead state that decides it (or zero), and its role.
    pub states: Vec<u16>,
    /// The states from this on are those of lookaheads.
    pub first_lookahead: usize,
    /// The bytes in a row of the linear-time guard; zero if every fallback is bounded.
    pub guard_row: usize,
    /// The first of those, with a bit for each looping state of a scan. Each looping state of a
    /// lookahead has two bytes after them.
    pub guard_bit_bytes: usize,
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
            let role = if minimal.dfa.row(state as StateId).iter().all(|&t| t == DEAD) {
                FINAL
            } else {
                0
            };
            states.push(match accept {
                Accept::Nothing => [NO_MATCH, 0, role],
                Accept::Rule(rule) => [actions[rule], 0, role],
                Accept::Decide(decider) => [NO_MATCH, renamed[decider as usize], role],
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

        // Outside the loops, a scan that is thrown away visits each state at most once.
        let edges = loops::edges(&open, |state| {
            next[state * classes..][..classes].iter().map(|&target| usize::from(target))
        });
        let looping = loops::between_cycles(open.len(), &edges);
        let mut slots: [u16; 2] = [0, 0];
        for state in (0..open.len()).filter(|&state| looping[state]) {
            let count = &mut slots[usize::from(state >= minimal.dfa.len())];
            *count += 1;
            states[state][2] = *count;
        }
        let guard_bit_bytes = usize::from(slots[0]).div_ceil(8);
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
            mark_starts: minimal.mark_starts.iter().map(|row| row[EDGE] as u16).collect(),
            next,
            states: states.into_flattened(),
            first_lookahead: minimal.dfa.len(),
            guard_row: guard_bit_bytes + 2 * usize::from(slots[1]),
            guard_bit_bytes,
            has_long_lookahead,
            captures_look_ahead: automaton.splitters.iter().flatten().any(depends_on_next),
        }
    }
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
                let word = |shift: u32| (tags >> shift) as u16;
                let words: [u16; SHUFFLE_WORDS] =
                    [source as u16, word(0), word(16), word(32), word(48)];
                shuffles.extend(words);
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
