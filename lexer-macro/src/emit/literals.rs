//! Numbers as tokens.

use lexer_core::__private::ranges;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// It has no suffix, so it takes the type that its place needs.
pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

pub(super) fn pattern(values: &[usize]) -> TokenStream {
    let ranges = ranges(values).into_iter().map(|(low, high)| match (number(low), number(high)) {
        (only, _) if low == high => quote!(#only),
        (low, high) => quote!(#low..=#high),
    });
    quote!(#(#ranges)|*)
}
