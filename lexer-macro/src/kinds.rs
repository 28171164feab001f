//! `#[lexer(kind = Name)]`: an enum with the token's variants and none of their fields.
//!
//! The code needs nothing but `core`. It never writes `Self::Error` or `Self::ALL`, since a variant
//! may have either name.

use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, Lit, Variant};

use crate::errors::Errors;
use crate::model::{Definition, RuleKind};

/// The enum of kinds and its methods, if the user asked for it.
pub(crate) fn generate(definition: &Definition<'_>, errors: &mut Errors) -> TokenStream {
    let Definition { input, options, .. } = definition;
    let (Some(kind), Data::Enum(data)) = (&options.kind, &input.data) else {
        if options.kind.is_none() && !options.unread.contains(&"kind") {
            for (_, name) in &definition.names {
                errors.at(name, NAME_WITHOUT_KIND);
            }
        }
        return TokenStream::new();
    };
    let variants: Vec<&Variant> = data.variants.iter().collect();
    if let Some(mistake) = mistake(definition, kind, variants.len()) {
        errors.at(kind, mistake);
        return TokenStream::new();
    }

    let (token, kind, visibility) = (&input.ident, as_generated(kind), &input.vis);
    let mut generics = input.generics.clone();
    generics.lifetimes_mut().for_each(|own| own.lifetime.set_span(Span::call_site()));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let idents: Vec<Ident> = variants.iter().map(|variant| as_generated(&variant.ident)).collect();
    let (texts, names) = texts_and_names(definition, &variants);
    let (first, count) = (&idents[0], idents.len());
    let about = format!("The kinds of `{}`: its variants without their fields.", token.unraw());
    let each = idents.iter().map(|ident| format!("`{}::{}`.", token.unraw(), ident.unraw()));
    let open = input.attrs.iter().filter(|attribute| attribute.path().is_ident("non_exhaustive"));
    let token = as_generated(token);
    quote! {
        #[doc = #about]
        #(#open)*
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::cmp::PartialOrd,
            ::core::cmp::Ord,
            ::core::hash::Hash
        )]
        #[repr(u16)]
        #visibility enum #kind {
            #(#[doc = #each] #idents,)*
        }

        const _: () = {
            use ::core::convert::{From as __From, TryFrom as __TryFrom};
            use ::core::option::Option::{self as __Option, None as __None, Some as __Some};
            use ::core::primitive::{str as __str, u8 as __u8, u16 as __u16, usize as __usize};
            use ::core::{fmt as __fmt, num::TryFromIntError as __Error, result::Result as __Result};

            const __KINDS: &[#kind; #count] = &[#(#kind::#idents),*];
            const __TEXTS: &[__Option<&__str>; #count] = &[#(#texts),*];
            const __NAMES: &[&__str; #count] = &[#(#names),*];

            impl #parameters #token #arguments #bounds {
                /// Which variant this is.
                #[inline]
                #[must_use]
                #visibility const fn kind(&self) -> #kind {
                    match self {
                        #(Self::#idents { .. } => #kind::#idents,)*
                    }
                }
            }

            impl #kind {
                /// Every kind, in the order of the variants.
                #visibility const ALL: &'static [Self] = __KINDS;

                /// The text of the variant's first `#[token]`, if it has one and that is UTF-8.
                #[inline]
                #[must_use]
                #visibility const fn text(self) -> __Option<&'static __str> {
                    __TEXTS[self as __usize]
                }
            }

            #[automatically_derived]
            impl __fmt::Display for #kind {
                fn fmt(&self, __formatter: &mut __fmt::Formatter<'_>) -> __fmt::Result {
                    __formatter.pad(__NAMES[*self as __usize])
                }
            }

            #[automatically_derived]
            impl __From<#kind> for __u16 {
                #[inline]
                fn from(__kind: #kind) -> Self {
                    __kind as Self
                }
            }

            #[automatically_derived]
            impl __TryFrom<__u16> for #kind {
                type Error = __Error;

                #[inline]
                fn try_from(__number: __u16) -> __Result<Self, __Error> {
                    match __KINDS.get(__number as __usize) {
                        __Some(&__kind) => __Result::Ok(__kind),
                        // Only a conversion that fails can make the standard error.
                        __None => <__u8 as __TryFrom<__u16>>::try_from(256).map(|_| Self::#first),
                    }
                }
            }
        };
    }
}

const NAME_WITHOUT_KIND: &str = "a name is shown by the variant's kind, but the enum has no kinds\n\
    help: put `#[lexer(kind = TokenKind)]` on the enum";

fn mistake(definition: &Definition<'_>, kind: &Ident, variants: usize) -> Option<String> {
    let (token, kind) = (definition.input.ident.unraw(), kind.unraw());
    let help = format!("help: the derive declares this enum, so name a new one, as `{token}Kind`");
    if kind == token {
        Some(format!("`{kind}` is the token's own name\n{help}"))
    } else if !definition.options.modes.is_empty() && kind == format!("{token}Mode") {
        Some(format!("`{kind}` is the name of the enum of modes\n{help}"))
    } else if !(1..=1 << 16).contains(&variants) {
        Some(format!("kinds need from 1 to 65536 variants, but `{token}` has {variants}"))
    } else {
        None
    }
}

/// The same name, counted as the macro's own, so that lints do not report it a second time.
fn as_generated(ident: &Ident) -> Ident {
    let mut ident = ident.clone();
    ident.set_span(Span::call_site().located_at(ident.span()));
    ident
}

/// For each variant, what `text` returns and what `Display` writes.
fn texts_and_names(
    definition: &Definition<'_>,
    variants: &[&Variant],
) -> (Vec<TokenStream>, Vec<String>) {
    let mut texts: HashMap<&Ident, Vec<u8>> = HashMap::new();
    for rule in definition.rules.iter().filter(|rule| rule.kind == RuleKind::Token) {
        let text = match &rule.pattern.literal {
            Lit::Str(text) => text.value().into_bytes(),
            Lit::ByteStr(bytes) => bytes.value(),
            _ => continue,
        };
        if let Some(variant) = rule.variant {
            texts.entry(&variant.ident).or_insert(text);
        }
    }
    let describe = |variant: &&Variant| {
        let bytes = texts.get(&variant.ident);
        let text = bytes.and_then(|bytes| str::from_utf8(bytes).ok());
        let stated = definition.names.iter().find(|(named, _)| named.ident == variant.ident);
        let name = match (stated, text, bytes) {
            (Some((_, name)), ..) => name.value(),
            (_, Some(text), _) => format!("`{text}`"),
            (_, _, Some(bytes)) => format!("`{}`", bytes.escape_ascii()),
            _ => words(&variant.ident.unraw().to_string()),
        };
        (text.map_or(quote!(__None), |text| quote!(__Some(#text))), name)
    };
    variants.iter().map(describe).unzip()
}

/// A name as lower-case words. A run of capitals is one word, as in `HTTPHeader`.
fn words(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let after_capital = index > 0 && letters[index - 1].is_uppercase();
        let before_small = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && (!after_capital || before_small) {
            spaced.push('_');
        }
        spaced.push(letter);
    }
    let words: Vec<&str> = spaced.split('_').filter(|word| !word.is_empty()).collect();
    if words.is_empty() { name.to_owned() } else { words.join(" ").to_lowercase() }
}
