//! A rule's `followed_by` and `not_followed_by`, part of the way through the text after a match.

use crate::automata::alphabet::ClassId;
use crate::automata::context::{self, Context};
use crate::automata::source::Source;
use crate::patterns::Role;

/// The NFA states that the two patterns have reached.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Condition {
    /// One of these must go on to accept. The list is empty once one has.
    required: Vec<u32>,
    /// None of these may go on to accept.
    forbidden: Vec<u32>,
}

impl Condition {
    /// The condition of the rule whose first program is `program`, where its match ends.
    pub fn start(source: Source<'_>, program: usize) -> Self {
        let start = |role: Role| match source.companion(program, role) {
            Some(companion) => vec![source.nfa.starts[companion]],
            None => Vec::new(),
        };
        Condition { required: start(Role::FollowedBy), forbidden: start(Role::NotFollowedBy) }
    }

    /// Whether it holds whatever comes next.
    pub fn is_met(&self) -> bool {
        self.required.is_empty() && self.forbidden.is_empty()
    }

    pub fn threads(&self) -> impl Iterator<Item = u32> {
        self.required.iter().chain(&self.forbidden).copied()
    }

    /// What is left to decide after `class`, or at the end of the input; `None` if it has failed.
    pub fn advance(
        &self,
        source: Source<'_>,
        before: Context,
        class: Option<ClassId>,
        steps: &mut usize,
    ) -> Option<Condition> {
        let required: Vec<u32> = match read(source, &self.required, before, class, steps) {
            Some(next) if next.is_empty() && !self.required.is_empty() => return None,
            next => next.unwrap_or_default(),
        };
        let forbidden: Vec<u32> = read(source, &self.forbidden, before, class, steps)?;
        Some(Condition { required, forbidden })
    }
}

/// The states that `threads` reach on `class`, or `None` if their pattern has matched.
fn read(
    source: Source<'_>,
    threads: &[u32],
    before: Context,
    class: Option<ClassId>,
    steps: &mut usize,
) -> Option<Vec<u32>> {
    let Source { alphabet, nfa, .. } = source;
    let after = class.map_or(Context::Edge, |class| alphabet.contexts[class as usize]);
    let mut next: Vec<u32> = Vec::new();
    for &thread in threads {
        for step in &nfa.moves[thread as usize] {
            *steps += 4;
            if context::allowed_after(step.gate, before) & after.bit() == 0 {
                continue;
            }
            let (set, target) = step.step?;
            if class.is_some_and(|class| alphabet.members(set).binary_search(&class).is_ok()) {
                if nfa.always_accepts[target as usize] {
                    return None;
                }
                next.push(target);
            }
        }
    }
    next.sort_unstable();
    next.dedup();
    Some(next)
}
