//! The user's `impl Logos`: from the rule that matched to a token, an error or a skip.

use proc_macro2::{Delimiter, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

use super::generics::Generics;
use crate::actions::Actions;
use crate::emit::plain::unit_table;
use crate::emit::syntax::construct;
use crate::model::{Callback, Definition, Fill, Rule};

pub(super) fn implementation(
    definition: &Definition<'_>,
    actions: &Actions,
    types: &[(Ident, Type)],
) -> TokenStream {
    let options = &definition.options;
    let Generics { lifetime, parameters, self_type, bounds } = Generics::new(definition, types);
    let source = if options.bytes { quote!([__mm::u8]) } else { quote!(__mm::str) };
    let extras = options.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let error = options.error.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let lexer = quote!(__lexer: &mut __logos::Lexer<#lifetime, Self>);
    let make_error = options.error_callback.iter().map(|callback| {
        let call = call(callback);
        quote_spanned!(at(callback)=> __logos::MadeError::<#error, _>::new(#call).__convert())
    });

    // The callbacks that only skip come last, with numbers that the scanner never gives. They are
    // compiled so that their variants do not count as unused.
    let skips = definition.rules.iter().filter(|rule| only_skips(rule));
    let rules: Vec<&Rule<'_>> =
        actions.rules.iter().map(|&rule| &definition.rules[rule]).chain(skips).collect();
    let is_unit = |rule: &&Rule<'_>| matches!(rule.fill, Fill::Nothing);
    let (units, others) = rules.split_at(rules[..actions.plain].partition_point(is_unit));
    let units: Vec<TokenStream> = units
        .iter()
        .filter_map(|rule| rule.variant)
        .map(|variant| construct(variant, []))
        .collect();
    let (table, count) = unit_table(&units, &parameters, &self_type, &bounds).unzip();
    let unit = count.map(|count| {
        quote! {
            if (__rule as __mm::usize) < #count {
                return __mm::Some(__logos::Ok(__mm::unit::<Self, #count>(__rule as __mm::usize)));
            }
        }
    });
    let (mut slices, mut calls) = (TokenStream::new(), TokenStream::new());
    for (number, rule) in (units.len()..).map(Literal::usize_unsuffixed).zip(others) {
        let (arms, item) =
            (if rule.callback.is_some() { &mut calls } else { &mut slices }, item(rule, &error));
        arms.extend(quote!(#number => #item,));
    }
    let otherwise = if calls.is_empty() {
        quote!(__mm::None)
    } else {
        quote!(<Self as __logos::Logos<#lifetime>>::__call(__rule, __lexer))
    };
    quote! {
        #table

        #[automatically_derived]
        impl #parameters __logos::Logos<#lifetime> for #self_type #bounds {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type __Rule = __Rule;

            #[inline(always)]
            fn __act(__rule: __Rule, #lexer) -> __mm::Option<__logos::Result<Self, #error>> {
                #unit
                match __rule as __mm::usize {
                    #slices
                    _ => #otherwise,
                }
            }

            #[inline]
            fn __call(__rule: __Rule, #lexer) -> __mm::Option<__logos::Result<Self, #error>> {
                use __logos::IntoResult as _;
                match __rule as __mm::usize {
                    #calls
                    _ => __mm::None,
                }
            }

            #(fn __error(#lexer) -> #error {
                use __logos::{Coerce as _, Convert as _};
                #make_error
            })*
        }
    }
}

pub(super) fn only_skips(rule: &Rule<'_>) -> bool {
    let text = rule.callback.to_token_stream().to_string().replace(' ', "");
    let path: Option<Vec<String>> = rule.callback.as_ref().and_then(Callback::skip_path);
    path.is_some_and(|path| path == ["logos"]) || text == "|_|logos::Skip"
}

/// An expression for what a match of the rule comes to.
fn item(rule: &Rule<'_>, error: &TokenStream) -> TokenStream {
    let (callback, variant) = match (&rule.callback, rule.variant) {
        (Some(callback), variant) => (callback, variant),
        (None, None) => return quote!(__mm::None),
        (None, Some(variant)) => {
            let slice = quote_spanned!(at(&variant.fields)=> __logos::Lexer::slice(__lexer));
            let token = construct(variant, [slice]);
            return quote!(__mm::Some(__logos::Ok(#token)));
        }
    };
    let (call, place) = (call(callback), at(callback));
    let Some(variant) = variant else {
        return quote_spanned!(place=> __logos::SkipOutcome::item(#call));
    };
    let token = construct(variant, [quote!(__value)]);
    let (value, field) = match rule.fill {
        Fill::Nothing => (
            quote_spanned!(place=> __logos::Returned::<Self, #error, _>::new(#call).__into_result()),
            quote!(()),
        ),
        _ => (call, quote!(_)),
    };
    let step =
        quote_spanned!(place=> __logos::Outcome::<Self, #field>::step(#value, |__value| #token));
    quote!(__logos::Step::item(#step, __lexer))
}

/// A function is called as it is, so it may take the lexer by a shared reference.
fn call(callback: &Callback) -> TokenStream {
    match is_closure(callback.0.clone()) {
        true => quote_spanned!(at(callback)=> __logos::call(__lexer, #callback)),
        false => quote_spanned!(at(callback)=> (#callback)(__lexer)),
    }
}

/// A callback that came through a macro's `$name:expr` is inside an invisible group.
fn is_closure(tokens: TokenStream) -> bool {
    tokens.into_iter().take(2).any(|token| match token {
        TokenTree::Group(group) => {
            group.delimiter() == Delimiter::None && is_closure(group.stream())
        }
        token => matches!(token, TokenTree::Punct(bar) if bar.as_char() == '|'),
    })
}

/// A span that puts type errors at the user's tokens, and still counts as the macro's own.
fn at(syntax: &impl ToTokens) -> Span {
    let first = syntax.to_token_stream().into_iter().next();
    first.map_or_else(Span::call_site, |first| Span::call_site().located_at(first.span()))
}
