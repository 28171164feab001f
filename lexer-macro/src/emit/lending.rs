//! What a `Feed` must know to keep tokens that borrow from its buffer.
//!
//! The compiler checks that a token may borrow for less time than it was made with. That check must
//! not fail for an enum that compiled before, so it is emitted only where the syntax shows it true.
//! A bare `Option`, `Vec`, `Box` or `Cow` is taken for the standard type.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Data, GenericArgument, Lifetime, Path, PathArguments, Type, Variant};

use super::generics::mentions_lifetime;
use crate::model::{self, Definition};

/// The hidden items of `Streamable`.
pub(super) fn items(definition: &Definition<'_>, lifetime: &Lifetime) -> TokenStream {
    let variants: Vec<&Variant> = match &definition.input.data {
        Data::Enum(data) => data.variants.iter().collect(),
        _ => Vec::new(),
    };
    let borrows = definition.input.generics.lifetimes().any(|own| own.lifetime == *lifetime);
    let mut fields = variants.iter().flat_map(|variant| &variant.fields);
    let token = quote!(<Self as __mm::Streamable>::Token);
    if !borrows || fields.all(|field| shortens(&field.ty, &lifetime.ident)) {
        return quote! {
            const __SHORTENS: __mm::bool = true;

            #[inline]
            fn __shorten<'__long: '__short, '__short>(__token: #token<'__long>) -> __mm::Option<#token<'__short>> {
                __mm::Some(__token)
            }
        };
    }
    let name = &definition.input.ident;
    let unit = |variant: &&Variant| {
        let ident = crate::kinds::as_generated(&variant.ident);
        variant.fields.is_empty().then(|| quote!(#name::#ident {} => __mm::Some(#name::#ident {}),))
    };
    let units = variants.iter().filter_map(unit);
    quote! {
        const __SHORTENS: __mm::bool = false;

        #[inline]
        fn __detach<'__any>(__token: &#token<'_>) -> __mm::Option<#token<'__any>> {
            match __token { #(#units)* _ => __mm::None }
        }
    }
}

/// Whether a type is plainly covariant in the lifetime.
fn shortens(ty: &Type, lifetime: &Ident) -> bool {
    let is_free = |ty: &Type| {
        !mentions_lifetime(ty.to_token_stream(), lifetime) && !may_hide(ty.to_token_stream())
    };
    match model::bare(ty) {
        ty if is_free(ty) => true,
        Type::Reference(reference) if reference.mutability.is_none() => {
            shortens(&reference.elem, lifetime)
        }
        Type::Slice(slice) => shortens(&slice.elem, lifetime),
        Type::Array(array) => shortens(&array.elem, lifetime),
        Type::Tuple(tuple) => tuple.elems.iter().all(|part| shortens(part, lifetime)),
        Type::Path(path) if path.qself.is_none() && is_standard(&path.path) => {
            let Some(last) = path.path.segments.last() else { return false };
            let PathArguments::AngleBracketed(arguments) = &last.arguments else { return false };
            let holds = ["Option", "Vec", "Box"].iter().any(|name| last.ident == name);
            match arguments.args.iter().collect::<Vec<&GenericArgument>>()[..] {
                [GenericArgument::Type(inner)] if holds => shortens(inner, lifetime),
                [GenericArgument::Lifetime(_), GenericArgument::Type(inner)] => {
                    last.ident == "Cow" && is_free(inner)
                }
                _ => false,
            }
        }
        _ => false,
    }
}

fn is_standard(path: &Path) -> bool {
    let is_root = |name: &&str| path.segments.first().is_some_and(|first| first.ident == name);
    path.segments.len() == 1 || ["std", "core", "alloc"].iter().any(is_root)
}

/// Whether the tokens have `Self` or a macro, either of which may stand for the lifetime.
fn may_hide(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => may_hide(group.stream()),
        TokenTree::Ident(word) => word == "Self",
        TokenTree::Punct(punct) => punct.as_char() == '!',
        TokenTree::Literal(_) => false,
    })
}
