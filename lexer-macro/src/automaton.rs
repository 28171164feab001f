//! Hands the rules to `lexer-core`, and puts its diagnostics on the user's tokens.

use lexer_core::{Automaton, DiagnosticKind, Grammar, Site};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::model::{self, Case, Definition, Fill, ModeChange, Rule, RuleKind, Text};

pub(crate) fn build(definition: &Definition<'_>, errors: &mut Errors) -> Option<Automaton> {
    let error = match grammar(definition).build() {
        Ok(automaton) => return Some(automaton),
        Err(error) => error,
    };
    for diagnostic in error.diagnostics {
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

fn grammar(definition: &Definition<'_>) -> Grammar {
    let options = &definition.options;
    let mut grammar = Grammar::new();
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
    if let (Fill::Captures, Some(variant)) = (rule.fill, rule.variant) {
        for field in &variant.fields {
            let name =
                field.ident.as_ref().map(|name| name.unraw().to_string()).unwrap_or_default();
            core = core.__capture(&name, model::argument_of(&field.ty, "Option").is_none());
        }
    }
    if rule.callback.is_some() { core.__callback() } else { core }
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
