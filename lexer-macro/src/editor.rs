//! A sketch of the attributes for an editor, which the compiler never sees.
//!
//! An editor understands a token of an attribute by finding it in the derive's output. The real
//! code has numbers in place of most names, leaves out a rule that is half typed, and runs callbacks
//! among names of its own. So the sketch repeats each name and callback in a scope that holds only
//! the user's names. It is made from the tokens alone and comes first in the output, because
//! completion needs the output to be the same up to the caret with and without the next word.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, Ident, Meta};

use crate::crate_path;
use crate::emit::Generics;
use crate::model::Definition;
use crate::parse::is_punct;

#[derive(Default)]
struct Mentions {
    modes: Vec<Ident>,
    sets: Vec<Ident>,
    variants_or_sets: Vec<Ident>,
    callbacks: Vec<TokenStream>,
    values: Vec<TokenStream>,
}

pub(crate) fn sketch(definition: &Definition<'_>) -> TokenStream {
    let Definition { input, options, .. } = definition;
    let (Data::Enum(data), true) = (&input.data, crate_path::is_in_editor()) else {
        return TokenStream::new();
    };
    let mut mentions = Mentions::default();
    for attribute in input.attrs.iter().chain(data.variants.iter().flat_map(|each| &each.attrs)) {
        if let Meta::List(list) = &attribute.meta
            && ["lexer", "token", "regex"].iter().any(|name| list.path.is_ident(name))
        {
            mentions.read(list.tokens.clone(), !list.path.is_ident("lexer"));
        }
    }

    let Mentions { modes, sets, variants_or_sets, callbacks, values } = mentions;
    let (of_sets, variants): (Vec<Ident>, Vec<Ident>) =
        variants_or_sets.into_iter().partition(|name| sets.contains(name));
    let (token, mode) = (&input.ident, format_ident!("{}Mode", input.ident.unraw()));
    let runtime = crate_path::runtime(options.crate_path.as_ref(), "maxmunch", "maxmunch");
    let Generics { parameters, self_type, bounds, .. } = Generics::new(definition);
    // The `impl` brings `Self` and its parameters into scope, and declares no name that could be offered.
    // A set is public because a rename looks for the uses of a private item only inside its block.
    quote! {
        const _: () = {
            use #runtime::__private as __mm;
            impl #parameters ::core::convert::From<__mm::Match> for #self_type #bounds {
                fn from(_: __mm::Match) -> Self {
                    #(__mm::call::<Self, _>(__mm::unreachable(), #callbacks);)*
                    #(__mm::call_value::<<Self as __mm::Lexer>::Source, _>(#values, __mm::unreachable());)*
                    #(let _ = #mode::#modes;)*
                    #(let #token::#variants { .. } = __mm::unreachable() else { loop {} };)*
                    {
                        #(#[doc = "A set of tokens, for `after` and `not_after`."] pub struct #sets;)*
                        #(let _ = #of_sets;)*
                    }
                    loop {}
                }
            }
        };
    }
}

impl Mentions {
    /// Reads a list of arguments. In that of a rule, a callback needs no `callback =`.
    fn read(&mut self, list: TokenStream, is_rule: bool) {
        let tokens: Vec<TokenTree> = list.into_iter().collect();
        let joined = |tokens: &[TokenTree]| tokens.iter().cloned().collect();
        for (index, argument) in tokens.split(|token| is_punct(token, ',')).enumerate() {
            let Some((first, rest)) = argument.split_first() else { continue };
            match (first.to_string().as_str(), rest) {
                ("mode" | "push" | "goto", [.., last]) => self.modes.extend(names(last)),
                ("after" | "not_after", [list]) => self.variants_or_sets.extend(names(list)),
                ("set", [name, members, ..]) => {
                    self.sets.extend(names(name));
                    self.variants_or_sets.extend(names(members));
                }
                ("skip" | "error", [TokenTree::Group(list)]) => self.read(list.stream(), true),
                ("callback", [_, callback @ ..]) => self.callbacks.push(joined(callback)),
                ("value", [_, function @ ..]) => self.values.push(joined(function)),
                ("pop" | "ignore", _) => {}
                (_, [sign, ..]) if is_punct(sign, '=') => {}
                _ if is_rule && index > 0 => self.callbacks.push(joined(argument)),
                _ => {}
            }
        }
    }
}

/// The token, if it is a name, or else the items of its list that are.
fn names(token: &TokenTree) -> Vec<Ident> {
    let tokens: Vec<TokenTree> = match token {
        TokenTree::Group(list) => list.stream().into_iter().collect(),
        _ => vec![token.clone()],
    };
    let items = tokens.split(|token| is_punct(token, ','));
    items.filter_map(|item| syn::parse2(item.iter().cloned().collect()).ok()).collect()
}
