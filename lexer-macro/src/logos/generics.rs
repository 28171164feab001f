//! The generic parameters of `impl Logos`, by logos's rules.
//!
//! Unless `lifetime = ..` is stated, the enum's lifetime is the source's and is called `'s`, and so
//! is every lifetime in a `type T = ..`, written or not.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime, Type};

use crate::model::Definition;

pub(super) struct Generics {
    pub lifetime: Lifetime,
    pub parameters: TokenStream,
    pub self_type: TokenStream,
    pub bounds: TokenStream,
}

impl Generics {
    pub fn new(definition: &Definition<'_>, types: &[(Ident, Type)]) -> Self {
        let Definition { input, options, .. } = definition;
        let (name, generics) = (&input.ident, &input.generics);
        let is_implied = options.lifetime.is_none();
        let stated = |own: &&syn::LifetimeParam| {
            Some(&own.lifetime) == options.lifetime.as_ref().and_then(Option::as_ref)
        };
        let own = generics.lifetimes().find(stated).map(|own| own.lifetime.clone());
        let is_taken = !is_implied && generics.lifetimes().any(|own| own.lifetime.ident == "s");
        let fresh = Lifetime::new(if is_taken { "'__source" } else { "'s" }, Span::call_site());

        let mut parameters: Vec<TokenStream> = Vec::new();
        let mut arguments: Vec<TokenStream> = Vec::new();
        parameters.extend(own.is_none().then(|| fresh.to_token_stream()));
        for mut parameter in generics.params.iter().cloned() {
            let (argument, stays) = match &mut parameter {
                GenericParam::Lifetime(_) if is_implied => (fresh.to_token_stream(), false),
                GenericParam::Lifetime(own) => (own.lifetime.to_token_stream(), true),
                GenericParam::Type(own) => {
                    match types.iter().find(|(name, _)| *name == own.ident) {
                        Some((_, concrete)) if is_implied => {
                            (borrowing(concrete.to_token_stream(), &fresh), false)
                        }
                        Some((_, concrete)) => (concrete.to_token_stream(), false),
                        None => {
                            own.default = None;
                            (own.ident.to_token_stream(), true)
                        }
                    }
                }
                GenericParam::Const(own) => {
                    own.default = None;
                    (own.ident.to_token_stream(), true)
                }
            };
            arguments.push(argument);
            parameters.extend(stays.then(|| parameter.to_token_stream()));
        }
        // A clause about a parameter that is gone would not compile.
        let bounds = generics.where_clause.as_ref().filter(|_| {
            parameters.len() > generics.params.len() || own.is_some() && types.is_empty()
        });
        Generics {
            lifetime: own.unwrap_or(fresh),
            parameters: quote!(<#(#parameters),*>),
            self_type: quote!(#name<#(#arguments),*>),
            bounds: bounds.to_token_stream(),
        }
    }
}

/// A type with `lifetime` in place of each of its own, and after each bare `&`.
fn borrowing(tokens: TokenStream, lifetime: &Lifetime) -> TokenStream {
    let is = |token: Option<&TokenTree>, wanted: char| matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted);
    let (mut tokens, mut changed) = (tokens.into_iter().peekable(), TokenStream::new());
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), borrowing(group.stream(), lifetime))
                    .to_tokens(&mut changed)
            }
            _ if is(Some(&token), '\'') => {
                tokens.next();
                lifetime.to_tokens(&mut changed);
            }
            _ if is(Some(&token), '&') && !is(tokens.peek(), '\'') => {
                changed.extend(quote!(&#lifetime))
            }
            _ => token.to_tokens(&mut changed),
        }
    }
    changed
}
