//! The class that each token leaves behind, for rules with `after` or `not_after`.

use lexer_core::__private::Plan;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Variant;
use syn::ext::IdentExt;

use super::literals::number;
use super::tables;
use crate::actions::Actions;
use crate::kinds::as_generated;
use crate::model::Definition;

/// Items of the `Lexer` trait. A lexer with one class keeps their defaults, and pays nothing.
pub(super) fn items(definition: &Definition<'_>, actions: &Actions, plan: &Plan) -> TokenStream {
    let (syn::Data::Enum(data), 2..) = (&definition.input.data, plan.previous.count()) else {
        return TokenStream::new();
    };
    // A number with no `Option` around it lets the optimiser make a table of the `match`.
    let class = |variant: Option<&Variant>| {
        let class =
            variant.and_then(|variant| plan.previous.class_of(&variant.ident.unraw().to_string()));
        class.map_or(u16::MAX, |class| class as u16)
    };
    let of_tokens = data.variants.iter().map(|variant| {
        let (name, class) = (as_generated(&variant.ident), class(Some(variant)));
        quote!(Self::#name { .. } => #class,)
    });
    let of_actions: Vec<u16> =
        actions.all(definition).iter().map(|action| class(action.variant)).collect();
    let (len, of_actions) = (number(of_actions.len()), tables::words(&of_actions));
    let count = number(plan.previous.count());
    quote! {
        const __PREVIOUS_CLASSES: __mm::u16 = #count;

        #[inline(always)]
        fn __class_of(__token: &Self) -> __mm::Option<__mm::u8> {
            __mm::class(match __token { #(#of_tokens)* })
        }

        #[inline(always)]
        fn __class_of_action(__action: __mm::Action) -> __mm::Option<__mm::u8> {
            if __action < #len { __mm::class(__mm::Words::get(#of_actions, __action as __mm::usize)) } else { __mm::None }
        }
    }
}
