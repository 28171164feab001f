//! The definitions that patterns use as `(?&name)`.

use regex_syntax::ast::{self, Ast};

use crate::diagnostic::list;
use crate::grammar::Case;
use crate::patterns::classes::Classes;
use crate::patterns::survey;
use crate::patterns::syntax::{self, Failure, Fault, Syntax};
use crate::patterns::translate::Translator;
use crate::support::budget::Budget;
use crate::support::interner::Interner;
use crate::support::order;
use crate::{Diagnostic, DiagnosticKind, Grammar, Pattern, Site};

pub(super) struct Subpatterns<'g> {
    grammar: &'g Grammar,
    names: Interner<String>,
    /// The first definition of each of `names`.
    firsts: Vec<usize>,
    /// For each definition; `None` once it has been reported as faulty.
    pub parsed: Vec<Option<Syntax>>,
}

impl<'g> Subpatterns<'g> {
    /// Each fault is reported once, at the definition that holds it.
    pub fn read(
        grammar: &'g Grammar,
        classes: &mut Classes,
        budget: &mut Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut all =
            Subpatterns { grammar, names: Interner::default(), firsts: vec![], parsed: vec![] };
        for (index, (name, pattern)) in grammar.subpatterns.iter().enumerate() {
            if !all.names.insert(name.as_str()) {
                let message = format!("the subpattern `{name}` is defined twice");
                diagnostics.push(misuse(index, message));
            } else if !syntax::is_name(name) {
                diagnostics.push(misuse(index, format!("`{name}` cannot name a subpattern")));
            }
            all.firsts.resize(all.names.len(), index);
            // Translating its own text finds unknown properties and invalid UTF-8.
            let mut check = || -> Result<Syntax, Failure> {
                let syntax = syntax::parse(pattern, grammar.dialect)?;
                Translator::new(grammar, None, classes, budget).pattern(&syntax, Case::Exact)?;
                Ok(syntax)
            };
            let report = |failure: Failure| {
                diagnostics.extend(failure.at(Site::Subpattern(index), &pattern.regex()))
            };
            all.parsed.push(check().map_err(report).ok());
            if budget.is_spent() {
                return all;
            }
        }
        for (index, (_, pattern)) in grammar.subpatterns.iter().enumerate() {
            let Some(syntax) = &all.parsed[index] else { continue };
            match survey::survey(syntax, Some(index), &all, budget) {
                Ok(_) | Err(Failure::Inherited) => {}
                Err(Failure::Cycle(cycle)) => {
                    diagnostics.push(all.explain_cycle(&cycle));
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

    pub fn find(&self, name: &str) -> Option<usize> {
        Some(self.firsts[self.names.find(name)? as usize])
    }

    /// The definition of `name`, if it has a sound one.
    pub fn get(&self, name: &str) -> Option<&Syntax> {
        self.parsed[self.find(name)?].as_ref()
    }

    pub fn unknown(&self, name: &str, span: &ast::Span) -> Fault {
        let mut known: Vec<String> = Vec::new();
        self.names.values().iter().for_each(|name| order::insert(&mut known, format!("`{name}`")));
        let mut help: String = self.grammar.dialect.define_subpattern(name);
        if !known.is_empty() {
            help += &format!("; defined: {}", list(&known));
        }
        Fault::new(DiagnosticKind::Subpattern, span, format!("unknown subpattern `{name}`"))
            .help(help)
    }

    fn explain_cycle(&self, cycle: &[usize]) -> Diagnostic {
        let name = |&index: &usize| format!("`{}`", self.grammar.subpatterns[index].0);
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
}

fn misuse(index: usize, message: String) -> Diagnostic {
    Diagnostic::new(DiagnosticKind::Subpattern, Site::Subpattern(index), message)
}

/// A group `(?<name>...)` that takes part in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedGroup {
    /// The name between the angle brackets.
    pub name: String,
    /// It stands in the pattern's own text, and not in a subpattern's.
    pub own: bool,
}

impl Grammar {
    /// The named groups of `pattern`, and of the subpatterns that it uses, each read once. A text
    /// that does not parse has none; building the grammar reports it.
    #[doc(hidden)]
    pub fn __named_groups(&self, pattern: impl Into<Pattern>) -> Vec<NamedGroup> {
        named_groups(self, &pattern.into())
    }
}

fn named_groups(grammar: &Grammar, pattern: &Pattern) -> Vec<NamedGroup> {
    let mut groups: Vec<NamedGroup> = Vec::new();
    let mut used: Interner<String> = Interner::default();
    let mut waiting: Vec<(&Pattern, bool)> = vec![(pattern, true)];
    while let Some((pattern, own)) = waiting.pop() {
        let Ok(syntax) = syntax::parse(pattern, grammar.dialect) else { continue };
        let mut nodes: Vec<&Ast> = vec![&syntax.ast];
        while let Some(node) = nodes.pop() {
            match node {
                Ast::Repetition(repetition) => nodes.push(&repetition.ast),
                Ast::Alternation(alternation) => nodes.extend(alternation.asts.iter().rev()),
                Ast::Concat(concat) => nodes.extend(concat.asts.iter().rev()),
                Ast::Group(group) => {
                    nodes.push(&group.ast);
                    if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                        groups.push(NamedGroup { name: name.name.clone(), own });
                    } else if let Some(name) = syntax.reference(group)
                        && used.insert(name)
                    {
                        let definition = grammar.subpatterns.iter().find(|entry| entry.0 == name);
                        waiting.extend(definition.map(|entry| (&entry.1, false)));
                    }
                }
                _ => {}
            }
        }
    }
    groups
}
