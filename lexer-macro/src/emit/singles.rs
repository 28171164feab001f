//! The tables that find tokens of one byte.

use lexer_core::__private::{NO_MATCH, Plan, Singles};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::blanks::Blank;
use super::control_flow::choose;
use super::literals::number;
use super::tables;

pub(super) fn name(index: usize) -> Ident {
    format_ident!("__single_{index}")
}

/// A function for each fast automaton, and the expression that calls the one of the start.
pub(super) fn functions(plan: &Plan, blanks: &[Option<Blank>]) -> (TokenStream, TokenStream) {
    let mut functions = TokenStream::new();
    let mut arms: Vec<(Vec<usize>, TokenStream)> = Vec::new();
    for (index, fast) in plan.fast.iter().enumerate() {
        let (name, body) = (name(index), body(&Singles::new(fast, blanks[index].is_some())));
        functions.extend(quote! {
            #[inline(always)]
            fn #name(__bytes: &[__mm::u8], __at: __mm::usize, __first: __mm::u8) -> __mm::Option<__mm::Action> { #body }
        });
        arms.push((plan.starts_of(Some(index)), quote!(#name(__bytes, __at, *__bytes.get(__at)?))));
    }
    if plan.fast_of_start.contains(&None) {
        arms.push((Vec::new(), quote!(__mm::None)));
    }
    (functions, choose(quote!(__condition), arms))
}

fn body(singles: &Singles) -> TokenStream {
    let Singles { actions, firsts_and_followers } = *singles;
    let Some([firsts, followers]) = firsts_and_followers else {
        let most = actions.iter().filter(|&&action| action != NO_MATCH).max();
        let (below, actions) = (number(most.map_or(0, |most| most + 1)), tables::words(&actions));
        return quote!(__mm::single(__first, #below, #actions));
    };
    let table = tables::words([actions, firsts, followers].as_flattened());
    quote!(__mm::single_unless_followed(__first, __bytes.get(__at + 1), #table))
}
