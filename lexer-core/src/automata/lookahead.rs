//! Lookaheads and closing assertions, as a second DFA that reads the text after a match.
//!
//! A state of the main DFA lists candidates: rules whose own patterns match there. Each such list
//! has a start state in this DFA. A state's label is the set of rules that accept if the input ends
//! there, and a state that no symbol leaves has made its decision. Candidates with no conditions
//! start in such a state.
//!
//! The conditions of all the candidates are run together. Two rules therefore share a label only if
//! some text satisfies both, so the check for ambiguity raises no false alarm.

use crate::automata::alphabet::ClassId;
use crate::automata::condition::Condition;
use crate::automata::context::{ANY_CONTEXT, Context, Contexts};
use crate::automata::dfa::{Dfa, StateId};
use crate::automata::lazy::Match;
use crate::automata::subsets::{Candidates, Source};
use crate::support::interner::Interner;
use crate::support::limits::{self, Exceeded};

/// Rules that apply at one start, and accept together.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct RuleSet {
    pub start: usize,
    pub rules: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct Lookahead {
    /// Labels index `sets`.
    pub dfa: Dfa,
    /// The start state for each list of candidates.
    pub starts: Vec<StateId>,
    pub sets: Interner<RuleSet>,
}

/// A match that may yet stand.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Pending {
    program: usize,
    /// The contexts that the next symbol may have.
    after: Contexts,
    own: Condition,
    /// Each of these must fail; see `lazy`.
    vetoes: Vec<Condition>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    start: usize,
    before: Context,
    pending: Vec<Pending>,
}

impl Pending {
    fn is_met(&self) -> bool {
        self.after == ANY_CONTEXT && self.own.is_met() && self.vetoes.is_empty()
    }

    fn threads(&self) -> impl Iterator<Item = u32> {
        self.own.threads().chain(self.vetoes.iter().flat_map(Condition::threads))
    }
}

pub(crate) fn build(source: Source<'_>, candidates: &[Candidates]) -> Result<Lookahead, Exceeded> {
    let mut keys: Interner<Key> = Interner::default();
    // A key leaves out the start and the context where they cannot matter, to save states.
    let intern = |start: usize,
                  before: Context,
                  pending: Vec<Pending>,
                  keys: &mut Interner<Key>| {
        let gated = pending.iter().flat_map(Pending::threads).any(|t| source.nfa.is_gated(t));
        let start = if pending.is_empty() { 0 } else { start };
        keys.intern(&Key { start, before: if gated { before } else { Context::Other }, pending })
    };
    let mut starts: Vec<StateId> = Vec::new();
    for Candidates { start, before, matches } in candidates {
        let pending = |&Match { program, after, ref vetoes }: &Match| Pending {
            program,
            after,
            own: Condition::start(source, program),
            vetoes: vetoes.clone(),
        };
        starts.push(intern(*start, *before, matches.iter().map(pending).collect(), &mut keys));
    }

    let classes = source.alphabet.len();
    let mut dfa = Dfa::new(classes);
    let mut sets: Interner<RuleSet> = Interner::default();
    sets.intern(&RuleSet::default());
    let (mut undecided, mut steps): (usize, usize) = (0, 0);
    while dfa.len() < keys.len() {
        let state = dfa.len() as StateId;
        let Key { start, before, pending } = keys[state].clone();
        let at_end = pending.iter().filter_map(|p| advance(source, p, before, None, &mut steps));
        let rules: Vec<usize> = at_end.map(|p| source.programs[p.program].rule).collect();
        dfa.labels.push(if rules.is_empty() { 0 } else { sets.intern(&RuleSet { start, rules }) });

        let open = pending.iter().filter(|p| !p.is_met()).max_by_key(|p| p.threads().count());
        let Some(open) = open else {
            dfa.next.resize(dfa.next.len() + classes, state);
            continue;
        };
        // If a limit is passed, the blame goes to the lookahead with the most threads.
        let program = open.threads().next().map_or(open.program, |t| source.nfa.owners[t as usize]);
        undecided += 1;
        if undecided > limits::LOOKAHEAD_STATES {
            return Err(Exceeded {
                program: Some(program),
                limit: limits::LOOKAHEAD_STATES,
                unit: "lookahead states",
            });
        }
        for class in 0..classes {
            let read = Some(class as ClassId);
            let next = pending.iter().filter_map(|p| advance(source, p, before, read, &mut steps));
            dfa.next.push(intern(
                start,
                source.alphabet.contexts[class],
                next.collect(),
                &mut keys,
            ));
            if steps > limits::SUBSET_STEPS {
                return Err(Exceeded {
                    program: Some(program),
                    limit: limits::SUBSET_STEPS,
                    unit: "steps to build the DFA",
                });
            }
        }
    }
    Ok(Lookahead { dfa, starts, sets })
}

/// What is left to decide after `class`, or the end of the input; `None` if the rule has failed.
fn advance(
    source: Source<'_>,
    pending: &Pending,
    before: Context,
    class: Option<ClassId>,
    steps: &mut usize,
) -> Option<Pending> {
    let after = class.map_or(Context::Edge, |class| source.alphabet.contexts[class as usize]);
    // Allocating and hashing a key costs about as much as this many edges.
    *steps += 24;
    if pending.after & after.bit() == 0 {
        return None;
    }
    let own: Condition = pending.own.advance(source, before, class, steps)?;
    let mut vetoes: Vec<Condition> = Vec::new();
    for veto in &pending.vetoes {
        *steps += 12;
        match veto.advance(source, before, class, steps) {
            Some(left) if left.is_met() => return None,
            Some(left) if !vetoes.contains(&left) => vetoes.push(left),
            _ => {}
        }
    }
    Some(Pending { program: pending.program, after: ANY_CONTEXT, own, vetoes })
}
