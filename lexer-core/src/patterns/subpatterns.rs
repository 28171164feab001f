//! The definitions that patterns use as `(?&name)`.

use regex_syntax::ast;

use crate::diagnostic::list;
use crate::patterns::syntax::{Fault, Syntax};
use crate::support::interner::Interner;
use crate::support::order;
use crate::{DiagnosticKind, Grammar};

pub(super) struct Subpatterns<'g> {
    grammar: &'g Grammar,
    names: Interner<String>,
    /// The first definition of each of `names`.
    firsts: Vec<usize>,
    /// For each definition; `None` once it has been reported as faulty.
    pub parsed: Vec<Option<Syntax>>,
}

impl<'g> Subpatterns<'g> {
    /// The names alone; `definitions::read` fills in `parsed`.
    pub fn new(grammar: &'g Grammar) -> Self {
        let (mut names, mut firsts): (Interner<String>, Vec<usize>) = Default::default();
        for (index, (name, _)) in grammar.subpatterns.iter().enumerate() {
            firsts.extend(names.insert(name.as_str()).then_some(index));
        }
        let parsed = grammar.subpatterns.iter().map(|_| None).collect();
        Subpatterns { grammar, names, firsts, parsed }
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
}
