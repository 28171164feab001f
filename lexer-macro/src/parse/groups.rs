//! The named groups of a rule, and the fields that they fill.

use lexer_core::__private::NamedGroup;
use lexer_core::Grammar;
use syn::ext::IdentExt;
use syn::{Field, Ident};

use crate::errors::Errors;
use crate::model::{Fill, Options, Rule, RuleKind, Text};

/// Whether a lone named field is meant to take a group, rather than the whole lexeme.
pub(super) fn fill(rule: &Rule<'_>, field: &Field, options: &Options) -> bool {
    field.ident.is_some()
        && rule.kind != RuleKind::Token
        && meant_for(field, &rule.pattern, options).is_some()
}

/// Warns where a field takes the whole lexeme though the rule names a group, which is seldom meant.
pub(super) fn check(rule: &Rule<'_>, options: &Options, errors: &mut Errors) {
    let function = rule.callback.as_ref().or(rule.value.as_ref());
    let (Fill::One(field), None, Some(variant)) = (rule.fill, function, rule.variant) else {
        return;
    };
    let name: &Ident = &variant.ident;
    if field.ident.is_none()
        && rule.kind != RuleKind::Token
        && let Some(group) = meant_for(field, &rule.pattern, options)
    {
        let message = format!(
            "the group `{group}` fills nothing, and `{name}` gets the whole lexeme\n\
             help: use a named field, as in `{name} {{ {group}: .. }}`, or take the name off the group"
        );
        errors.warn_in(Some(variant), &rule.pattern.literal, message);
    }
    for condition in [&rule.followed_by, &rule.not_followed_by, &rule.except].into_iter().flatten()
    {
        if let Some(group) = meant_for(field, condition, options) {
            let message = format!(
                "the group `{group}` is in a condition, so it fills nothing, and `{name}` gets the \
                 whole lexeme\nhelp: move the group into the pattern, or take the name off it"
            );
            errors.warn_in(Some(variant), &condition.literal, message);
        }
    }
}

/// The name of a group in `pattern` that looks meant for `field`. A subpattern may name its groups
/// for other rules, so there only the field's own name counts.
fn meant_for(field: &Field, pattern: &Text, options: &Options) -> Option<String> {
    let name: Option<String> = field.ident.as_ref().map(|name| name.unraw().to_string());
    let mut grammar = Grammar::new();
    for (name, text) in options.subpatterns.iter().filter(|_| name.is_some()) {
        grammar = grammar.subpattern(&name.unraw().to_string(), text.value.clone());
    }
    let groups: Vec<NamedGroup> = grammar.__named_groups(pattern.value.clone());
    let is_meant = |group: &NamedGroup| group.own || name.as_ref() == Some(&group.name);
    groups.into_iter().find(is_meant).map(|group| group.name)
}
