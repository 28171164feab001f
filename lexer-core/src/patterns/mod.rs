//! Patterns to regex trees. A faulty rule is reported and left out, so that the rest are still
//! checked.
//!
//! ```text
//! syntax -> survey, checks -> translate, classes  -> tree
//! parse     what is where     flags and subpatterns  sets of symbols
//! ```

mod checks;
mod classes;
mod definitions;
pub(crate) mod groups;
mod look_ahead;
pub(crate) mod mark;
mod program;
mod subpatterns;
mod survey;
pub(crate) mod syntax;
mod translate;
pub(crate) mod tree;

pub(crate) use program::{Program, Role};

use regex_syntax::ast::Ast;
use regex_syntax::hir::{Hir, LookSet};

use crate::diagnostic::{Warning, WarningKind};
use crate::grammar::Case;
use crate::patterns::classes::Classes;
use crate::patterns::subpatterns::Subpatterns;
use crate::patterns::syntax::{Failure, Fault};
use crate::patterns::translate::Translator;
use crate::patterns::tree::{Forest, Tree};
use crate::support::budget::Budget;
use crate::support::limits;
use crate::{Diagnostic, DiagnosticKind, Grammar, Pattern, Rule, Site};

#[derive(Debug)]
pub(crate) struct Patterns {
    pub programs: Vec<Program>,
    pub forest: Forest,
    /// Every assertion in use.
    pub looks: LookSet,
    pub warnings: Vec<Warning>,
}

/// Sees each regex as written and as simplified, and may change the programs made from it.
pub(crate) type Amend<'a> = dyn FnMut(&Ast, &Hir, &mut Vec<Program>) + 'a;

/// What the patterns of one grammar share while they are read.
struct Reader<'g> {
    grammar: &'g Grammar,
    subpatterns: Subpatterns<'g>,
    classes: Classes,
    budget: Budget,
    patterns: Patterns,
}

