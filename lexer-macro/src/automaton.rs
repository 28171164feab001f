//! Hands the rules to `lexer-core`, and puts its diagnostics on the user's tokens.

use lexer_core::{Automaton, DiagnosticKind, Grammar, Site};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;
use syn::ext::IdentExt;

use crate::errors::{Errors, suggest};
use crate::model::{
    self, Case, Definition, Fill, ModeChange, Options, Previous, Rule, RuleKind, Text,
};

const DECLARE: &str = "declare the modes on the enum, as in `#[lexer(modes(Code, Text))]`";

pub(crate) fn build(definition: &Definition<'_>, errors: &mut Errors) -> Option<Automaton> {
    let automaton = build_from(grammar(definition), definition, errors);
    let Options { modes, unread, .. } = &definition.options;
    if modes.is_empty() && !unread.contains(&"modes") {
        let pops = |rule: &&Rule<'_>| rule.change == Some(ModeChange::Pop) && rule.modes.is_empty();
        for rule in definition.rules.iter().filter(pops) {
            errors.at(&rule.site, format!("`pop` needs modes; {DECLARE}"));
        }
    }
    // After a mistake, the rules of a mode may have been left out.
    if errors.is_empty() {
        warn_of_empty_modes(definition, errors);
        automaton.iter().for_each(|automaton| warn_of_numbers(definition, automaton, errors));
    }
    automaton
}

fn warn_of_numbers(definition: &Definition<'_>, automaton: &Automaton, errors: &mut Errors) {
    // Kept text becomes part of a lexeme, and may be what makes it a number.
    if definition.rules.iter().any(|rule| rule.more) {
        return;
    }
    for (index, rule) in definition.rules.iter().enumerate() {
        if let (Fill::One(field), None, None) = (rule.fill, &rule.callback, &rule.value)
            && let Some(text) =
                automaton.__number_warning(index, &field.ty.to_token_stream().to_string())
        {
            errors.warn_in(rule.variant, &rule.pattern.literal, text);
        }
    }
}

fn warn_of_empty_modes(definition: &Definition<'_>, errors: &mut Errors) {
    let Definition { options, rules, .. } = definition;
    let is_empty = |&mode: &usize| !rules.iter().any(|rule| rule.applies_in(mode, options));
    let empty: Vec<&Ident> =
        (0..options.modes.len()).filter(is_empty).map(|mode| &options.modes[mode]).collect();
    for rule in rules {
        if let Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) = &rule.change
            && empty.contains(&mode)
        {
            let message = format!(
                "no rule applies in the mode `{mode}`, so nothing after this can match\n\
                 help: a rule applies only in the first mode, unless it has `mode = {mode}` or `mode = _`"
            );
            errors.warn_in(rule.variant, mode, message);
        }
    }
}

/// Builds a grammar that has the definition's rules.
pub(crate) fn build_from(
    grammar: Grammar,
    definition: &Definition<'_>,
    errors: &mut Errors,
) -> Option<Automaton> {
    let error = match grammar.build() {
        Ok(automaton) => {
            for warning in automaton.__warnings() {
                let (variant, tokens) = match warning.site {
                    Site::Rule(index) => {
                        let rule = &definition.rules[index];
                        (rule.variant, rule.pattern.literal.to_token_stream())
                    }
                    site => (None, tokens_at(definition, site)),
                };
                errors.warn_in(variant, tokens, &warning.message);
            }
            return Some(automaton);
        }
        Err(error) => error,
    };
    let mut previous: Option<Site> = None;
    for diagnostic in error.diagnostics {
        if let (DiagnosticKind::Mode, Site::Rule(index)) = (diagnostic.kind, diagnostic.site) {
            if previous.replace(diagnostic.site) != Some(diagnostic.site) {
                report_unknown_modes(&definition.rules[index], &definition.options, errors);
            }
            continue;
        }
        let cause = match diagnostic.kind {
            DiagnosticKind::Ambiguous => "ties",
            DiagnosticKind::Subpattern => "subpattern",
            DiagnosticKind::InvalidUtf8 => "utf8",
            _ => "",
        };
        if definition.options.unread.contains(&cause) {
            continue;
        }
        errors.at(tokens_at(definition, diagnostic.site), diagnostic.message);
        if let Some((site, remark)) = diagnostic.related {
            errors.at(tokens_at(definition, site), remark);
        }
    }
    None
}

