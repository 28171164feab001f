//! Patterns to regex trees. A faulty rule is reported and left out, so that the rest are still
//! checked.

mod ascii_case;
mod expand;
mod syntax;
pub(crate) mod tree;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Hir, LookSet};

use crate::diagnostic::list;
use crate::grammar::{Case, ModeChange};
use crate::patterns::expand::{Expanded, Failure, Subpatterns};
use crate::patterns::syntax::{Fault, Syntax};
use crate::patterns::tree::{Forest, Tree};
use crate::support::limits;
use crate::{Diagnostic, DiagnosticKind, Grammar, Pattern, Rule, Site};

/// What a pattern is for in its rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Match,
    Except,
    FollowedBy,
    NotFollowedBy,
}

/// One pattern of one rule. A rule's programs are adjacent, in the order of [`Role`].
#[derive(Debug)]
pub(crate) struct Program {
    pub rule: usize,
    pub role: Role,
    pub tree: Tree,
    /// It holds a lazy repeat, so it prefers matches as the `regex` crate does.
    pub lazy: bool,
}

impl Program {
    pub fn site(&self) -> Site {
        self.role.site(self.rule)
    }
}

impl Role {
    fn site(self, rule: usize) -> Site {
        match self {
            Role::Match => Site::Rule(rule),
            Role::Except => Site::Except(rule),
            Role::FollowedBy => Site::FollowedBy(rule),
            Role::NotFollowedBy => Site::NotFollowedBy(rule),
        }
    }
}

#[derive(Debug)]
pub(crate) struct Patterns {
    pub programs: Vec<Program>,
    pub forest: Forest,
    /// Every assertion in use.
    pub looks: LookSet,
}

