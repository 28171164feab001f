//! The subset construction: an NFA to a DFA whose states list the rules that may accept there.
//!
//! The NFA states of a lazy rule stay in order of preference, and an accept cuts off those after
//! it. The rule's last accept is then where the `regex` crate's match would end. If the rule has
//! a lookahead the cut has to wait for it, which `lazy` sees to.

use crate::automata::alphabet::ClassId;
use crate::automata::condition::Condition;
use crate::automata::context::{ANY_CONTEXT, CONTEXTS, Context, Contexts};
use crate::automata::dfa::{DEAD, Dfa, StateId};
use crate::automata::lazy::{self, Match, Threads};
pub(crate) use crate::automata::source::Source;
use crate::patterns::Role;
use crate::support::interner::Interner;
use crate::support::limits::{self, Exceeded};

/// The rules whose own patterns match the text that leads to a state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Candidates {
    /// The first of the starts that have the rules which led here.
    pub start: usize,
    /// The context of the last symbol, where something asks for it.
    pub before: Context,
    pub matches: Vec<Match>,
}

#[derive(Debug)]
pub(crate) struct Subsets {
    /// Labels index `candidates`. States are numbered breadth first.
    pub dfa: Dfa,
    /// For each start, its state after each context.
    pub starts: Vec<[StateId; CONTEXTS.len()]>,
    pub candidates: Interner<Candidates>,
    /// The length of the shortest text that leads to each state.
    pub depths: Vec<usize>,
}

/// A state of the DFA is known by a key: its start, the context of the last symbol, and then its
/// *threads*, which are the NFA states that it stands for. The first two are the header.
const HEADER: usize = 2;

/// In place of a context in a key: every assertion holds.
const UNGATED: u32 = CONTEXTS.len() as u32;

struct Builder<'a> {
    source: Source<'a>,
    keys: Interner<Vec<u32>>,
    depths: Vec<usize>,
    threads: Threads<'a>,
    any_lazy: bool,
    /// The NFA states reached from the current state on each class.
    targets: Vec<Vec<u32>>,
    /// For each NFA state, the start and the DFA state in which it was last the only thread. Most
    /// edges among keywords lead to such a state, and this finds it without hashing a key.
    singles: Vec<(u32, StateId)>,
    steps: usize,
}

/// `starting` lists the programs of each start. Starts with the same programs share their states.
/// Without `gate_starts`, assertions at the start of a rule always hold.
pub(crate) fn build(
    source: Source<'_>,
    starting: &[Vec<usize>],
    gate_starts: bool,
) -> Result<Subsets, Exceeded> {
    let mut builder = Builder::new(source);
    let mut starts = vec![[DEAD; CONTEXTS.len()]; starting.len()];
    let mut lists: Interner<Vec<u32>> = Interner::default();
    let mut firsts: Vec<usize> = Vec::new();
    for (start, programs) in starting.iter().enumerate() {
        let threads: Vec<u32> =
            programs.iter().map(|&program| source.nfa.starts[program]).collect();
        let list: usize = lists.intern(threads.as_slice()) as usize;
        if let Some(&first) = firsts.get(list) {
            starts[start] = starts[first];
            continue;
        }
        firsts.push(start);
        let row: &mut [StateId] = &mut starts[start];
        for before in CONTEXTS {
            // A context that no symbol has cannot occur, so it shares the edge's start state.
            let differs: bool = gate_starts && source.alphabet.contexts.contains(&before);
            row[before as usize] = if before == Context::Edge || differs {
                let context = if gate_starts { before as u32 } else { UNGATED };
                builder.state(start as u32, context, &threads, 0)
            } else {
                row[Context::Edge as usize]
            };
        }
        if builder.steps > limits::SUBSET_STEPS {
            return Err(builder.out_of_steps());
        }
    }

    let mut dfa = Dfa::new(source.alphabet.len());
    let mut candidates: Interner<Candidates> = Interner::default();
    let none = Candidates { start: 0, before: Context::Other, matches: Vec::new() };
    candidates.intern(&none);
    while dfa.len() < builder.keys.len() {
        let key = builder.keys[dfa.len() as u32].clone();
        let depth = builder.depths[dfa.len()];
        let matches = builder.follow(&key)?;
        builder.fill_row(key[0], depth + 1, &mut dfa.next);
        dfa.labels.push(if matches.is_empty() {
            0
        } else {
            let before = CONTEXTS.get(key[1] as usize).copied().unwrap_or(Context::Other);
            candidates.intern(&Candidates { start: key[0] as usize, before, matches })
        });
        if builder.keys.len() > limits::DFA_STATES {
            return Err(builder.blame(limits::DFA_STATES, "DFA states"));
        }
    }
    Ok(Subsets { dfa, starts, candidates, depths: builder.depths })
}

impl<'a> Builder<'a> {
    fn new(source: Source<'a>) -> Self {
        let mut keys: Interner<Vec<u32>> = Interner::default();
        keys.intern([0; HEADER].as_slice());
        Builder {
            source,
            keys,
            depths: vec![0],
            threads: Threads::new(source),
            any_lazy: source.programs.iter().any(|program| program.lazy),
            targets: vec![Vec::new(); source.alphabet.len()],
            singles: vec![(u32::MAX, DEAD); source.nfa.moves.len()],
            steps: 0,
        }
    }

