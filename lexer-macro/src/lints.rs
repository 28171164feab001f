//! The lints that generated code allows. It stands beside the enum, so rustc does not apply the
//! enum's own attributes to it.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Meta};

/// An `allow` for each `allow` and `expect` among `attributes`.
pub(crate) fn allowed(attributes: &[Attribute]) -> TokenStream {
    let lists = lists(attributes);
    quote!(#(#[allow(#lists)])*)
}

/// Whether `attributes` allow or expect the lint.
pub(crate) fn is_allowed(attributes: &[Attribute], lint: &str) -> bool {
    let is_it = |token: TokenTree| matches!(token, TokenTree::Ident(name) if name == lint);
    lists(attributes).any(|list| list.clone().into_iter().any(is_it))
}

/// Whether code that names an item with these attributes, or its types, needs to allow `deprecated`.
pub(crate) fn involves_deprecation(attributes: &[Attribute]) -> bool {
    is_allowed(attributes, "deprecated")
        || attributes.iter().any(|attribute| attribute.path().is_ident("deprecated"))
}

fn lists(attributes: &[Attribute]) -> impl Iterator<Item = &TokenStream> {
    let lists = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::List(list) => Some(list),
        _ => None,
    });
    let lists = lists.filter(|list| list.path.is_ident("allow") || list.path.is_ident("expect"));
    lists.map(|list| &list.tokens)
}
