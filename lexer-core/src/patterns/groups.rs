//! Finds the named groups of a pattern, before any grammar is built.

use regex_syntax::ast::{self, Ast};

use crate::patterns::syntax;
use crate::support::interner::Interner;
use crate::{Grammar, Pattern};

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

pub(super) fn named_groups(grammar: &Grammar, pattern: &Pattern) -> Vec<NamedGroup> {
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
