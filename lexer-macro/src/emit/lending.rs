//! What a `Feed` needs in order to keep tokens that borrow from its buffer.
//!
//! A macro sees only how a type is written, and any name may be the user's own. So the generated
//! code asks the compiler, by a method call that resolves one way for the standard types and another
//! way for the rest. It compiles either way.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Data, Field, GenericArgument, Lifetime, Member, PathArguments, Type, Variant};

use super::generics::mentions_lifetime;
use crate::kinds::as_generated;
use crate::model::{self, Definition};

/// The hidden method of `Streamable`. Only the tokens of a callback ever wait.
pub(super) fn items(definition: &Definition<'_>, lifetime: &Lifetime) -> TokenStream {
    let (input, token) = (definition.input, quote!(<Self as __mm::Streamable>::Token));
    let body: TokenStream = match &input.data {
        Data::Enum(data) if input.generics.lifetimes().any(|own| own.lifetime == *lifetime) => {
            rebind(&input.ident, data.variants.iter(), &lifetime.ident)
        }
        _ => quote!(__mm::Some(__token)),
    };
    quote! {
        __mm::with_lists! {
            #[inline]
            fn __rebind<'__to>(
                __token: #token<'_>,
                __texts: &mut dyn ::core::ops::FnMut(&[__mm::u8]) -> &'__to [__mm::u8],
            ) -> __mm::Option<#token<'__to>> {
                #body
            }
        }
    }
}

/// Takes the token apart, and builds it again from fields that borrow other text.
fn rebind<'v>(
    name: &Ident,
    variants: impl Iterator<Item = &'v Variant>,
    lifetime: &Ident,
) -> TokenStream {
    let arms = variants.map(|variant| {
        let ident: Ident = as_generated(&variant.ident);
        let members: Vec<Member> = variant.fields.members().collect();
        let values: Vec<Ident> =
            (0..members.len()).map(|index| format_ident!("__field{index}")).collect();
        // A field's own type is named, which tells it from a reference to it in an enum with `Drop`.
        let shapes = variant.fields.iter().map(|Field { ty, .. }| match is_free(ty, lifetime) {
            true => quote!(__mm::Leaf<fn(&()) -> #ty>),
            false => shape(ty, lifetime),
        });
        quote! {
            #name::#ident { #(#members: #values),* } => #name::#ident {
                #(#members: (&__mm::probe::<#shapes, _>(&#values)).__rebind(#values, __texts)?),*
            }
        }
    });
    quote! {
        use __mm::{Known as _, KnownByClone as _, Unknown as _, WithDrop as _, WithoutDrop as _};
        let __probe = __mm::probe::<(), _>(&__token);
        let mut __token = __mm::Some(__token);
        __mm::Some(match (&__probe).__open(&mut __token)? { #(#arms),* })
    }
}

/// Where in a type the lifetime stands, in the terms of the runtime's `Rebind`.
fn shape(ty: &Type, lifetime: &Ident) -> TokenStream {
    let inside = |inner: &Type| {
        let inner: TokenStream = shape(inner, lifetime);
        quote!(__mm::Inside<#inner>)
    };
    match model::bare(ty) {
        ty if is_free(ty, lifetime) => quote!(__mm::Owned),
        ty if may_hide(ty.to_token_stream()) => quote!(()),
        Type::TraitObject(_) => quote!(()),
        Type::Array(array) => inside(&array.elem),
        Type::Slice(slice) => inside(&slice.elem),
        Type::Tuple(tuple) => {
            let parts = tuple.elems.iter().map(|part| shape(part, lifetime));
            quote!((#(#parts,)*))
        }
        ty => match name_and_arguments(ty) {
            Some((_, [GenericArgument::Type(inner), ..], 1)) => inside(inner),
            Some((_, [GenericArgument::Type(first), GenericArgument::Type(second)], 2)) => {
                let (first, second) = (shape(first, lifetime), shape(second, lifetime));
                quote!((#first, #second))
            }
            _ => {
                let ty: TokenStream = with_any_lifetime(ty.to_token_stream(), lifetime);
                quote!(__mm::Leaf<for<'__x> fn(&'__x ()) -> #ty>)
            }
        },
    }
}

/// The tokens with `'__x` in place of the lifetime.
fn with_any_lifetime(tokens: TokenStream, lifetime: &Ident) -> TokenStream {
    let mut after_quote: bool = false;
    let replace = |token: TokenTree| {
        let is_quote: bool = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        match (token, std::mem::replace(&mut after_quote, is_quote)) {
            (TokenTree::Group(group), _) => {
                Group::new(group.delimiter(), with_any_lifetime(group.stream(), lifetime)).into()
            }
            (TokenTree::Ident(name), true) if name == *lifetime => format_ident!("__x").into(),
            (token, _) => token,
        }
    };
    tokens.into_iter().map(replace).collect()
}

/// The last name of a generic type's path, its first and last arguments, and how many it has.
fn name_and_arguments(ty: &Type) -> Option<(&Ident, [&GenericArgument; 2], usize)> {
    let Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return None };
    let last = path.segments.last()?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    Some((&last.ident, [list.args.first()?, list.args.last()?], list.args.len()))
}

/// Whether a type is the same for every value of the lifetime.
fn is_free(ty: &Type, lifetime: &Ident) -> bool {
    !mentions_lifetime(ty.to_token_stream(), lifetime) && !may_hide(ty.to_token_stream())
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
