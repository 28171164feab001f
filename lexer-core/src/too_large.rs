//! What to tell the user when the automaton is past a limit.

use crate::patterns::Program;
use crate::patterns::tree::Tree;
use crate::support::limits::Exceeded;
use crate::{Diagnostic, DiagnosticKind, Grammar, Site};

/// A pattern that has this many NFA states without a counted repeat is a list of words.
const LIST_STATES: usize = 10_000;

pub(crate) fn explain(grammar: &Grammar, programs: &[Program], exceeded: &Exceeded) -> Diagnostic {
    let blamed: Option<&Program> = exceeded.program.map(|index| &programs[index]);
    let (subject, site): (String, Site) = match blamed {
        Some(program) => (format!("{} takes", grammar.rules[program.rule].label()), program.site()),
        None => (format!("the {} rules together take", grammar.rules.len()), Site::Grammar),
    };
    let is_list: bool = match blamed {
        Some(Program { tree, .. }) => !has_count(tree) && tree.states() > LIST_STATES,
        None => 2 * programs.iter().filter(|p| has_count(&p.tree)).count() < programs.len(),
    };
    let afterwards: &str = grammar.dialect.afterwards();
    let help: String = if is_list {
        format!(
            "each character of a keyword can take a state; match the words by one rule for \
             identifiers, and look them up {afterwards}"
        )
    } else {
        format!(
            "a counted repeat is written out in full, and one after an overlapping loop doubles \
             the states with each count; use `+` or `*`, and check the length {afterwards}"
        )
    };
    let Exceeded { limit, unit, .. } = exceeded;
    let message = format!("{subject} the automaton past the limit of {limit} {unit}\nhelp: {help}");
    Diagnostic::new(DiagnosticKind::TooLarge, site, message)
}

/// Adds a note if the `starting` programs differ among the starts, which then each have states.
pub(crate) fn note_starts(
    mut diagnostic: Diagnostic,
    grammar: &Grammar,
    starting: &[Vec<usize>],
) -> Diagnostic {
    if starting.iter().any(|programs| *programs != starting[0]) {
        diagnostic.message += "\nnote: modes share their states only if they have the same rules, \
            so each other mode that a rule applies in multiplies its states";
        if grammar.previous.count() > 1 {
            diagnostic.message +=
                ", as does each class of tokens that `after` and `not_after` tell apart";
        }
    }
    diagnostic
}

fn has_count(tree: &Tree) -> bool {
    match tree {
        Tree::Repeat { body, min, max, .. } => max.unwrap_or(*min) > 1 || has_count(body),
        Tree::Concat(parts) | Tree::Choice(parts) => parts.iter().any(has_count),
        Tree::Set(_) | Tree::Assert(_) | Tree::Tag(_) => false,
    }
}
