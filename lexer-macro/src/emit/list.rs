//! What `Tokenize` needs of a lexer that has kinds.

use lexer_core::__private::{Action, Plan, block_table};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, Variant};

use super::blanks::skip_test;
use super::generics::Generics;
use super::literals::number;
use super::tables;
use super::tokens::{construct, conversion};
use crate::actions::Actions;
use crate::kinds;
use crate::model::{Definition, Fill};

pub(super) fn implementation(
    definition: &Definition<'_>,
    actions: &Actions,
    plan: Option<&Plan>,
    generics: &Generics,
) -> TokenStream {
    let (Some(kind), Data::Enum(data)) = (kinds::kind_type(definition), &definition.input.data)
    else {
        return TokenStream::new();
    };
    let Generics { lifetime, parameters, self_type, bounds, .. } = generics;
    let kind_of = |variant: &Variant| {
        let name: Ident = kinds::as_generated(&variant.ident);
        quote!(#kind::#name {})
    };
    let rules = actions.rules.iter().map(|&rule| &definition.rules[rule]);
    let kinds = rules.clone().map_while(|rule| rule.variant).map(kind_of);
    let (units, others): (Vec<&Variant>, Vec<&Variant>) =
        data.variants.iter().partition(|variant| variant.fields.is_empty());
    let with_fields = others.into_iter().map(kind_of);
    let units = units.into_iter().map(|variant| {
        let (kind, token) = (kind_of(variant), construct(variant, []));
        quote!(#kind => __mm::Some(#token),)
    });
    let borrowers = rules.take(actions.plain).filter_map(|rule| {
        let (Some(variant), Fill::One(field)) = (rule.variant, rule.fill) else { return None };
        let text = conversion(quote!(borrow), &field.ty, quote!(__mm::lexeme(__source, __span)));
        let (kind, token) = (kind_of(variant), construct(variant, [text]));
        Some(quote!(#kind => __mm::Some(#token),))
    });
    let (statics, block_tables) =
        plan.map(|plan| block_tables(plan, definition, actions)).unwrap_or_default();
    quote! {
        __mm::with_lists! {
            #statics

            #[automatically_derived]
            impl #parameters __mm::HasKinds<#lifetime> for #self_type #bounds {
                type __Kind = #kind;
                const __KINDS: &'static [#kind] = &[#(#kinds),*];

                #[inline]
                fn __kind(__token: &Self) -> #kind {
                    Self::kind(__token)
                }

                #[inline]
                fn __has_fields(__kind: #kind) -> __mm::bool {
                    match __kind { #(#with_fields => true,)* _ => false }
                }

                #[inline]
                fn __remake(
                    __kind: #kind,
                    __source: &#lifetime <Self as __mm::Lexer<#lifetime>>::Source,
                    __span: __mm::Span,
                ) -> __mm::Option<Self> {
                    match __kind { #(#units)* #(#borrowers)* _ => __mm::None }
                }

                #[inline]
                fn __block_table(__condition: __mm::u16) -> __mm::Option<&'static __mm::BlockTable> {
                    match __condition { #block_tables _ => __mm::None }
                }
            }
        }
    }
}

/// A static for each automaton that suits blocks, and the arms that choose among them.
fn block_tables(
    plan: &Plan,
    definition: &Definition<'_>,
    actions: &Actions,
) -> (TokenStream, TokenStream) {
    // The tables drop what a callback named `skip` matches, so they serve only if each is ours.
    let (skips, tests): (Vec<Action>, Vec<TokenStream>) = (0..actions.rules.len() as Action)
        .filter_map(|action| Some((action, skip_test(action, definition, actions)?)))
        .unzip();
    let (mut statics, mut arms) = (TokenStream::new(), TokenStream::new());
    for (index, fast) in plan.fast.iter().enumerate() {
        let bytes: Vec<u8> = block_table(fast, &plan.exact, &skips);
        if bytes.is_empty() {
            continue;
        }
        let (name, bytes) =
            (format_ident!("__BLOCKS_{index}"), proc_macro2::Literal::byte_string(&bytes));
        let keywords: Ident = tables::keywords_name(index);
        let keywords =
            fast.keywords.as_ref().map_or(quote!(__mm::None), |_| quote!(__mm::Some(#keywords)));
        statics.extend(
            quote!(static #name: __mm::BlockTable = __mm::BlockTable::new(#bytes, #keywords);),
        );
        let conditions = plan.starts_of(Some(index)).into_iter().map(number);
        arms.extend(quote!(#(#conditions)|* if true #(&& #tests)* => __mm::Some(&#name),));
    }
    (statics, arms)
}