    /// Fills `targets` from a state, and returns the rules that match there.
    fn follow(&mut self, key: &[u32]) -> Result<Vec<Match>, Exceeded> {
        let Source { programs, alphabet, nfa } = self.source;
        let before = CONTEXTS.get(key[1] as usize).copied();
        let mut matches: Vec<Match> = Vec::new();
        let mut rest: &[u32] = &key[HEADER..];
        while let [first, ..] = *rest {
            let owners: &[usize] = &self.threads.owners;
            let (owner, mut len): (usize, usize) = (owners[first as usize], 1);
            while len < rest.len() && owners[rest[len] as usize] == owner {
                len += 1;
            }
            let threads: &[u32] = &rest[..len];
            rest = &rest[len..];
            if programs[owner].lazy && !Condition::start(self.source, owner).is_met() {
                self.threads.matches(threads, before, &mut matches);
                self.follow_with_cuts(threads, before)?;
                continue;
            }
            let targets = self.targets.as_mut_slice();
            let mut accepts: Contexts = 0;
            for &thread in threads {
                for step in &nfa.moves[thread as usize] {
                    let mut allowed = lazy::allowed(step, before);
                    if programs[owner].lazy {
                        allowed &= !accepts;
                    }
                    self.steps += 1;
                    let Some((set, next)) = step.step else {
                        accepts |= allowed;
                        continue;
                    };
                    let members = alphabet.members(set);
                    self.steps += members.len();
                    for &class in members {
                        if allowed == ANY_CONTEXT
                            || allowed & alphabet.contexts[class as usize].bit() != 0
                        {
                            targets[class as usize].push(next);
                        }
                    }
                }
                if self.steps > limits::SUBSET_STEPS {
                    return Err(self.out_of_steps());
                }
            }
            if accepts != 0 && programs[owner].role == Role::Match {
                matches.push(Match { program: owner, after: accepts, vetoes: Vec::new() });
            } else if accepts != 0 {
                // This is an `except`, which follows its rule's own pattern and overrules it.
                matches.retain(|found| programs[found.program].rule != programs[owner].rule);
            }
        }
        Ok(matches)
    }

    fn follow_with_cuts(
        &mut self,
        threads: &[u32],
        before: Option<Context>,
    ) -> Result<(), Exceeded> {
        for class in 0..self.targets.len() {
            let next = self.threads.follow(threads, before, class as ClassId, &mut self.steps);
            self.targets[class].extend(next);
            if self.steps > limits::SUBSET_STEPS {
                return Err(self.out_of_steps());
            }
        }
        Ok(())
    }

    fn out_of_steps(&self) -> Exceeded {
        self.blame(limits::SUBSET_STEPS, "steps to build the DFA")
    }

    /// Turns `targets` into a row of the table. Neighbouring classes often have the same threads.
    fn fill_row(&mut self, start: u32, depth: usize, next: &mut Vec<StateId>) {
        let mut targets = std::mem::take(&mut self.targets);
        let contexts = self.source.alphabet.contexts.as_slice();
        let mut previous: (&[u32], Context, StateId) = (&[], Context::Other, DEAD);
        for (threads, &context) in targets.iter().zip(contexts) {
            if threads.is_empty() {
                next.push(DEAD);
                continue;
            }
            if previous.0 != threads.as_slice() || previous.1 != context {
                previous = (threads, context, self.state(start, context as u32, threads, depth));
            }
            next.push(previous.2);
        }
        self.steps += targets.len();
        targets.iter_mut().for_each(Vec::clear);
        self.targets = targets;
    }

    /// The DFA state for `threads`, which is added if it is new.
    fn state(&mut self, start: u32, context: u32, threads: &[u32], depth: usize) -> StateId {
        let single = match *threads {
            [] => return DEAD,
            [only] if !self.threads.needs_context[only as usize] => Some(only as usize),
            _ => None,
        };
        if let Some(only) = single
            && self.singles[only].0 == start
        {
            return self.singles[only].1;
        }
        let needed = threads.iter().any(|&thread| self.threads.needs_context[thread as usize]);
        let mut key: Vec<u32> = vec![start, if needed { context } else { Context::Other as u32 }];
        key.extend(self.canonical(threads));
        // Sorting and hashing cost several times what an edge does.
        self.steps += 8 + 2 * threads.len();
        let state = self.keys.intern(key.as_slice());
        self.depths.resize(self.keys.len(), depth);
        if let Some(only) = single {
            self.singles[only] = (start, state);
        }
        state
    }

    /// `threads` without repeats, sorted except within a lazy rule.
    fn canonical(&self, threads: &[u32]) -> Vec<u32> {
        let (programs, owners) = (self.source.programs, self.threads.owners.as_slice());
        let mut sorted = threads.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        if !self.any_lazy {
            return sorted;
        }
        let mut taken = vec![false; sorted.len()];
        let mut ordered = threads.to_vec();
        ordered.retain(|thread| {
            sorted
                .binary_search(thread)
                .is_ok_and(|index| !std::mem::replace(&mut taken[index], true))
        });
        for group in ordered.chunk_by_mut(|&a, &b| owners[a as usize] == owners[b as usize]) {
            if !programs[owners[group[0] as usize]].lazy {
                group.sort_unstable();
            }
        }
        ordered
    }

    /// Finds the pattern that made the DFA too large: over a sample of the states, the one with the
    /// most threads in different combinations.
    fn blame(&self, limit: usize, unit: &'static str) -> Exceeded {
        const SAMPLE: usize = 2_000;
        let owners = &self.threads.owners;
        let mut seen: Interner<Vec<u32>> = Interner::default();
        let mut weights: Vec<usize> = vec![0; self.source.programs.len()];
        for key in self.keys.values().iter().rev().step_by(self.keys.len().div_ceil(SAMPLE)) {
            for threads in key[HEADER..].chunk_by(|&a, &b| owners[a as usize] == owners[b as usize])
            {
                if seen.insert(threads) {
                    weights[owners[threads[0] as usize]] += threads.len();
                }
            }
        }
        Exceeded::among(&weights, limit, unit)
    }
}
