//! The steps of the derive, in one function.

use lexer_core::__private::{MaskTable, Plan, mask_tables};
use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::actions::Actions;
use crate::errors::Errors;
use crate::{automaton, editor, emit, export, kinds, parse};

/// attributes -> rules -> automaton -> scan plan -> code.
///
/// Each step goes on past a mistake, so that one build reports them all. The trait is implemented
/// in any case, so that no errors follow from its absence.
pub(crate) fn expand(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::new(input);
    let definition = parse::definition(input, &mut errors);
    let actions = Actions::new(&definition);
    let automaton = automaton::build(&definition, &mut errors).filter(|_| errors.is_empty());
    if let (Some(automaton), Some(directory)) = (&automaton, &definition.options.export_dir) {
        export::write(automaton, &input.ident, directory, &mut errors);
    }
    let plan = automaton.as_ref().map(|automaton| Plan::new(automaton, &actions.of_rule));
    let masks: Vec<Option<MaskTable>> = match (&automaton, &plan, kinds::kind_type(&definition)) {
        (Some(automaton), Some(plan), Some(_)) => {
            mask_tables(automaton, &actions.listing(&definition, &plan.previous))
        }
        _ => Vec::new(),
    };

    let mut output = editor::sketch(&definition);
    output.extend(emit::lexer(&definition, &actions, plan.as_ref(), &masks));
    output.extend(kinds::generate(&definition, &mut errors));
    output.extend(errors.into_tokens());
    output
}
