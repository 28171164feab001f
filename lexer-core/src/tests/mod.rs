//! Each stage on its own, through the crate's private types. `tests/` has the public surface.

mod minimise;
mod plan;
mod stages;
mod translate;

use crate::patterns::{self, Program, Role};
use crate::support::budget::Budget;
use crate::{Automaton, Grammar, Rule, pipeline};

/// A rule for each pattern, the earlier winning a tie.
fn grammar(patterns: &[&str]) -> Grammar {
    let rules = patterns
        .iter()
        .enumerate()
        .map(|(index, &pattern)| Rule::regex(&format!("R{index}"), pattern));
    rules.fold(Grammar::new().ties_first(), Grammar::rule)
}

fn build(patterns: &[&str]) -> Automaton {
    grammar(patterns).build().unwrap()
}

/// The stages for a language that may hold the empty text, which no rule may.
fn build_language(pattern: &str) -> Automaton {
    let mut patterns = patterns::parse(&Grammar::new(), &mut Vec::new());
    let hir = regex_syntax::parse(pattern).unwrap();
    let tree = patterns.forest.tree(&hir, &[], &mut Budget::default()).unwrap();
    patterns.programs.push(Program::new(0, Role::Match, tree));
    pipeline::run(grammar(&[pattern]), patterns, &mut Vec::new()).unwrap()
}
