//! The derive macro of `maxmunch`. Depend on that crate, which re-exports and documents it.

#![forbid(unsafe_code)]

// The stages in order. Each imports only those above it, which `tests/expansion` checks.
mod crate_path;

mod lints;

mod errors;

mod model;

mod parse;

mod actions;

mod automaton;

mod export;

mod kinds;

mod emit;

mod editor;

#[cfg(feature = "logos")]
mod logos;

mod expand;

use proc_macro::TokenStream;

/// Derives a maximal-munch scanner from the `#[token]` and `#[regex]` attributes of an enum.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    expand::expand(&syn::parse_macro_input!(input)).into()
}

/// Derives `Logos` for an enum, from `#[token]`, `#[regex]` and `#[logos]` attributes as logos 0.13
/// to 0.16 takes them.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    logos::expand(&syn::parse_macro_input!(input)).into()
}