/// Puts the error on each mode's own name, which `lexer-core` cannot point to.
fn report_unknown_modes(rule: &Rule<'_>, options: &Options, errors: &mut Errors) {
    let known: Vec<String> = options.modes.iter().map(ToString::to_string).collect();
    if known.is_empty() && options.unread.contains(&"modes") {
        return;
    }
    let target = match &rule.change {
        Some(ModeChange::Push(mode) | ModeChange::Goto(mode)) => Some(mode),
        _ => None,
    };
    for mode in rule.modes.iter().chain(target).filter(|mode| !options.modes.contains(mode)) {
        let help =
            if known.is_empty() { DECLARE.to_owned() } else { suggest(&mode.to_string(), &known) };
        errors.at(mode, format!("unknown mode `{mode}`; {help}"));
    }
}

pub(crate) fn grammar(definition: &Definition<'_>) -> Grammar {
    let options: &Options = &definition.options;
    let mut grammar = Grammar::new().__derived();
    if options.bytes {
        grammar = grammar.bytes();
    }
    if options.ties_first {
        grammar = grammar.ties_first();
    }
    if options.recover_prefix {
        grammar = grammar.recover_prefix();
    }
    for mode in &options.modes {
        grammar = grammar.mode(&mode.to_string());
    }
    for (name, pattern) in &options.subpatterns {
        grammar = grammar.subpattern(&name.unraw().to_string(), pattern.value.clone());
    }
    for variant in &definition.trivia {
        grammar = grammar.trivia(&variant.ident.unraw().to_string());
    }
    for previous in definition.eofs.iter().flat_map(|eof| &eof.previous) {
        grammar = grammar
            .__tell_apart(previous.variants.iter().map(|name| name.unraw().to_string()).collect());
    }
    definition.rules.iter().map(rule).fold(grammar, Grammar::rule)
}

fn rule(rule: &Rule<'_>) -> lexer_core::Rule {
    let name = rule.variant.map(|variant| variant.ident.unraw().to_string()).unwrap_or_default();
    let pattern = rule.pattern.value.clone();
    let mut core = match rule.kind {
        RuleKind::Token => lexer_core::Rule::token(&name, pattern),
        RuleKind::Regex => lexer_core::Rule::regex(&name, pattern),
        RuleKind::Skip => lexer_core::Rule::skip(pattern),
    };
    core = match rule.case {
        Some(Case::Unicode) => core.ignore_case(),
        Some(Case::Ascii) => core.ignore_ascii_case(),
        None => core,
    };
    core = match &rule.change {
        Some(ModeChange::Push(mode)) => core.push(&mode.to_string()),
        Some(ModeChange::Goto(mode)) => core.goto(&mode.to_string()),
        Some(ModeChange::Pop) => core.pop(),
        None => core,
    };
    let value = |text: &Option<Text>| text.as_ref().map(|text| text.value.clone());
    core = value(&rule.followed_by).into_iter().fold(core, lexer_core::Rule::followed_by);
    core = value(&rule.not_followed_by).into_iter().fold(core, lexer_core::Rule::not_followed_by);
    core = value(&rule.except).into_iter().fold(core, lexer_core::Rule::except);
    core = rule.priority.into_iter().fold(core, lexer_core::Rule::priority);
    core = rule.modes.iter().fold(core, |core, mode| core.mode(&mode.to_string()));
    if rule.in_every_mode {
        core = core.__every_mode();
    }
    if let Some(Previous { is_negated, variants }) = &rule.previous {
        let add = if *is_negated { lexer_core::Rule::not_after } else { lexer_core::Rule::after };
        core = variants.iter().fold(core, |core, name| add(core, &name.unraw().to_string()));
    }
    if let (Fill::Captures, Some(variant)) = (rule.fill, rule.variant) {
        for field in &variant.fields {
            let name =
                field.ident.as_ref().map(|name| name.unraw().to_string()).unwrap_or_default();
            core = core.__capture(&name, model::argument_of(&field.ty, "Option").is_none());
        }
    }
    if rule.more {
        core = core.__more();
    }
    if rule.callback.is_some() || rule.value.is_some() { core.__callback() } else { core }
}

fn tokens_at(definition: &Definition<'_>, site: Site) -> TokenStream {
    let literal = |text: &Option<Text>| text.as_ref().map(|text| &text.literal).to_token_stream();
    match site {
        Site::Rule(rule) => definition.rules[rule].site.clone(),
        Site::FollowedBy(rule) => literal(&definition.rules[rule].followed_by),
        Site::NotFollowedBy(rule) => literal(&definition.rules[rule].not_followed_by),
        Site::Except(rule) => literal(&definition.rules[rule].except),
        Site::Subpattern(index) => {
            let (name, Text { literal, .. }) = &definition.options.subpatterns[index];
            quote!(#name #literal)
        }
        _ => definition.input.ident.to_token_stream(),
    }
}
