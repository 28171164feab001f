//! What `Tokenize` needs of a lexer that has kinds.

use std::collections::HashMap;

use lexer_core::__private::{Action, MaskTable};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::{Data, Variant};

use super::blanks::skip_test;
use super::conversions;
use super::generics::Generics;
use super::literals::number;
use super::syntax::construct;
use crate::actions::{Actions, Making};
use crate::kinds;
use crate::model::{Definition, Fill};

pub(super) fn implementation(
    definition: &Definition<'_>,
    actions: &Actions,
    masks: &[Option<MaskTable>],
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
    let all: Vec<Making<'_>> = actions.all(definition);
    let kinds = all[..actions.rules.len()].iter().map_while(|action| action.variant).map(kind_of);
    let (units, others): (Vec<&Variant>, Vec<&Variant>) =
        data.variants.iter().partition(|variant| variant.fields.is_empty());
    let with_fields = others.into_iter().map(kind_of);
    let units = units.into_iter().map(|variant| {
        let (kind, token) = (kind_of(variant), construct(variant, []));
        quote!(#kind => __mm::Some(#token),)
    });
    let specials = all.iter().enumerate().skip(actions.rules.len()).map(|(action, special)| {
        let (action, kind) = (number(action), special.variant.map(kind_of));
        quote!(#action => __mm::Some(#kind),)
    });
    // A list knows only a token's kind, so it can make it again in just one way: the variant's first.
    let mut first_values: HashMap<&Ident, String> = HashMap::new();
    let (mut fields, mut remade) = (Vec::new(), Vec::new());
    for (action, making) in all.iter().enumerate() {
        let mut field = quote!(__mm::Field::Kept);
        if let (Some(variant), Fill::One(own), None) =
            (making.variant, making.fill, making.callback)
        {
            let value: String = making.value.to_token_stream().to_string();
            let is_first: bool = !first_values.contains_key(&variant.ident);
            if *first_values.entry(&variant.ident).or_insert(value.clone()) == value {
                field = conversions::field(&definition.options, own, making.value, lifetime);
            }
            let (kind, lexeme) = (kind_of(variant), quote!(__mm::lexeme(__source, __span)));
            let item: TokenStream = conversions::call(action, lexeme, quote!(__mm::None));
            let action = number(action);
            remade.extend(is_first.then(|| {
                quote! {
                    #kind if const { match __mm::field::<Self>(#action) { __mm::Field::Kept => false, _ => true } } => __mm::Result::ok(#item?),
                }
            }));
        }
        fields.extend((action >= actions.plain).then_some(field));
    }
    let mask_tables: TokenStream = mask_tables(masks, definition, actions);
    let masked_modes: usize = masks.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    let any_kind = data.variants.first().map(kind_of);
    quote! {
        __mm::with_lists! {
            #[automatically_derived]
            impl #parameters __mm::HasKinds<#lifetime> for #self_type #bounds {
                type __Kind = #kind;
                const __KINDS: &'static [#kind] = &[#(#kinds),*];
                const __FIELDS: &'static [__mm::Field] = &[#(#fields),*];
                const __ANY_KIND: #kind = #any_kind;
                const __MASKED_MODES: __mm::usize = #masked_modes;

                #[inline]
                fn __kind(__token: &Self) -> #kind {
                    Self::kind(__token)
                }

                #[inline]
                fn __has_fields(__kind: #kind) -> __mm::bool {
                    match __kind { #(#with_fields => true,)* _ => false }
                }

                #[inline]
                fn __special_kind(__action: __mm::Action) -> __mm::Option<#kind> {
                    match __action { #(#specials)* _ => __mm::None }
                }

                #[inline]
                fn __remake(
                    __kind: #kind,
                    __source: &#lifetime <Self as __mm::Lexer<#lifetime>>::Source,
                    __span: __mm::Span,
                ) -> __mm::Option<Self> {
                    match __kind { #(#units)* #(#remade)* _ => __mm::None }
                }

                #[inline]
                fn __masks(__mode: __mm::u8) -> __mm::Option<&'static __mm::MaskTable<#kind>> {
                    match __mode { #mask_tables _ => __mm::None }
                }
            }
        }
    }
}

/// An arm for each mode that has a table.
fn mask_tables(
    masks: &[Option<MaskTable>],
    definition: &Definition<'_>,
    actions: &Actions,
) -> TokenStream {
    // The tables drop what a callback named `skip` matches, so they serve only if each is ours.
    let tests: Vec<TokenStream> = (0..actions.rules.len() as Action)
        .filter_map(|action| skip_test(action, definition, actions))
        .collect();
    let mut arms = TokenStream::new();
    for (mode, table) in masks.iter().enumerate() {
        let Some(table) = table else { continue };
        let (mode, bytes) = (number(mode), Literal::byte_string(&table.bytes));
        let MaskTable {
            used,
            drops_blanks,
            quotes_beyond,
            has_keywords,
            multiplier,
            bucket_bits,
            spread,
            slots,
            ..
        } = table;
        let (sets, cells) =
            (Literal::byte_string(&table.sets), Literal::byte_string(table.cells.as_flattened()));
        let entries: usize = table.cells.len().next_power_of_two();
        // As a constant, its numbers become immediates and its empty sets cost nothing.
        arms.extend(quote! {
            #mode if true #(&& #tests)* => __mm::Some(const {
                &__mm::MaskTable::new(
                    __mm::MaskSets { sets: #sets, used: #used, drops_blanks: #drops_blanks, quotes_beyond: #quotes_beyond },
                    (#multiplier, #bucket_bits, #spread), #slots, #has_keywords,
                    #cells, &const { (__mm::mask_entries::<Self, #entries>(#cells), *#bytes) },
                )
            }),
        });
    }
    arms
}
