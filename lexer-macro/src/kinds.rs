//! `#[lexer(kind = Name)]`: an enum with the token's variants and none of their fields. With
//! `kind = Self`, the token is that enum.
//!
//! The code needs nothing but `core`. It never writes `Self::Error` or `Self::ALL`, since a variant
//! may have either name.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Data, Lit, Variant};

use crate::crate_path;
use crate::errors::Errors;
use crate::model::{Definition, Kind, RuleKind, Set};

/// The type of the kinds, unless there is none or it is refused. It has no parameters, and the kind
/// of a variant `V` is `Type::V`.
pub(crate) fn kind_type(definition: &Definition<'_>) -> Option<TokenStream> {
    let (kind, variants) = requested(definition)?;
    mistake(definition, kind, &variants).is_none().then(|| name(definition, kind).to_token_stream())
}

/// The enum of kinds and its methods, if the user asked for it.
pub(crate) fn generate(definition: &Definition<'_>, errors: &mut Errors) -> TokenStream {
    let options = &definition.options;
    let Some((kind, variants)) = requested(definition) else {
        if options.kind.is_none() && !options.unread.contains(&"kind") {
            let of_sets = options.sets.iter().flat_map(|set| &set.shown_as);
            for name in definition.names.iter().map(|(_, name)| name).chain(of_sets) {
                errors.at(name, NAME_WITHOUT_KIND);
            }
        }
        return TokenStream::new();
    };
    if let Some((tokens, message)) = mistake(definition, kind, &variants) {
        errors.at(tokens, message);
        return TokenStream::new();
    }
    let idents: Vec<Ident> = variants.iter().map(|variant| as_generated(&variant.ident)).collect();
    let mut code: TokenStream = methods(definition, kind, &variants, &idents);
    code.extend(sets(definition, kind, &variants, errors));
    if !kind.is_self() {
        // A rename in an editor reaches a kind only if that is declared by the variant's own token.
        let own = || variants.iter().map(|variant| variant.ident.clone()).collect();
        let idents = if crate_path::is_in_editor() { own() } else { idents };
        code.extend(declaration(definition, kind, &idents));
    }
    code
}

/// What the cursor needs to know of the kinds. Unlike the rest, this names the runtime.
pub(crate) fn for_cursor(definition: &Definition<'_>) -> Option<TokenStream> {
    let kind: TokenStream = kind_type(definition)?;
    let plain = definition.eofs.iter().find(|eof| eof.previous.is_none());
    let eof = plain.map(|eof| as_generated(&eof.variant.ident));
    let eof = eof.map_or(quote!(__mm::None), |eof| quote!(__mm::Some(#kind::#eof {})));
    let sets = definition.options.sets.iter().filter_map(|Set { members, shown_as, .. }| {
        let (name, members) = (shown_as.as_ref()?, members.iter().map(as_generated));
        Some(quote!((#name, &[#(#kind::#members {}),*])))
    });
    Some(quote! {
        __mm::with_lists! {
            #[automatically_derived]
            impl __mm::DerivedKind for #kind {
                const __PLAIN_EOF: __mm::Option<Self> = #eof;
                const __NAMED_SETS: &'static [(&'static __mm::str, &'static [Self])] = &[#(#sets),*];
            }
        }
    })
}

fn requested<'d>(definition: &'d Definition<'_>) -> Option<(&'d Kind, Vec<&'d Variant>)> {
    let Data::Enum(data) = &definition.input.data else { return None };
    Some((definition.options.kind.as_ref()?, data.variants.iter().collect()))
}

fn name(definition: &Definition<'_>, kind: &Kind) -> Ident {
    as_generated(if kind.is_self() { &definition.input.ident } else { &kind.name })
}

fn declaration(definition: &Definition<'_>, kind: &Kind, idents: &[Ident]) -> TokenStream {
    let (input, name, derives) = (definition.input, name(definition, kind), &kind.derives);
    let (token, visibility) = (input.ident.unraw(), &input.vis);
    let about = format!("The kinds of `{token}`: its variants without their fields.");
    let each = idents.iter().map(|ident| format!("`{token}::{}`.", ident.unraw()));
    let open = input.attrs.iter().filter(|attribute| attribute.path().is_ident("non_exhaustive"));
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
            ::core::hash::Hash,
            #(#derives),*
        )]
        #[repr(u16)]
        #visibility enum #name {
            #(#[doc = #each] #idents,)*
        }
    }
}

