//! Lazy rules with a lookahead, in the subset construction.
//!
//! The NFA states of a lazy rule are kept in order of preference, and an accept cuts off those
//! after it. With a lookahead, whether the accept counts is known only later. So the accept leaves
//! a *cut* in its place in the list, which reads on as the lookahead would. If the lookahead holds,
//! all that stands after the cut is dropped; if it fails, the cut is.
//!
//! A state behind a cut that is still open may accept in turn. That match stands only if the
//! cut's lookahead fails, so the cut goes with it as a *veto* for the lookahead DFA to decide.
//! Nothing is read twice, and a list holds each cut once, so the construction ends.

use crate::automata::alphabet::ClassId;
use crate::automata::condition::Condition;
use crate::automata::context::{self, ANY_CONTEXT, Context, Contexts};
use crate::automata::nfa::Move;
use crate::automata::source::Source;
use crate::support::interner::Interner;

/// A rule whose own pattern matches the text that leads to a state of the DFA.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Match {
    pub program: usize,
    /// The contexts after the text in which its assertions hold.
    pub after: Contexts,
    /// The lookaheads of shorter matches that the rule prefers. Each must fail.
    pub vetoes: Vec<Condition>,
}

/// The entries that a state of the DFA can list: the NFA's states, and after them the cuts.
pub(super) struct Threads<'a> {
    source: Source<'a>,
    /// The program of each entry.
    pub owners: Vec<usize>,
    /// Whether an entry's future depends on the symbol before it.
    pub needs_context: Vec<bool>,
    /// The program and the lookahead of each cut.
    cuts: Interner<(usize, Condition)>,
}

impl<'a> Threads<'a> {
    pub fn new(source: Source<'a>) -> Self {
        let nfa = source.nfa;
        let needs_context = |state: usize| {
            let lookahead = || Condition::start(source, nfa.owners[state]);
            nfa.is_gated(state as u32)
                || (nfa.moves[state].iter().any(|step| step.step.is_none())
                    && lookahead().threads().any(|thread| nfa.is_gated(thread)))
        };
        Threads {
            source,
            owners: nfa.owners.clone(),
            needs_context: (0..nfa.moves.len()).map(needs_context).collect(),
            cuts: Interner::default(),
        }
    }

    /// The lookahead of `thread`, if it is a cut.
    fn cut(&self, thread: u32) -> Option<&Condition> {
        let index: u32 = thread.checked_sub(self.source.nfa.moves.len() as u32)?;
        Some(&self.cuts[index].1)
    }

    fn add_cut(&mut self, program: usize, condition: Condition) -> u32 {
        let nfa = self.source.nfa;
        let gated: bool = condition.threads().any(|thread| nfa.is_gated(thread));
        let thread: usize = nfa.moves.len() + self.cuts.intern(&(program, condition)) as usize;
        if thread == self.owners.len() {
            self.owners.push(program);
            self.needs_context.push(gated);
        }
        thread as u32
    }

    /// Adds the matches of one rule's `threads`. No two of them hold in the same context.
    pub fn matches(&self, threads: &[u32], before: Option<Context>, matches: &mut Vec<Match>) {
        let program: usize = self.owners[threads[0] as usize];
        let (mut vetoes, mut taken): (Vec<Condition>, Contexts) = (Vec::new(), 0);
        for &thread in threads {
            if let Some(condition) = self.cut(thread) {
                vetoes.push(condition.clone());
                continue;
            }
            for step in &self.source.nfa.moves[thread as usize] {
                let after: Contexts = allowed(step, before) & !taken;
                if step.step.is_none() && after != 0 {
                    matches.push(Match { program, after, vetoes: vetoes.clone() });
                    taken |= after;
                }
            }
        }
    }

    /// The entries that one rule's `threads` lead to on `class`, in order of preference.
    pub fn follow(
        &mut self,
        threads: &[u32],
        before: Option<Context>,
        class: ClassId,
        steps: &mut usize,
    ) -> Vec<u32> {
        let source: Source<'a> = self.source;
        let program: usize = self.owners[threads[0] as usize];
        let after: Contexts = source.alphabet.contexts[class as usize].bit();
        let mut next: Vec<u32> = Vec::new();
        let add = |thread: u32, next: &mut Vec<u32>, steps: &mut usize| {
            *steps += next.len() / 8;
            if !next.contains(&thread) {
                next.push(thread);
            }
        };
        // Takes a lookahead over `class`, and tells whether it now holds for certain.
        let holds = |all: &mut Self, cut: Condition, next: &mut Vec<u32>, steps: &mut usize| {
            *steps += 24;
            match cut.advance(source, before.unwrap_or(Context::Other), Some(class), steps) {
                Some(left) if left.is_met() => return true,
                Some(left) => add(all.add_cut(program, left), next, steps),
                None => {}
            }
            false
        };
        'threads: for &thread in threads {
            if let Some(cut) = self.cut(thread).cloned() {
                if holds(self, cut, &mut next, steps) {
                    break;
                }
                continue;
            }
            for step in &source.nfa.moves[thread as usize] {
                *steps += 4;
                if allowed(step, before) & after == 0 {
                    continue;
                }
                if let Some((set, target)) = step.step {
                    if source.alphabet.members(set).binary_search(&class).is_ok() {
                        add(target, &mut next, steps);
                    }
                } else if holds(self, Condition::start(source, program), &mut next, steps) {
                    break 'threads;
                }
            }
        }
        // A cut at the end has nothing to drop, and the order of neighbouring cuts means nothing.
        let is_cut = |thread: u32| self.cut(thread).is_some();
        while next.last().is_some_and(|&last| is_cut(last)) {
            next.pop();
        }
        next.chunk_by_mut(|&a, &b| is_cut(a) && is_cut(b)).for_each(<[u32]>::sort_unstable);
        next
    }
}

/// The contexts after a position in which `step` can be taken. With no `before`, that is all.
pub(super) fn allowed(step: &Move, before: Option<Context>) -> Contexts {
    match before {
        Some(before) => context::allowed_after(step.gate, before),
        None => ANY_CONTEXT,
    }
}
