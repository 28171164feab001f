//! The methods that carry out callbacks, conversions and changes of mode, and make errors.
//!
//! Where the user's callback or field type may not fit, the generated tokens are located at it, so
//! that the type error is too.

use lexer_core::__private::Plan;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Field, Lifetime, Variant};

use super::literals::number;
use super::tables;
use crate::actions::Actions;
use crate::model::{self, Callback, Definition, Fill, ModeChange, Options, Special};

pub(super) fn methods(
    definition: &Definition<'_>,
    actions: &Actions,
    plan: Option<&Plan>,
    lifetime: &Lifetime,
) -> TokenStream {
    let others = &actions.rules[actions.plain..];
    let codes = (actions.plain..).map(number);
    let steps = others.iter().map(|&rule| rule_step(definition, rule, plan));
    let special = |special: &Special<'_>| {
        step(&definition.options, Some(special.variant), special.fill, special.callback.as_ref())
    };
    let eof = definition.eof.as_ref().map(special).into_iter();
    let no_match = definition.unknown.as_ref().map_or_else(|| error_step(quote!(NoMatch)), special);
    let errors = error_methods(definition, lifetime);
    quote! {
        #[inline(always)]
        fn __act(
            __action: &mut __mm::Action,
            __start: __mm::usize,
            __scanner: &mut __mm::Scanner<#lifetime, Self>,
        ) -> __mm::Step<Self, <Self as __mm::Lexer<#lifetime>>::Error> {
            match *__action {
                #(#codes => { #steps })*
                _ => { #no_match }
            }
        }

        #(
            fn __eof(__scanner: &mut __mm::Scanner<#lifetime, Self>) -> __mm::Step<Self, <Self as __mm::Lexer<#lifetime>>::Error> {
                #eof
            }
        )*

        #errors
    }
}

