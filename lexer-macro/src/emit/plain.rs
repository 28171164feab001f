//! The tokens that take no work: unit variants, and those that borrow the lexeme.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::generics::Generics;
use super::literals::number;
use super::syntax::construct;
use crate::model::{Fill, Rule};

/// The table of unit variants, and an expression for the token of a plain action.
pub(super) fn tokens<'r>(
    rules: impl Iterator<Item = &'r Rule<'r>>,
    generics: &Generics,
) -> (TokenStream, TokenStream) {
    let (mut units, mut borrowers): (Vec<TokenStream>, Vec<TokenStream>) = (Vec::new(), Vec::new());
    for rule in rules {
        match (rule.variant, rule.fill) {
            (Some(variant), Fill::One(field)) => {
                let ty = &field.ty;
                borrowers.push(construct(variant, [quote!(__mm::borrow::<#ty, _, _>(__lexeme))]));
            }
            (variant, _) => units.extend(variant.map(|variant| construct(variant, []))),
        }
    }
    let borrower = choose(units.len(), &borrowers)
        .map(|token| quote!({ let __lexeme = __mm::lexeme(__source, __span); #token }));
    let Generics { parameters, self_type, bounds, .. } = generics;
    let Some((table, count)) = unit_table(&units, parameters, self_type, bounds) else {
        return (quote!(), borrower.unwrap_or_else(|| quote!(__mm::unreachable())));
    };
    let unit = quote!(__mm::unit::<Self, #count>(__index));
    (
        table,
        borrower
            .map_or(unit.clone(), |borrower| quote!(if __index < #count { #unit } else #borrower)),
    )
}

/// The implementation of `Units`, and how many it has. `None` if there are no unit variants.
pub(crate) fn unit_table(
    units: &[TokenStream],
    parameters: &TokenStream,
    self_type: &TokenStream,
    bounds: &TokenStream,
) -> Option<(TokenStream, Literal)> {
    let (by_match, count) = (choose(0, units)?, number(units.len()));
    let table = quote! {
        #[automatically_derived]
        impl #parameters __mm::Units<#count> for #self_type #bounds {
            const UNITS: [Self; #count] = [#(#units),*];

            #[inline]
            fn choose(__index: __mm::usize) -> Self {
                #by_match
            }
        }
    };
    Some((table, count))
}

fn choose(first: usize, tokens: &[TokenStream]) -> Option<TokenStream> {
    let (indices, (last, tokens)) = ((first..).map(number), tokens.split_last()?);
    Some(quote!(match __index { #(#indices => #tokens,)* _ => #last }))
}