/// A constant for each set.
fn sets(
    definition: &Definition<'_>,
    kind: &Kind,
    variants: &[&Variant],
    errors: &mut Errors,
) -> TokenStream {
    let (kind, visibility) = (name(definition, kind), &definition.input.vis);
    let mut taken: Vec<String> =
        variants.iter().map(|variant| variant.ident.unraw().to_string()).collect();
    taken.push("ALL".to_owned());
    let mut constants = TokenStream::new();
    for Set { name: set, members, .. } in &definition.options.sets {
        let name: String = words(&set.unraw().to_string()).replace(' ', "_").to_uppercase();
        // Past the first character, a name may have some with which none can start.
        let (false, Ok(constant)) = (taken.contains(&name), syn::parse_str::<Ident>(&name)) else {
            errors.at(
                set,
                format!(
                    "this set cannot be the constant `{kind}::{name}`, so give it another name"
                )
                .replace("r#", ""),
            );
            continue;
        };
        let (about, members) =
            (format!("The kinds in the set `{}`.", set.unraw()), members.iter().map(as_generated));
        constants.extend(quote! {
            #[doc = #about]
            #visibility const #constant: &'static [Self] = &[#(#kind::#members {}),*];
        });
        taken.push(name);
    }
    if constants.is_empty() { constants } else { quote!(impl #kind { #constants }) }
}

fn methods(
    definition: &Definition<'_>,
    requested: &Kind,
    variants: &[&Variant],
    idents: &[Ident],
) -> TokenStream {
    let input = definition.input;
    let (token, visibility) = (as_generated(&input.ident), &input.vis);
    let kind: Ident = name(definition, requested);
    let mut generics = input.generics.clone();
    for own in generics.lifetimes_mut() {
        own.lifetime.ident = as_generated(&own.lifetime.ident);
        own.lifetime.apostrophe = Span::call_site();
    }
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let (texts, names) = texts_and_names(definition, variants);
    let (first, count) = (&idents[0], idents.len());
    // The user's own enum may have any discriminants, and may lack `Copy` by mistake.
    let number: TokenStream = if requested.is_self() {
        let numbers = (0..count).map(Literal::usize_unsuffixed);
        quote!(match __kind { #(#kind::#idents { .. } => #numbers,)* })
    } else {
        quote!(*__kind as __u16)
    };
    let copy = Ident::new("__copy", Span::call_site().located_at(requested.name.span()));
    quote! {
        const _: () = {
            use ::core::convert::{AsRef as __AsRef, From as __From, TryFrom as __TryFrom};
            use ::core::option::Option::{self as __Option, None as __None, Some as __Some};
            use ::core::primitive::{str as __str, u8 as __u8, u16 as __u16, usize as __usize};
            use ::core::{fmt as __fmt, num::TryFromIntError as __Error, result::Result as __Result};

            const __KINDS: &[#kind; #count] = &[#(#kind::#idents {}),*];
            const __TEXTS: &[__Option<&__str>; #count] = &[#(#texts),*];
            const __NAMES: &[&__str; #count] = &[#(#names),*];

            #[inline]
            const fn __number_of(__kind: &#kind) -> __u16 {
                #number
            }

            #[inline]
            const fn __copy<__Kind: ::core::marker::Copy>(__kind: &__Kind) -> __Kind {
                *__kind
            }

            impl #parameters #token #arguments #bounds {
                /// Which variant this is.
                #[inline]
                #[must_use]
                #visibility const fn kind(&self) -> #kind {
                    match self {
                        #(Self::#idents { .. } => #kind::#idents {},)*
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
                    __TEXTS[__number_of(&self) as __usize]
                }
            }

            #[automatically_derived]
            impl __fmt::Display for #kind {
                fn fmt(&self, __formatter: &mut __fmt::Formatter<'_>) -> __fmt::Result {
                    __fmt::Formatter::pad(__formatter, __NAMES[__number_of(self) as __usize])
                }
            }

            #[automatically_derived]
            impl __AsRef<[Self]> for #kind {
                #[inline]
                fn as_ref(&self) -> &[Self] {
                    ::core::slice::from_ref(self)
                }
            }

            #[automatically_derived]
            impl __From<#kind> for __u16 {
                #[inline]
                fn from(__kind: #kind) -> Self {
                    __number_of(&__kind)
                }
            }

            #[automatically_derived]
            impl __TryFrom<__u16> for #kind {
                type Error = __Error;

                #[inline]
                fn try_from(__number: __u16) -> __Result<Self, __Error> {
                    match <[Self]>::get(__KINDS, __number as __usize) {
                        __Some(__kind) => __Result::Ok(#copy::<#kind>(__kind)),
                        // Only a conversion that fails can make the standard error.
                        __None => __Result::map(<__u8 as __TryFrom<__u16>>::try_from(256), |_| Self::#first {}),
                    }
                }
            }
        };
    }
}

const NAME_WITHOUT_KIND: &str = "a name is shown by the variant's kind, but the enum has no kinds\n\
    help: put `#[lexer(kind = TokenKind)]` on the enum";

/// Why the kinds cannot be made, and the tokens to blame.
fn mistake(
    definition: &Definition<'_>,
    kind: &Kind,
    variants: &[&Variant],
) -> Option<(TokenStream, String)> {
    let (input, count) = (definition.input, variants.len());
    let (token, name) = (input.ident.unraw(), kind.name.unraw());
    let help = format!("help: the derive declares this enum, so name a new one, as `{token}Kind`");
    let separate = format!("help: write `kind = {token}Kind`, and the derive declares that enum");
    let with_fields = variants.iter().find(|variant| !variant.fields.is_empty());
    let message: String = if name == token {
        let own = if with_fields.is_none() { ", or write `kind = Self`" } else { "" };
        format!("`{name}` is the token's own name\n{help}{own}")
    } else if !definition.options.modes.is_empty() && name == format!("{token}Mode") {
        format!("`{name}` is the name of the enum of modes\n{help}")
    } else if !(1..=1 << 16).contains(&count) {
        format!("kinds need from 1 to 65536 variants, but `{token}` has {count}")
    } else if !kind.is_self() {
        return None;
    } else if let Some(Variant { ident, fields, .. }) = with_fields {
        let message = format!("`kind = Self` needs an enum without fields, but `{ident}` has some");
        return Some((fields.to_token_stream(), format!("{message}\n{separate}")));
    } else if !input.generics.params.is_empty() {
        format!("`kind = Self` needs an enum without parameters\n{separate}")
    } else {
        let message = format!("`{token}` is its own kind, so put these in its own `#[derive(..)]`");
        return Some((kind.derives.first()?.to_token_stream(), message));
    };
    Some((kind.name.to_token_stream(), message))
}

/// The same name, counted as the macro's own, so that lints do not report it a second time. It is
/// raw because it is then read in the macro's edition, where it may be a keyword.
pub(crate) fn as_generated(ident: &Ident) -> Ident {
    let (name, span) = (ident.unraw().to_string(), Span::call_site().located_at(ident.span()));
    match name.as_str() {
        "_" | "self" | "Self" | "super" | "crate" => Ident::new(&name, span),
        _ => Ident::new_raw(&name, span),
    }
}

/// For each variant, what `text` returns and what `Display` writes.
fn texts_and_names(
    definition: &Definition<'_>,
    variants: &[&Variant],
) -> (Vec<TokenStream>, Vec<String>) {
    let mut texts: HashMap<&Ident, Vec<u8>> = HashMap::new();
    // A variant that matches more than one text is not called by any of them.
    let regexes = definition.rules.iter().filter(|rule| rule.kind == RuleKind::Regex);
    let mut varied: HashSet<&Ident> =
        regexes.filter_map(|rule| Some(&rule.variant?.ident)).collect();
    for rule in definition.rules.iter().filter(|rule| rule.kind == RuleKind::Token) {
        let text = match &rule.pattern.literal {
            Lit::Str(text) => text.value().into_bytes(),
            Lit::ByteStr(bytes) => bytes.value(),
            _ => continue,
        };
        if let Some(variant) = rule.variant
            && *texts.entry(&variant.ident).or_insert(text.clone()) != text
        {
            varied.insert(&variant.ident);
        }
    }
    let describe = |variant: &&Variant| {
        let bytes = texts.get(&variant.ident);
        let text = bytes.and_then(|bytes| str::from_utf8(bytes).ok());
        let stated = definition.names.iter().find(|(named, _)| named.ident == variant.ident);
        let name = match (stated, text, bytes) {
            (Some((_, name)), ..) => name.value(),
            _ if varied.contains(&variant.ident) => words(&variant.ident.unraw().to_string()),
            (_, Some(text), _) => format!("`{}`", escape_controls(text)),
            (_, _, Some(bytes)) => format!("`{}`", bytes.escape_ascii()),
            _ => words(&variant.ident.unraw().to_string()),
        };
        (text.map_or(quote!(__None), |text| quote!(__Some(#text))), name)
    };
    variants.iter().map(describe).unzip()
}

/// A message should stay on one line, and send no commands to a terminal.
fn escape_controls(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        if letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}') {
            escaped.extend(letter.escape_debug());
        } else {
            escaped.push(letter);
        }
    }
    escaped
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
