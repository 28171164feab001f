//! The generic parameters of `impl Logos`, by logos's rules.
//!
//! Unless `lifetime = ..` is stated, the enum's lifetime is the source's and is called `'s`, and so
//! is that of every borrow in a `type T = ..`, written or not.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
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
                            (borrowing(concrete.to_token_stream(), &fresh, &mut Vec::new()), false)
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

/// A type with `lifetime` after each bare `&`, and in place of each lifetime that it names, other
/// than those that a `for<..>` declares and a `'static` that bounds a trait object.
fn borrowing(tokens: TokenStream, lifetime: &Lifetime, declared: &mut Vec<Ident>) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is =
        |at: usize, wanted: &str| tokens.get(at).is_some_and(|token| token.to_string() == wanted);
    let (mut changed, mut in_binder, mut at) = (TokenStream::new(), false, 0);
    // What follows a semicolon or stands in braces is a constant, in which `&` is an operator.
    while at < tokens.len() && !is(at, ";") {
        in_binder = is(at, "for") || in_binder && !is(at, ">");
        match &tokens[at..] {
            [TokenTree::Group(group), ..] if group.delimiter() != Delimiter::Brace => {
                let inner = borrowing(group.stream(), lifetime, declared);
                Group::new(group.delimiter(), inner).to_tokens(&mut changed);
            }
            [quote, TokenTree::Ident(name), ..] if is(at, "'") => {
                declared.extend(in_binder.then(|| name.clone()));
                let is_bound = is(at.wrapping_sub(1), "+") || is(at + 2, "+");
                match declared.contains(name) || name == "static" && is_bound {
                    true => changed.extend([quote.clone(), name.clone().into()]),
                    false => lifetime.to_tokens(&mut changed),
                }
                at += 1;
            }
            _ if is(at, "&") && !is(at + 1, "'") => changed.extend(quote!(&#lifetime)),
            _ => tokens[at].to_tokens(&mut changed),
        }
        at += 1;
    }
    changed.extend(tokens[at..].iter().cloned());
    changed
}