fn rule_step(definition: &Definition<'_>, index: usize, plan: Option<&Plan>) -> TokenStream {
    let rule = &definition.rules[index];
    let mode = |mode: &syn::Ident| number(definition.options.mode_index(mode).unwrap_or(0) % 256);
    let change = rule.change.iter().map(|change| match change {
        ModeChange::Push(target) => (quote!(Push), Some(mode(target))),
        ModeChange::Goto(target) => (quote!(Goto), Some(mode(target))),
        ModeChange::Pop => (quote!(Pop), None),
    });
    let change =
        change.map(|(name, target)| target.map_or(name.clone(), |target| quote!(#name(#target))));
    let body = match (rule.fill, rule.variant) {
        (Fill::Captures, Some(variant)) => {
            captures_step(variant, plan.and_then(|plan| plan.splits[index].as_ref()))
        }
        _ => step(&definition.options, rule.variant, rule.fill, rule.callback.as_ref()),
    };
    let more: bool = rule.more;
    let keeps: bool = rule.variant.is_none() && definition.rules.iter().any(|rule| rule.more);
    let keep = keeps.then(|| quote!(__mm::keep(__scanner, __start, #more);));
    quote! {
        #(if let __mm::Some(__error) = __mm::change_mode(__scanner, __mm::ModeChange::#change) {
            *__action = __mm::NO_MATCH;
            return __mm::Step::Error(__error);
        })*
        #keep
        #body
    }
}

fn step(
    options: &Options,
    variant: Option<&Variant>,
    fill: Fill<'_>,
    callback: Option<&Callback>,
) -> TokenStream {
    let token = variant.map(|variant| construct(variant, [quote!(__value)]));
    let Some(callback) = callback else {
        return match (token, fill) {
            (None, _) => quote!(__mm::Step::Skip),
            (Some(token), Fill::One(field)) => {
                let value = conversion(
                    quote!(convert),
                    &field.ty,
                    quote!(__mm::Some(__mm::Scanner::slice(__scanner))),
                );
                let invalid = error_step(quote!(InvalidValue));
                quote!(match #value { __mm::Some(__value) => __mm::Step::Token(#token), __mm::None => #invalid })
            }
            (Some(token), _) => quote!(__mm::Step::Token(#token)),
        };
    };
    // A callback would fail to compile against the wrong extras, error or source.
    if ["extras", "error", "utf8"].iter().any(|name| options.unread.contains(name)) {
        return quote!(__mm::unreachable());
    }
    let call = call(callback);
    let (first, last) = ends(callback);
    let settled = {
        let (start, end) = (
            quote_spanned!(first=> __mm::Returned(#call).__into_result),
            quote_spanned!(last=> ()),
        );
        quote!(#start #end)
    };
    match (token, fill) {
        (None, _) => quote! {{
            use __mm::IntoResult as _;
            __mm::SkipResult::<Self>::step(#settled, __scanner)
        }},
        (Some(token), Fill::One(Field { ty, .. })) => {
            quote!(__mm::Step::map(__mm::FieldResult::<Self, #ty>::step(#call, __scanner), |__value| #token))
        }
        (Some(token), _) => quote! {{
            use __mm::IntoResult as _;
            __mm::Step::map(__mm::UnitResult::<Self>::step(#settled, __scanner), |__whole| __mm::Option::unwrap_or(__whole, #token))
        }},
    }
}

fn captures_step(variant: &Variant, split: Option<&lexer_core::__private::Split>) -> TokenStream {
    let count = number(variant.fields.len());
    let (splitter, room) = split.map_or((quote!(__mm::unreachable()), 0), |split| {
        let splitter = tables::splitter(split);
        (quote!(&const { #splitter }), 2 * split.rows * split.slots)
    });
    let room = number(room);
    let names: Vec<syn::Ident> =
        (0..variant.fields.len()).map(|index| format_ident!("__field{index}")).collect();
    let values = variant.fields.iter().zip(&names).map(|(field, name)| {
        match model::argument_of(&field.ty, "Option") {
            Some(_) => conversion(quote!(convert_optional), &field.ty, quote!(#name)),
            None => conversion(quote!(convert), &field.ty, quote!(#name)),
        }
    });
    let token = construct(variant, names.iter().map(ToTokens::to_token_stream));
    let invalid = error_step(quote!(InvalidValue));
    quote! {
        let [#(#names),*] = __mm::captures::<Self, #count, #room>(__scanner, __start, #splitter);
        match (#(#values,)*) {
            (#(__mm::Some(#names),)*) => __mm::Step::Token(#token),
            _ => #invalid,
        }
    }
}

fn error_methods(definition: &Definition<'_>, lifetime: &Lifetime) -> TokenStream {
    let options = &definition.options;
    let error = quote!(<Self as __mm::Lexer<#lifetime>>::Error);
    let written = options.error.as_ref().map_or(quote!(__mm::LexError), ToTokens::to_token_stream);
    let make = match &options.error_callback {
        Some(callback) => {
            let callback: TokenStream = guarded(callback);
            quote!(__mm::make_error(__scanner, __kind, #callback))
        }
        None => {
            let make = quote_spanned!(ends(&written).0=> __make);
            quote!(__mm::error_type::<#written>().#make(__kind, __mm::Scanner::span(__scanner)))
        }
    };
    quote! {
        #[inline]
        fn __error(__scanner: &mut __mm::Scanner<#lifetime, Self>, __kind: __mm::LexErrorKind) -> #error {
            use __mm::OwnError as _;
            #make
        }

        #[inline]
        fn __locate(__error: #error, __scanner: &__mm::Scanner<#lifetime, Self>) -> #error {
            use __mm::OwnError as _;
            __mm::error_type::<#written>().__locate(__error, __mm::Scanner::span(__scanner))
        }
    }
}

fn error_step(kind: TokenStream) -> TokenStream {
    quote!(__mm::Step::Error(<Self as __mm::Lexer>::__error(__scanner, __mm::LexErrorKind::#kind)))
}

/// Braces serve every shape of variant. Values beyond its fields are dropped.
pub(crate) fn construct(
    variant: &Variant,
    values: impl IntoIterator<Item = TokenStream>,
) -> TokenStream {
    let name = &variant.ident;
    let fields =
        variant.fields.members().zip(values).map(|(member, value)| quote!(#member: #value));
    quote!(Self::#name { #(#fields),* })
}

pub(super) fn conversion(function: TokenStream, ty: &syn::Type, text: TokenStream) -> TokenStream {
    quote!(__mm::#function::<#ty, _, _>(#text))
}

fn call(callback: &Callback) -> TokenStream {
    let (first, last) = ends(callback);
    let guarded: TokenStream = guarded(callback);
    if let Some(call) = super::value_callback::call(callback, &guarded, (first, last)) {
        return call;
    }
    let (function, arguments) =
        (quote_spanned!(first=> __mm::call), quote_spanned!(last=> (__scanner, #guarded)));
    quote!(#function #arguments)
}

/// No parser has checked what is between a callback's brackets. Inside a macro's arguments, a syntax
/// error there is reported once, and does not make the derive's whole output unparsable.
fn guarded(callback: &Callback) -> TokenStream {
    let (first, last) = ends(callback);
    let (name, arguments) =
        (quote_spanned!(first=> __callback!), quote_spanned!(last=> (#callback)));
    quote!(#name #arguments)
}

/// Spans at the first and last of the user's tokens. They still count as the macro's own, so that
/// lints leave the generated code alone.
fn ends(syntax: &impl ToTokens) -> (Span, Span) {
    let mut spans = syntax
        .to_token_stream()
        .into_iter()
        .map(|token| Span::call_site().located_at(token.span()));
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}
