//! Lets an array type have any expression as its length, such as `[u8; if WIDE { 2 } else { 1 }]`.
//!
//! Without its `full` feature syn refuses most expressions, but it takes any tokens in a macro call.
//! So such a length is hidden in a call while the derive runs, and is put back in its output.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{DeriveInput, Expr};

use super::arguments::is_punct;

const MARKER: &str = "__maxmunch_length";

/// Parses `input`, and gives what `expand` makes of it.
pub(crate) fn derive(input: TokenStream, expand: fn(&DeriveInput) -> TokenStream) -> TokenStream {
    let run = |input: TokenStream| match syn::parse2(input) {
        Ok(input) => expand(&input),
        Err(error) => error.into_compile_error(),
    };
    let Some(hidden) = replace_lengths(&input, &hide) else { return run(input) };
    // No parser has checked a length from an attribute. Inside a macro's arguments, a syntax error
    // in it is reported once, and does not make the whole output unparsable.
    let guard = |length: TokenStream| {
        let length = find_hidden(length)?;
        Some(quote!({
            macro_rules! __length { ($($t:tt)*) => { $($t)* } }
            __length!(#length)
        }))
    };
    let output = run(hidden);
    replace_lengths(&output, &guard).unwrap_or(output)
}

/// The tokens as the user wrote them.
pub(super) fn restore(tokens: TokenStream) -> TokenStream {
    replace_lengths(&tokens, &find_hidden).unwrap_or(tokens)
}

fn hide(length: TokenStream) -> Option<TokenStream> {
    let marker = Ident::new(MARKER, Span::call_site());
    let is_refused = !length.is_empty() && syn::parse2::<Expr>(length.clone()).is_err();
    is_refused.then(|| quote!(#marker!(#length)))
}

fn find_hidden(length: TokenStream) -> Option<TokenStream> {
    match length.into_iter().collect::<Vec<TokenTree>>().as_slice() {
        [TokenTree::Ident(name), _, TokenTree::Group(own)] if name == MARKER => Some(own.stream()),
        _ => None,
    }
}

/// Offers `replace` the length of each `[element; length]`. `None` if it replaces none.
fn replace_lengths(
    tokens: &TokenStream,
    replace: &dyn Fn(TokenStream) -> Option<TokenStream>,
) -> Option<TokenStream> {
    let mut tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let mut is_changed = false;
    for at in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[at] else { continue };
        // The arguments of a macro need not be Rust.
        if matches!(&tokens[..at], [.., TokenTree::Ident(_), bang] if is_punct(bang, '!')) {
            continue;
        }
        let mut element: Vec<TokenTree> = group.stream().into_iter().collect();
        let semicolon = element.iter().position(|token| is_punct(token, ';'));
        let semicolon = semicolon.filter(|_| group.delimiter() == Delimiter::Bracket);
        let length: TokenStream =
            semicolon.into_iter().flat_map(|at| element.split_off(at + 1)).collect();
        let element: TokenStream = element.into_iter().collect();
        let (new_element, new_length) =
            (replace_lengths(&element, replace), replace(length.clone()));
        if new_element.is_some() || new_length.is_some() {
            let inner = [new_element.unwrap_or(element), new_length.unwrap_or(length)];
            let mut changed = Group::new(group.delimiter(), inner.into_iter().collect());
            changed.set_span(group.span());
            (tokens[at], is_changed) = (changed.into(), true);
        }
    }
    is_changed.then(|| tokens.into_iter().collect())
}
