//! The derive macro of `maxmunch`. Depend on that crate, which re-exports and documents it.

#![forbid(unsafe_code)]

mod actions;
mod automaton;
mod crate_path;
mod emit;
mod errors;
mod expand;
mod export;
mod kinds;
#[cfg(feature = "logos")]
mod logos;
mod model;
mod parse;
mod toml;

use proc_macro::TokenStream;
use syn::DeriveInput;

/// Derives a maximal-munch scanner from the `#[token]` and `#[regex]` attributes of an enum.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    expand::expand(&syn::parse_macro_input!(input as DeriveInput)).into()
}

/// Derives `Logos` for an enum, from `#[token]`, `#[regex]` and `#[logos]` attributes as logos 0.13
/// to 0.16 takes them.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    logos::expand(&syn::parse_macro_input!(input as DeriveInput)).into()
}
