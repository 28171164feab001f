//! The variant that text which `more` has kept was going to be, when the input ends first.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::literals::number;
use crate::actions::Actions;
use crate::model::Definition;

/// For each mode that can make only one variant, an action of that.
pub(super) fn only_actions(definition: &Definition<'_>, actions: &Actions) -> TokenStream {
    let Definition { rules, options, .. } = definition;
    let only_action = |mode: usize| {
        let own =
            rules.iter().zip(&actions.of_rule).filter(|(rule, _)| rule.applies_in(mode, options));
        let mut made = own.filter_map(|(rule, &action)| Some((&rule.variant?.ident, action)));
        match made.next().filter(|first| made.all(|other| other.0 == first.0)) {
            Some((_, action)) => number(action).into_token_stream(),
            None => quote!(__mm::NO_MATCH),
        }
    };
    let all = (0..options.modes.len().max(1)).map(only_action);
    quote!(const __ONLY_ACTIONS: &'static [__mm::Action] = &[#(#all),*];)
}
