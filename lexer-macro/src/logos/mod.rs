//! `#[derive(Logos)]`, for the crate `maxmunch-logos`.
//!
//! It makes two things. One is an ordinary lexer, `__Rule`, with a unit variant for each action.
//! The other is the user's `impl Logos`, which turns a `__Rule` into a token.
//! Callbacks run only in the second, where they get a `logos::Lexer` and not a scanner.

mod generics;
mod tokens;

use std::path::Path;

use lexer_core::__private::Plan;
use lexer_core::{Automaton, Format, Stage};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, LitStr, parse_quote};

use crate::actions::Actions;
use crate::errors::Errors;
use crate::model::{Definition, Fill, Options, Rule};
use crate::{automaton, crate_path, emit, export, parse};

pub(crate) fn expand(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::new(input);
    let (definition, types) = parse::logos::definition(input, &mut errors);
    let grammar = automaton::grammar(&definition).__logos();
    let automaton =
        automaton::build_from(grammar, &definition, &mut errors).filter(|_| errors.is_empty());
    if let (Some(automaton), Some(path)) = (&automaton, &definition.options.export_dir) {
        draw(automaton, &input.ident, path, &mut errors);
    }

    let runtime: TokenStream =
        crate_path::runtime(definition.options.crate_path.as_ref(), "maxmunch-logos", "logos");
    let actions = actions(&definition);
    let plan = automaton.map(|automaton| Plan::new(&automaton, &actions.of_rule));
    let rules = rule_lexer(&definition, &actions, plan.as_ref());
    let tokens = tokens::implementation(&definition, &actions, &types);
    let errors = errors.into_tokens();
    quote! {
        const _: () = {
            use #runtime::__private as __logos;
            use __logos::maxmunch::__private as __mm;
            #rules
            #tokens
        };
        #errors
    }
}

/// A rule whose callback only skips gets no action, so that the scanner drops its matches itself.
fn actions(definition: &Definition<'_>) -> Actions {
    let mut rules: Vec<Rule<'_>> = definition.rules.clone();
    for rule in rules.iter_mut().filter(|rule| tokens::only_skips(rule)) {
        (rule.variant, rule.callback) = (None, None);
    }
    let options = Options { bytes: definition.options.bytes, ..Options::default() };
    Actions::new(&Definition::new(definition.input, options, rules))
}

/// The enum `__Rule` and its scanner. It has one rule for each action, in order, so that its own
/// actions have the numbers that the plan gives.
fn rule_lexer(definition: &Definition<'_>, actions: &Actions, plan: Option<&Plan>) -> TokenStream {
    let names = (0..actions.rules.len()).map(|index| format_ident!("R{index}"));
    let input: DeriveInput = parse_quote!(pub enum __Rule { #(#names),* });
    let Data::Enum(data) = &input.data else { return TokenStream::new() };
    let rules = actions.rules.iter().zip(&data.variants).map(|(&rule, variant)| Rule {
        variant: Some(variant),
        fill: Fill::Nothing,
        callback: None,
        ..definition.rules[rule].clone()
    });
    let options = Options {
        bytes: definition.options.bytes,
        recover_prefix: true,
        ignores_mark: true,
        error: Some(parse_quote!(())),
        crate_path: Some(parse_quote!(__logos::maxmunch)),
        ..Options::default()
    };
    let numbered = Definition::new(&input, options, rules.collect());
    let scanner = emit::lexer(&numbered, &Actions::new(&numbered), plan, &[]);
    quote! {
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #input
        #scanner
    }
}

/// In logos, `export_dir` may also name one file, whose extension gives the format.
fn draw(automaton: &Automaton, name: &Ident, path: &LitStr, errors: &mut Errors) {
    let is_named = |format: &&Format| {
        Path::new(&path.value()).extension().is_some_and(|own| own == format.extension())
    };
    let Some(&format) = Format::ALL.iter().find(is_named) else {
        return export::write(automaton, name, path, errors);
    };
    export::attempt(path, errors, &|file| {
        file.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        export::update(file, &automaton.draw(Stage::MinimalDfa, format))
    });
}