pub(crate) fn parse(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Patterns {
    let subpatterns = parse_subpatterns(grammar, diagnostics);
    let forest = Forest { bytes: grammar.bytes, ..Forest::default() };
    let mut patterns = Patterns { programs: Vec::new(), forest, looks: LookSet::empty() };
    for (index, rule) in grammar.rules.iter().enumerate() {
        let mut programs: Vec<Program> = Vec::new();
        let mut sound = check_modes(grammar, index, diagnostics);
        let parts = [
            (Role::Match, Some(&rule.pattern)),
            (Role::Except, rule.except.as_ref()),
            (Role::FollowedBy, rule.followed_by.as_ref()),
            (Role::NotFollowedBy, rule.not_followed_by.as_ref()),
        ];
        for (role, pattern) in parts {
            let Some(pattern) = pattern else { continue };
            match patterns.tree(rule, role, pattern, &subpatterns) {
                Ok((tree, lazy)) => programs.push(Program { rule: index, role, tree, lazy }),
                Err(failure) => {
                    sound = false;
                    if let Failure::Fault(fault) = failure {
                        diagnostics.push(fault.at(role.site(index), pattern));
                    }
                }
            }
        }
        let nullable = |role: Role| programs.iter().any(|p| p.role == role && p.tree.is_nullable());
        if sound && nullable(Role::Match) && !nullable(Role::Except) {
            let message = format!(
                "{} matches the empty text, so the scanner could not move on\n\
                 help: make it take at least one character, as with `+` in place of `*`",
                rule.label()
            );
            diagnostics.push(Diagnostic::new(
                DiagnosticKind::MatchesEmpty,
                Site::Rule(index),
                message,
            ));
        } else if sound {
            patterns.programs.extend(programs);
        }
    }
    patterns
}

impl Patterns {
    /// The tree of one pattern, and whether it is lazy.
    fn tree(
        &mut self,
        rule: &Rule,
        role: Role,
        pattern: &Pattern,
        subpatterns: &Subpatterns<'_>,
    ) -> Result<(Tree, bool), Failure> {
        let captures = if role == Role::Match { rule.captures.as_slice() } else { &[] };
        if role == Role::Match && rule.literal {
            check_captures(rule, &[])?;
            return Ok((self.literal(pattern, rule.case)?, false));
        }
        let mut expanded = expand::expand(&syntax::parse(pattern)?, None, subpatterns)?;
        check_assertions(&expanded, role)?;
        if role == Role::Match {
            check_captures(rule, &expanded.groups)?;
        }
        if rule.case == Case::Ascii {
            ascii_case::fold(&mut expanded.ast);
        }
        let fold = rule.case == Case::Unicode;
        let hir = syntax::translate(&expanded.ast, pattern.unicode, fold, !self.forest.bytes)?;
        let looks = hir.properties().look_set();
        if let Some(span) = expanded.assertion
            && self.forest.bytes
            && looks.contains_word_unicode()
        {
            let what = "a Unicode word boundary needs a `str` source";
            let fault = Fault::new(DiagnosticKind::Syntax, &span, what);
            return Err(fault.help("write `(?-u:\\b)` for the ASCII one").into());
        }
        self.looks.set_union(looks);
        Ok((self.forest.lower(&hir, captures), role == Role::Match && is_lazy(&hir)))
    }

    fn literal(&mut self, pattern: &Pattern, case: Case) -> Result<Tree, Fault> {
        if !self.forest.bytes && str::from_utf8(&pattern.bytes).is_err() {
            let what = "this token is invalid UTF-8, but the source is a `str`";
            return Err(
                whole(DiagnosticKind::InvalidUtf8, pattern, what.into()).help(syntax::BYTES_HELP)
            );
        }
        let case = if case == Case::Unicode && !pattern.unicode { Case::Ascii } else { case };
        Ok(self.forest.literal(&pattern.bytes, case))
    }
}

fn whole(kind: DiagnosticKind, pattern: &Pattern, what: String) -> Fault {
    Fault { kind, span: 0..pattern.text().len(), what, help: None }
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), regex_syntax::hir::HirKind::Repetition(repeat) if !repeat.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

fn check_assertions(expanded: &Expanded, role: Role) -> Result<(), Fault> {
    let fault = |span: &ast::Span, what: &str| Fault::new(DiagnosticKind::Syntax, span, what);
    match (expanded.assertion, expanded.inner_assertion) {
        (Some(span), _) if role == Role::Except => {
            Err(fault(&span, "`except` cannot hold an assertion")
                .help("it is always compared with the whole lexeme"))
        }
        (_, Some(span)) => {
            Err(fault(&span, "an assertion can stand only at the start or end of a pattern")
                .help("match the characters themselves, or split the rule; `\\^` and `\\$` are the plain characters"))
        }
        _ => Ok(()),
    }
}

fn check_captures(rule: &Rule, groups: &[expand::Group]) -> Result<(), Fault> {
    if rule.captures.len() > limits::CAPTURES {
        let what = format!("this rule is past the limit of {} captured fields", limits::CAPTURES);
        return Err(whole(DiagnosticKind::TooLarge, &rule.pattern, what));
    }
    for capture in &rule.captures {
        let name = &capture.name;
        let mut named = groups.iter().filter(|group| group.name == *name);
        let Some(group) = named.next() else {
            let what = format!("no group fills the field `{name}`");
            let help = format!("add `(?<{name}>...)` to a regex, or remove the field");
            return Err(whole(DiagnosticKind::Capture, &rule.pattern, what).help(help));
        };
        let fault = |span: &ast::Span, what: &str| {
            Fault::new(
                DiagnosticKind::Capture,
                span,
                format!("the group for the field `{name}` {what}"),
            )
        };
        if let Some(again) = named.next() {
            return Err(fault(&again.span, "appears twice"));
        } else if group.repeated {
            let help = "put the repeat inside the group, and split the text afterwards";
            return Err(fault(&group.span, "is inside a repeat").help(help));
        } else if group.optional && capture.required {
            let help = "make the field an `Option`";
            return Err(fault(&group.span, "may not take part in a match").help(help));
        }
    }
    Ok(())
}

fn check_modes(grammar: &Grammar, index: usize, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let rule = &grammar.rules[index];
    let target = match &rule.change {
        Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => Some(mode),
        _ => None,
    };
    let before = diagnostics.len();
    for mode in rule.modes.iter().chain(target).filter(|mode| grammar.mode_index(mode).is_none()) {
        let message = format!("{} names the unknown mode `{mode}`", rule.label());
        diagnostics.push(Diagnostic::new(DiagnosticKind::Mode, Site::Rule(index), message));
    }
    diagnostics.len() == before
}

/// Each fault is reported once, at the definition that holds it.
fn parse_subpatterns<'g>(
    grammar: &'g Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(&'g str, Option<Syntax>)> {
    let mut parsed: Vec<(&str, Option<Syntax>)> = Vec::new();
    let misuse = |index: usize, message: String| {
        Diagnostic::new(DiagnosticKind::Subpattern, Site::Subpattern(index), message)
    };
    for (index, (name, pattern)) in grammar.subpatterns.iter().enumerate() {
        if parsed.iter().any(|(earlier, _)| earlier == name) {
            diagnostics.push(misuse(index, format!("the subpattern `{name}` is defined twice")));
        } else if !syntax::is_name(name) {
            diagnostics.push(misuse(index, format!("`{name}` cannot name a subpattern")));
        }
        let checked = syntax::parse(pattern).and_then(|syntax| {
            check_alone(&syntax.ast, pattern, grammar)?;
            Ok(syntax)
        });
        let report = |fault: Fault| diagnostics.push(fault.at(Site::Subpattern(index), pattern));
        parsed.push((name, checked.map_err(report).ok()));
    }
    for (index, (_, pattern)) in grammar.subpatterns.iter().enumerate() {
        let Some(syntax) = &parsed[index].1 else { continue };
        match expand::expand(syntax, Some(index), &parsed) {
            Ok(_) | Err(Failure::Inherited) => {}
            Err(Failure::Fault(fault)) => {
                diagnostics.push(fault.at(Site::Subpattern(index), pattern));
                parsed[index].1 = None;
            }
            Err(Failure::Cycle(cycle)) => {
                let names: Vec<String> =
                    cycle.iter().map(|&i| format!("`{}`", parsed[i].0)).collect();
                let through = if names.len() > 1 { " through " } else { "" };
                let message = format!(
                    "the subpattern {} uses itself{through}{}\n\
                     help: a pattern cannot recurse; for nesting, use modes with `push` and `pop`",
                    names[0],
                    list(&names[1..]),
                );
                diagnostics.push(misuse(cycle[0], message));
                parsed[cycle[0]].1 = None;
            }
        }
    }
    parsed
}

/// Finds unknown properties and invalid UTF-8 in a subpattern's own text.
fn check_alone(ast: &Ast, pattern: &Pattern, grammar: &Grammar) -> Result<(), Fault> {
    syntax::translate(ast, pattern.unicode, false, !grammar.bytes).map(drop)
}
