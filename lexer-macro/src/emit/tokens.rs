//! The methods that carry out callbacks, conversions and changes of mode, and make errors.
//!
//! Where the user's callback or field type may not fit, the generated tokens are located at it, so
//! that the type error is too.

use lexer_core::__private::Plan;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Field, Lifetime, Variant};

use super::conversions;
use super::literals::number;
use super::syntax::{construct, ends};
use super::tables;
use crate::actions::{Actions, Making};
use crate::model::{self, Callback, Definition, Fill, ModeChange, Options, Previous, Rule};

pub(super) fn methods(
    definition: &Definition<'_>,
    actions: &Actions,
    plan: Option<&Plan>,
    lifetime: &Lifetime,
) -> TokenStream {
    let others = &actions.rules[actions.plain..];
    let codes = (actions.plain..).map(number);
    let all: Vec<Making<'_>> = actions.all(definition);
    let steps = (actions.plain..)
        .zip(others)
        .map(|(action, &rule)| rule_step(definition, action, all[action], rule, plan));
    let special = |action: usize| {
        let item = step(&definition.options, action, all[action]);
        let action = number(action);
        quote!(*__action = #action; #item)
    };
    let eofs = definition.eofs.iter().enumerate().map(|(index, eof)| {
        let (item, index) = (special(actions.rules.len() + index), number(index));
        let holds = eof.previous.iter().zip(plan).map(|(previous, plan)| condition(previous, plan));
        quote!(#index #(if #holds)* => { #item })
    });
    let unknown = definition.unknown.as_ref().map(|_| special(all.len() - 1));
    let no_match = unknown.unwrap_or_else(|| error_step(quote!(NoMatch)));
    let (errors, count) = (error_methods(definition, lifetime), number(definition.eofs.len()));
    let may_look: TokenStream = may_look(definition, actions);
    let convert: TokenStream = conversions::method(&definition.options, &all, lifetime);
    let paths = |actions: &[Making<'_>]| {
        let mut callbacks = actions.iter().filter_map(|action| action.callback);
        callbacks
            .any(|callback| !callback.may_be_closure())
            .then(super::value_callback::declaration)
    };
    let (rule_paths, eof_paths) = (paths(&all), paths(&all[actions.rules.len()..]));
    let (scanner, item) = (
        quote!(__scanner: &mut __mm::Scanner<#lifetime, Self>),
        quote!(__mm::Item<#lifetime, Self>),
    );
    quote! {
        const __EOFS: __mm::u8 = #count;

        #[inline(always)]
        fn __act(__action: &mut __mm::Action, __start: __mm::usize, #scanner) -> #item {
            #rule_paths
            match *__action {
                #(#codes => { #steps })*
                _ => { #no_match }
            }
        }

        #[inline]
        fn __eof(__index: __mm::u8, __action: &mut __mm::Action, #scanner) -> #item {
            #eof_paths
            match __index { #(#eofs)* _ => __mm::None }
        }

        #[inline]
        fn __may_look(__action: __mm::Action, __lexeme: &#lifetime <Self as __mm::Lexer<#lifetime>>::Source) -> __mm::bool {
            #may_look
        }

        #convert
        #errors
    }
}

/// Whether the condition of an `eof` variant holds.
fn condition(Previous { is_negated, variants }: &Previous, plan: &Plan) -> TokenStream {
    let classes =
        variants.iter().filter_map(|name| plan.previous.class_of(&name.unraw().to_string()));
    let (classes, is_named) = (classes.map(number), !is_negated);
    quote!(match __mm::previous(__scanner) { #(#classes => #is_named,)* _ => #is_negated })
}

/// Whether `__action` may call the user's code. A field's `FromStr` sees only the lexeme, but a
/// callback that makes errors runs if that fails.
fn may_look(definition: &Definition<'_>, actions: &Actions) -> TokenStream {
    let on_failure: bool = definition.options.error_callback.is_some();
    let looks =
        |action: usize, fill: Fill<'_>, callback: &Option<Callback>, changes: bool| match fill {
            _ if callback.is_some() || (on_failure && changes) => quote!(true),
            Fill::One(_) if on_failure => {
                let item = conversions::call(action, quote!(__lexeme), quote!(__mm::None));
                quote!(__mm::Option::is_none(&#item))
            }
            Fill::Captures => quote!(#on_failure),
            _ => quote!(false),
        };
    let arms = actions.rules.iter().enumerate().skip(actions.plain).map(|(action, &rule)| {
        let Rule { fill, callback, change, .. } = &definition.rules[rule];
        let can_fail: bool = matches!(change, Some(ModeChange::Push(_) | ModeChange::Pop));
        let (action, looks) = (number(action), looks(action, *fill, callback, can_fail));
        quote!(#action => #looks,)
    });
    let no_match = definition.unknown.as_ref().map(|unknown| {
        looks(actions.rules.len() + definition.eofs.len(), unknown.fill, &unknown.callback, false)
    });
    let no_match: TokenStream = no_match.unwrap_or(quote!(#on_failure));
    quote!(match __action { #(#arms)* __mm::NO_MATCH => #no_match, _ => true })
}

fn rule_step(
    definition: &Definition<'_>,
    action: usize,
    making: Making<'_>,
    index: usize,
    plan: Option<&Plan>,
) -> TokenStream {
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
        (Fill::Captures, Some(variant)) => captures_step(
            &definition.options,
            variant,
            plan.and_then(|plan| plan.splits[index].as_ref()),
        ),
        _ => step(&definition.options, action, making),
    };
    let more: bool = rule.more;
    let keeps: bool = rule.variant.is_none() && definition.rules.iter().any(|rule| rule.more);
    let keep = keeps.then(|| quote!(__mm::keep(__scanner, __start, #more);));
    quote! {
        #(if let __mm::Some(__error) = __mm::change_mode(__scanner, __mm::ModeChange::#change) {
            *__action = __mm::NO_MATCH;
            return __mm::Some(__mm::Err(__error));
        })*
        #keep
        #body
    }
}

fn step(
    options: &Options,
    action: usize,
    Making { variant, fill, callback, .. }: Making<'_>,
) -> TokenStream {
    let token = variant.map(|variant| construct(variant, [quote!(__value)]));
    let Some(callback) = callback else {
        return match (token, fill) {
            (None, _) => quote!(__mm::None),
            (_, Fill::One(_)) => conversions::call(
                action,
                quote!(__mm::Scanner::slice(__scanner)),
                quote!(__mm::Some(__scanner)),
            ),
            (Some(token), _) => quote!(__mm::Some(__mm::Ok(#token))),
        };
    };
    if options.has_unread_types() {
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
    // A type error is reported at the whole call, so that runs from one end of the callback to the other.
    let run = |result: TokenStream, variant: TokenStream, value: TokenStream| {
        let (action, run) = (number(action), quote_spanned!(last=> run));
        let function = quote_spanned!(first=> __mm::#result::#run);
        let closure: TokenStream = quote_spanned!(first=> |__scanner| #value);
        let arguments = quote_spanned!(last=> (__scanner, #action, #variant, #closure));
        quote!(#function #arguments)
    };
    let body: TokenStream = match (token, fill) {
        (None, _) => quote!(__mm::SkipResult::<Self>::item(#settled, __scanner)),
        (Some(token), Fill::One(Field { ty, .. })) => {
            return run(
                quote_spanned!(last=> FieldResult::<Self, #ty>),
                quote!(|__value| #token),
                call,
            );
        }
        (Some(token), _) => {
            run(quote_spanned!(last=> UnitResult::<Self>), quote!(|()| #token), settled)
        }
    };
    quote!({ use __mm::IntoResult as _; #body })
}

fn captures_step(
    options: &Options,
    variant: &Variant,
    split: Option<&lexer_core::__private::Split>,
) -> TokenStream {
    let count = number(variant.fields.len());
    let (splitter, room) = split.map_or((quote!(__mm::unreachable()), 0), |split| {
        let splitter = tables::splitter(split);
        (quote!(&const { #splitter }), 2 * split.rows * split.slots)
    });
    let room = number(room);
    let names: Vec<syn::Ident> =
        (0..variant.fields.len()).map(|index| format_ident!("__field{index}")).collect();
    let values = variant.fields.iter().zip(&names).map(|(Field { ty, .. }, name)| {
        let value = match model::argument_of(ty, "Option") {
            Some(_) => quote!(__mm::convert_optional::<#ty, _, _, _>(#name)),
            None => quote!(__mm::convert::<#ty, _, _, _>(#name)),
        };
        conversions::or_return_error(options, value, quote!(__scanner))
    });
    let token = construct(variant, names.iter().map(ToTokens::to_token_stream));
    quote! {
        let [#(#names),*] = __mm::captures::<Self, #count, #room>(__scanner, __start, #splitter);
        #(let #names = #values;)*
        __mm::Some(__mm::Ok(#token))
    }
}

fn error_methods(definition: &Definition<'_>, lifetime: &Lifetime) -> TokenStream {
    let options = &definition.options;
    let error = quote!(<Self as __mm::Lexer<#lifetime>>::Error);
    let written = options.error.as_ref().map_or(quote!(__mm::LexError), ToTokens::to_token_stream);
    let make = match &options.error_callback {
        Some(callback) => {
            quote!(__mm::make_error(__scanner, __kind, #callback))
        }
        None => {
            let make = quote_spanned!(ends(&written).0=> __make);
            quote!(__mm::error_type::<#written>().#make(__kind, __mm::span(__scanner)))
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
            __mm::error_type::<#written>().__locate(__error, __mm::span(__scanner))
        }
    }
}

fn error_step(kind: TokenStream) -> TokenStream {
    quote!(__mm::Some(__mm::Err(<Self as __mm::Lexer>::__error(__scanner, __mm::LexErrorKind::#kind))))
}

fn call(callback: &Callback) -> TokenStream {
    let (first, last) = ends(callback);
    // A closure needs an `FnOnce` bound to learn the type of its parameter.
    let (function, arguments) = match callback.may_be_closure() {
        true => (quote_spanned!(first=> __mm::call), quote_spanned!(last=> (__scanner, #callback))),
        false => {
            (quote_spanned!(first=> __Callback::run), quote_spanned!(last=> (#callback, __scanner)))
        }
    };
    quote!(#function #arguments)
}
