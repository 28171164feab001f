//! The mistakes that can be found in one rule, before any automaton is built.

use regex_syntax::ast;
use regex_syntax::hir::Look;

use crate::advice::Dialect;
use crate::grammar::ModeChange;
use crate::patterns::groups::named_groups;
use crate::patterns::survey::{Group, Survey};
use crate::patterns::syntax::Fault;
use crate::patterns::tree::Tree;
use crate::patterns::{Program, Role};
use crate::support::interner::Interner;
use crate::support::limits;
use crate::{Diagnostic, DiagnosticKind, Grammar, Pattern, Rule, Site};

pub(super) fn assertions(survey: &Survey, role: Role, dialect: Dialect) -> Result<(), Fault> {
    let fault = |span: &ast::Span, what: &str| Fault::new(DiagnosticKind::Syntax, span, what);
    match (survey.assertion, survey.inner_assertion) {
        (Some(span), _) if role == Role::Except => {
            Err(fault(&span, "`except` cannot hold an assertion")
                .help("it is always compared with the whole lexeme"))
        }
        _ if dialect == Dialect::Logos => Ok(()),
        (_, Some((span, true))) => Err(fault(
            &span,
            "this assertion is inside a repeat, but one can stand only at the start or end of a \
             pattern",
        )
        .help("move it out of the repeat, or match the characters themselves")),
        (_, Some((span, false))) => {
            Err(fault(&span, "an assertion can stand only at the start or end of a pattern").help(
                "match the characters themselves, or split the rule; `\\^` and `\\$` are the \
                 plain characters",
            ))
        }
        _ => Ok(()),
    }
}

pub(super) fn captures(grammar: &Grammar, rule: &Rule, groups: &[Group]) -> Result<(), Fault> {
    let Rule { captures, pattern, .. } = rule;
    let field: &str = grammar.dialect.field();
    if captures.len() > limits::CAPTURES {
        let what = format!("this rule is past the limit of {} captured fields", limits::CAPTURES);
        return Err(Fault::whole(DiagnosticKind::TooLarge, pattern, what));
    }
    for capture in captures {
        let name = &capture.name;
        let mut named = groups.iter().filter(|group| group.name == *name);
        let Some(group) = named.next() else {
            let what = format!("no group fills the {field} `{name}`");
            let has_it = |condition: &Pattern| {
                named_groups(grammar, condition).iter().any(|group| group.name == *name)
            };
            let conditions = [&rule.followed_by, &rule.not_followed_by, &rule.except];
            let help: String = if conditions.into_iter().flatten().any(has_it) {
                format!(
                    "a group in a condition fills nothing, as its text is no part of the lexeme; \
                     move it into the pattern, or remove the {field}"
                )
            } else {
                format!("add `(?<{name}>...)` to a regex, or remove the {field}")
            };
            return Err(Fault::whole(DiagnosticKind::Capture, pattern, what).help(help));
        };
        let fault = |span: &ast::Span, what: &str| {
            let what = format!("the group for the {field} `{name}` {what}");
            Fault::new(DiagnosticKind::Capture, span, what)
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

/// Whether every mode that a rule names is declared.
pub(super) fn modes(grammar: &Grammar, index: usize, diagnostics: &mut Vec<Diagnostic>) -> bool {
    let rule = &grammar.rules[index];
    let target = match &rule.change {
        Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => Some(mode),
        _ => None,
    };
    let before = diagnostics.len();
    let unchecked = if rule.mode_numbers.len() < rule.modes.len() { &rule.modes[..] } else { &[] };
    for mode in unchecked.iter().chain(target).filter(|mode| grammar.mode_index(mode).is_none()) {
        let mut message = format!("{} names the unknown mode `{mode}`", rule.label());
        if grammar.dialect == Dialect::Builder {
            message += "\nhelp: declare it with `Grammar::mode`";
        }
        diagnostics.push(Diagnostic::new(DiagnosticKind::Mode, Site::Rule(index), message));
    }
    diagnostics.len() == before
}

/// Reports each name of a token that no rule has. The derive checks names against the variants,
/// since a callback may make a variant that has no rule.
pub(super) fn previous(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    if grammar.dialect != Dialect::Builder {
        return;
    }
    let mut known: Interner<String> = Interner::default();
    for name in grammar.rules.iter().filter_map(|rule| rule.name.as_deref()) {
        known.insert(name);
    }
    let mut check = |name: &String, site: Site| {
        if known.find(name.as_str()).is_none() {
            let message = format!("no rule makes a token named `{name}`");
            diagnostics.push(Diagnostic::new(DiagnosticKind::UnknownToken, site, message));
        }
    };
    for (index, rule) in grammar.rules.iter().enumerate() {
        rule.previous.names().for_each(|name| check(name, Site::Rule(index)));
    }
    grammar.trivia.iter().for_each(|name| check(name, Site::Grammar));
}

/// Whether every match of the rule with these programs takes at least one symbol.
pub(super) fn moves_on(
    grammar: &Grammar,
    programs: &[Program],
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    let nullable = |role: Role| programs.iter().any(|p| p.role == role && p.tree.is_nullable());
    if !nullable(Role::Match) || nullable(Role::Except) {
        return true;
    }
    let Program { rule, tree, .. } = &programs[0];
    let help: String = if can_be_only_the_end(tree) {
        let Rule { modes, change, .. } = &grammar.rules[*rule];
        let mend =
            if takes_text(tree) { "make it take at least one character" } else { "remove it" };
        format!("{mend}; {}", grammar.dialect.end_of_input(!modes.is_empty() || change.is_some()))
    } else {
        "make it take at least one character, as with `+` in place of `*`".to_owned()
    };
    let message = format!(
        "{} matches the empty text, so the scanner could not move on\nhelp: {help}",
        grammar.rules[*rule].label()
    );
    diagnostics.push(Diagnostic::new(DiagnosticKind::MatchesEmpty, Site::Rule(*rule), message));
    false
}

/// Whether an empty match of `tree` can pass through `$` or `\z`, as in `$` and `\n|$`.
fn can_be_only_the_end(tree: &Tree) -> bool {
    match tree {
        Tree::Assert(look) => matches!(look, Look::End | Look::EndLF | Look::EndCRLF),
        Tree::Concat(parts) => tree.is_nullable() && parts.iter().any(can_be_only_the_end),
        Tree::Choice(branches) => branches.iter().any(can_be_only_the_end),
        Tree::Repeat { body, .. } => can_be_only_the_end(body),
        Tree::Set(_) | Tree::Tag(_) => false,
    }
}

fn takes_text(tree: &Tree) -> bool {
    match tree {
        Tree::Set(_) => true,
        Tree::Concat(parts) | Tree::Choice(parts) => parts.iter().any(takes_text),
        Tree::Repeat { body, .. } => takes_text(body),
        Tree::Assert(_) | Tree::Tag(_) => false,
    }
}
