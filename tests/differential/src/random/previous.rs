//! Random conditions on the token before.

use fastrand::Rng;

use super::{Kind, RuleSpec, Spec};

/// The list of an `after` or a `not_after`.
#[derive(Clone, Debug)]
pub struct Previous {
    pub names: Vec<String>,
    pub is_negated: bool,
}

impl Spec {
    /// Gives some rules a condition, and makes some tokens trivia.
    pub(super) fn add_conditions(&mut self, rng: &mut Rng) {
        // A twin ahead of a rule wins wherever it applies, so its condition shows in the tokens.
        let index: usize = rng.usize(..self.rules.len());
        let mut twin: RuleSpec = self.rules[index].clone();
        if !twin.more {
            twin.name = "Twin".to_owned();
        }
        self.rules.insert(index, twin);

        let tokens = self.rules.iter().filter(|rule| rule.kind != Kind::Skip);
        let names: Vec<String> = tokens.map(|rule| rule.name.clone()).collect();
        for (number, rule) in self.rules.iter_mut().enumerate() {
            if number == index || rng.usize(..4) == 0 {
                let names: Vec<String> = names.iter().filter(|_| rng.bool()).cloned().collect();
                rule.previous = Some(Previous { names, is_negated: rng.bool() });
            }
            rule.trivia = rule.kind != Kind::Skip && rng.usize(..6) == 0;
        }
    }

    /// The condition of `rule` without the names of tokens that are never made, which neither the
    /// derive nor the builder would know. If no name is left, there is none.
    pub(super) fn stated_previous(&self, rule: &RuleSpec) -> Option<Previous> {
        let mut previous: Previous = rule.previous.clone()?;
        previous.names.retain(|name| self.rules.iter().any(|r| r.name == *name && !r.dead));
        Some(previous).filter(|previous| !previous.names.is_empty())
    }

    /// Marks the rules that apply only after tokens that are never made.
    pub(super) fn mark_unreachable(&mut self) {
        while let Some(index) = self.rules.iter().position(|rule| {
            let has_after = rule.previous.as_ref().is_some_and(|previous| !previous.is_negated);
            !rule.dead && has_after && self.stated_previous(rule).is_none()
        }) {
            self.rules[index].dead = true;
        }
    }
}
