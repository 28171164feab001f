//! The derive macro of `maxmunch`. Depend on that crate, which re-exports and documents it.

#![forbid(unsafe_code)]

mod actions;
mod automaton;
mod crate_path;
mod emit;
mod errors;
mod export;
mod kinds;
mod model;
mod parse;

use lexer_core::__private::Plan;
use proc_macro::TokenStream;
use syn::DeriveInput;

use crate::actions::Actions;
use crate::errors::Errors;

/// Derives a maximal-munch scanner from the `#[token]` and `#[regex]` attributes of an enum.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    expand(&syn::parse_macro_input!(input as DeriveInput)).into()
}

/// attributes -> rules -> automaton -> scan plan -> code.
///
/// Each step goes on past a mistake, so that one build reports them all. The trait is implemented
/// in any case, so that no errors follow from its absence.
fn expand(input: &DeriveInput) -> proc_macro2::TokenStream {
    let mut errors = Errors::default();
    let definition = parse::definition(input, &mut errors);
    let actions = Actions::new(&definition);
    let automaton = automaton::build(&definition, &mut errors).filter(|_| errors.is_empty());
    if let (Some(automaton), Some(directory)) = (&automaton, &definition.options.export_dir) {
        errors.keep(export::write(automaton, &input.ident, directory));
    }
    let plan = automaton.map(|automaton| Plan::new(&automaton, &actions.of_rule));

    let mut output = emit::lexer(&definition, &actions, plan.as_ref());
    output.extend(kinds::generate(&definition, &mut errors));
    output.extend(errors.into_tokens());
    output
}
