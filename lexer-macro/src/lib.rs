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
