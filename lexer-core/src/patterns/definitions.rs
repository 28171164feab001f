//! Reads and checks the definitions of the subpatterns.

use crate::diagnostic::list;
use crate::grammar::Case;
use crate::patterns::classes::Classes;
use crate::patterns::subpatterns::Subpatterns;
use crate::patterns::survey;
use crate::patterns::syntax::{self, Failure, Syntax};
use crate::patterns::translate::Translator;
use crate::support::budget::Budget;
use crate::{Diagnostic, DiagnosticKind, Grammar, Site};

/// Each fault is reported once, at the definition that holds it.
pub(super) fn read<'g>(
    grammar: &'g Grammar,
    classes: &mut Classes,
    budget: &mut Budget,
    diagnostics: &mut Vec<Diagnostic>,
) -> Subpatterns<'g> {
    let mut all = Subpatterns::new(grammar);
    for (index, (name, pattern)) in grammar.subpatterns.iter().enumerate() {
        if all.find(name) != Some(index) {
            let message = format!("the subpattern `{name}` is defined twice");
            diagnostics.push(misuse(index, message));
        } else if !syntax::is_name(name) {
            diagnostics.push(misuse(index, format!("`{name}` cannot name a subpattern")));
        }
        // Translating its own text finds unknown properties and invalid UTF-8.
        let mut check = || -> Result<Syntax, Failure> {
            let syntax = syntax::parse(pattern, grammar.dialect)?;
            Translator::new(grammar, None, classes, budget).pattern(&syntax, Case::Exact)?;
            Ok(syntax)
        };
        let report = |failure: Failure| {
            diagnostics.extend(failure.at(Site::Subpattern(index), &pattern.regex()))
        };
        all.parsed[index] = check().map_err(report).ok();
        if budget.is_spent() {
            return all;
        }
    }
    for (index, (_, pattern)) in grammar.subpatterns.iter().enumerate() {
        let Some(syntax) = &all.parsed[index] else { continue };
        match survey::survey(syntax, Some(index), &all, budget) {
            Ok(_) | Err(Failure::Inherited) => {}
            Err(Failure::Cycle(cycle)) => {
                diagnostics.push(explain_cycle(grammar, &cycle));
                all.parsed[cycle[0]] = None;
            }
            Err(failure) => {
                diagnostics.extend(failure.at(Site::Subpattern(index), &pattern.regex()));
                all.parsed[index] = None;
            }
        }
        if budget.is_spent() {
            break;
        }
    }
    all
}

fn explain_cycle(grammar: &Grammar, cycle: &[usize]) -> Diagnostic {
    let name = |&index: &usize| format!("`{}`", grammar.subpatterns[index].0);
    let names: Vec<String> = cycle.iter().map(name).collect();
    let through = if names.len() > 1 { " through " } else { "" };
    let message = format!(
        "the subpattern {} uses itself{through}{}\n\
             help: a pattern cannot recurse; for nesting, use modes with `push` and `pop`",
        names[0],
        list(&names[1..]),
    );
    misuse(cycle[0], message)
}

fn misuse(index: usize, message: String) -> Diagnostic {
    Diagnostic::new(DiagnosticKind::Subpattern, Site::Subpattern(index), message)
}