pub(crate) fn parse(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Patterns {
    parse_with(grammar, &mut |_, _, _| {}, diagnostics)
}

pub(crate) fn parse_with(
    grammar: &Grammar,
    amend: &mut Amend<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Patterns {
    let (mut classes, mut budget) = (Classes::default(), Budget::default());
    let subpatterns = definitions::read(grammar, &mut classes, &mut budget, diagnostics);
    let patterns = Patterns {
        programs: Vec::new(),
        forest: Forest::new(grammar.bytes),
        looks: LookSet::empty(),
        warnings: Vec::new(),
    };
    let mut reader = Reader { grammar, subpatterns, classes, budget, patterns };
    checks::previous(grammar, diagnostics);
    let mut states: usize = 0;
    for rule in 0..grammar.rules.len() {
        // Past the limit on states, Thompson's construction refuses the rules read so far.
        if reader.budget.is_spent() || states > limits::NFA_STATES {
            break;
        }
        for program in reader.rule(rule, amend, diagnostics) {
            states = states.saturating_add(program.tree.states());
            reader.patterns.programs.push(program);
        }
    }
    if reader.budget.is_spent() {
        // The grammar is refused already, so the later stages get nothing to spend time on.
        reader.patterns.programs.clear();
        reader.patterns.forest = Forest::new(grammar.bytes);
    }
    reader.patterns
}

impl Reader<'_> {
    /// The programs of a rule, or none if it has a fault.
    fn rule(
        &mut self,
        index: usize,
        amend: &mut Amend<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Program> {
        let rule: &Rule = &self.grammar.rules[index];
        let mut programs: Vec<Program> = Vec::new();
        let mut sound = checks::modes(self.grammar, index, diagnostics);
        let parts = [
            (Role::Match, Some(&rule.pattern)),
            (Role::Except, rule.except.as_ref()),
            (Role::FollowedBy, rule.followed_by.as_ref()),
            (Role::NotFollowedBy, rule.not_followed_by.as_ref()),
        ];
        for (role, pattern) in parts {
            let Some(pattern) = pattern else { continue };
            let literal = role == Role::Match && rule.literal;
            let read = if literal {
                self.literal(index, &mut programs)
            } else {
                self.regex(index, role, pattern, amend, &mut programs)
            };
            if let Err(failure) = read {
                sound = false;
                let text = if literal { pattern.text() } else { pattern.regex() };
                diagnostics.extend(failure.at(role.site(index), &text));
            }
            if self.budget.is_spent() {
                break;
            }
        }
        if !sound || !checks::moves_on(self.grammar, &programs, diagnostics) {
            programs.clear();
        }
        programs
    }

    fn regex(
        &mut self,
        index: usize,
        role: Role,
        pattern: &Pattern,
        amend: &mut Amend<'_>,
        programs: &mut Vec<Program>,
    ) -> Result<(), Failure> {
        let Reader { grammar, subpatterns, classes, budget, patterns } = self;
        let rule: &Rule = &grammar.rules[index];
        let syntax = syntax::parse(pattern, grammar.dialect)?;
        let survey = survey::survey(&syntax, None, subpatterns, budget)?;
        checks::assertions(&survey, role, grammar.dialect)?;
        let captures = if role == Role::Match { rule.captures.as_slice() } else { &[] };
        if role == Role::Match {
            checks::captures(grammar, rule, &survey.groups)?;
        }

        let mut translator = Translator::new(grammar, Some(subpatterns), classes, budget);
        let hir: Hir = translator.pattern(&syntax, rule.case)?;
        if let Some(span) = translator.lone_line_feed() {
            let what = "`.` matches neither CR nor LF, so this pattern gets stuck at a CRLF";
            let fault = Fault::new(DiagnosticKind::Syntax, &span, what)
                .help(r"write `(\r\n?|\n)` for a line break, or `(?s:.)` for any character");
            let (kind, site) = (WarningKind::OnlyLineFeed, role.site(index));
            patterns.warnings.push(Warning { kind, site, message: fault.show(&pattern.regex()) });
        }
        let Translator { lazy, idle, folded, names_mark, boundary, .. } = translator;
        let looks: LookSet = hir.properties().look_set();
        if let Some((span, written)) = boundary
            && grammar.bytes
            && looks.contains_word_unicode()
        {
            let what = "a Unicode word boundary needs a `str` source";
            let fault = Fault::new(DiagnosticKind::Syntax, &span, what);
            return Err(fault.help(format!("write `(?-u:{written})` for the ASCII one")).into());
        }
        patterns.looks.set_union(looks);
        let tree: Tree = patterns.forest.tree(&hir, captures, budget)?;
        let lazy = lazy && role == Role::Match;
        programs.push(Program { rule: index, role, tree, lazy, folded, names_mark });
        amend(&syntax.ast, &hir, programs);

        // A lookahead can make a lazy repeat go on, so a rule with one gets no warning.
        if let (Some((span, swapped)), true, None, None) =
            (idle, lazy, &rule.followed_by, &rule.not_followed_by)
        {
            let what = "this lazy repeat never repeats, because all that follows it is optional";
            let remedy: &str = if swapped {
                "under the flag `U`, add a `?`"
            } else {
                "drop the `?` that makes it lazy"
            };
            let fault = Fault::new(DiagnosticKind::Syntax, &span, what)
                .help(format!("{remedy}, so that it takes as much as it can"));
            let (kind, site) = (WarningKind::IdleLazyRepeat, Site::Rule(index));
            patterns.warnings.push(Warning { kind, site, message: fault.show(&pattern.regex()) });
        }
        Ok(())
    }

    fn literal(&mut self, index: usize, programs: &mut Vec<Program>) -> Result<(), Failure> {
        let rule @ Rule { pattern, case, .. } = &self.grammar.rules[index];
        checks::captures(self.grammar, rule, &[])?;
        if !self.grammar.bytes && str::from_utf8(&pattern.bytes).is_err() {
            let what = "this token is invalid UTF-8, but the source is a `str`";
            let fault = Fault::whole(DiagnosticKind::InvalidUtf8, pattern, what.into());
            return Err(fault.help(self.grammar.dialect.lex_bytes()).into());
        }
        let case = if *case == Case::Unicode && !pattern.unicode { Case::Ascii } else { *case };
        let tree: Tree = self.patterns.forest.literal(&pattern.bytes, case);
        let names_mark: bool = pattern.bytes.starts_with(mark::BYTES);
        programs.push(Program { names_mark, ..Program::new(index, Role::Match, tree) });
        Ok(())
    }
}
