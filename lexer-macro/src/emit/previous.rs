//! The class that each token leaves behind, for rules with `after` or `not_after`.

use lexer_core::__private::Plan;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Variant;
use syn::ext::IdentExt;

use super::literals::number;
use crate::actions::Actions;
use crate::kinds::as_generated;
use crate::model::Definition;

/// Items of the `Lexer` trait. A lexer with one class keeps their defaults, and pays nothing.
pub(super) fn items(definition: &Definition<'_>, actions: &Actions, plan: &Plan) -> TokenStream {
    let (syn::Data::Enum(data), 2..) = (&definition.input.data, plan.previous.count()) else {
        return TokenStream::new();
    };
    let class = |variant: &Variant| {
        let class: Option<usize> = plan.previous.class_of(&variant.ident.unraw().to_string());
        class.map(number).map_or(quote!(__mm::None), |class| quote!(__mm::Some(#class)))
    };
    let of_tokens = data.variants.iter().map(|variant| {
        let (name, class) = (as_generated(&variant.ident), class(variant));
        quote!(Self::#name { .. } => #class,)
    });
    let of_actions = actions.rules.iter().enumerate().filter_map(|(action, &rule)| {
        let (action, class) = (number(action), class(definition.rules[rule].variant?));
        Some(quote!(#action => #class,))
    });
    let count = number(plan.previous.count());
    quote! {
        const __PREVIOUS_CLASSES: __mm::u16 = #count;

        #[inline]
        fn __class_of(__token: &Self) -> __mm::Option<__mm::u8> {
            match __token { #(#of_tokens)* }
        }

        #[inline]
        fn __class_of_action(__action: __mm::Action) -> __mm::Option<__mm::u8> {
            match __action { #(#of_actions)* _ => __mm::None }
        }
    }
}
