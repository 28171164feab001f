//! Generated code that is made of the user's own tokens.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Variant;

/// Braces serve every shape of variant. Values beyond its fields are dropped.
pub(crate) fn construct(
    variant: &Variant,
    values: impl IntoIterator<Item = TokenStream>,
) -> TokenStream {
    let name = &variant.ident;
    let fields =
        variant.fields.members().zip(values).map(|(member, value)| quote!(#member: #value));
    quote!(Self::#name { #(#fields),* })
}

/// Spans at the first and last of the user's tokens. They still count as the macro's own, so that
/// lints leave the generated code alone.
pub(super) fn ends(syntax: &impl ToTokens) -> (Span, Span) {
    let mut spans = syntax
        .to_token_stream()
        .into_iter()
        .map(|token| Span::call_site().located_at(token.span()));
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}
