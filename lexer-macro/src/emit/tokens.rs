//! The methods that carry out callbacks, conversions and changes of mode, and make errors.
//!
//! Where the user's callback or field type may not fit, the generated tokens are located at it, so
//! that the type error is too.

use lexer_core::__private::Plan;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Field, Lifetime, Variant};

use super::literals::number;
use super::tables;
use crate::actions::Actions;
use crate::model::{
    self, Callback, Definition, Fill, ModeChange, Options, Previous, Rule, Special,
};

pub(super) fn methods(
    definition: &Definition<'_>,
    actions: &Actions,
    plan: Option<&Plan>,
    lifetime: &Lifetime,
) -> TokenStream {
    let others = &actions.rules[actions.plain..];
    let codes = (actions.plain..).map(number);
    let steps = (actions.plain..)
        .zip(others)
        .map(|(action, &rule)| rule_step(definition, action, rule, plan));
    let special = |action: usize, special: &Special<'_>| {
        let Special { variant, fill, callback, .. } = special;
        let item = step(&definition.options, action, Some(variant), *fill, callback.as_ref());
        let action = number(action);
        quote!(*__action = #action; #item)
    };
    let eofs = definition.eofs.iter().enumerate().map(|(index, eof)| {
        let (item, index) = (special(actions.rules.len() + index, eof), number(index));
        let holds = eof.previous.iter().zip(plan).map(|(previous, plan)| condition(previous, plan));
        quote!(#index #(if #holds)* => { #item })
    });
    let unknown = definition
        .unknown
        .as_ref()
        .map(|unknown| special(actions.rules.len() + definition.eofs.len(), unknown));
    let no_match = unknown.unwrap_or_else(|| error_step(quote!(NoMatch)));
    let (errors, count) = (error_methods(definition, lifetime), number(definition.eofs.len()));
    let may_look: TokenStream = may_look(definition, actions);
    let (scanner, item) = (
        quote!(__scanner: &mut __mm::Scanner<#lifetime, Self>),
        quote!(__mm::Item<#lifetime, Self>),
    );
    quote! {
        const __EOFS: __mm::u8 = #count;

        #[inline(always)]
        fn __act(__action: &mut __mm::Action, __start: __mm::usize, #scanner) -> #item {
            match *__action {
                #(#codes => { #steps })*
                _ => { #no_match }
            }
        }

        #[inline]
        fn __eof(__index: __mm::u8, __action: &mut __mm::Action, #scanner) -> #item {
            match __index { #(#eofs)* _ => __mm::None }
        }

        #[inline]
        fn __may_look(__action: __mm::Action, __lexeme: &#lifetime <Self as __mm::Lexer<#lifetime>>::Source) -> __mm::bool {
            #may_look
        }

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
    let looks = |fill: Fill<'_>, callback: &Option<Callback>, changes: bool| match fill {
        _ if callback.is_some() || (on_failure && changes) => quote!(true),
        Fill::One(field) if on_failure => {
            let value = conversion(quote!(convert), &field.ty, quote!(__mm::Some(__lexeme)));
            quote!(__mm::Option::is_none(&#value))
        }
        Fill::Captures => quote!(#on_failure),
        _ => quote!(false),
    };
    let arms = actions.rules.iter().enumerate().skip(actions.plain).map(|(action, &rule)| {
        let Rule { fill, callback, change, .. } = &definition.rules[rule];
        let can_fail: bool = matches!(change, Some(ModeChange::Push(_) | ModeChange::Pop));
        let (action, looks) = (number(action), looks(*fill, callback, can_fail));
        quote!(#action => #looks,)
    });
    let no_match =
        definition.unknown.as_ref().map(|unknown| looks(unknown.fill, &unknown.callback, false));
    let no_match: TokenStream = no_match.unwrap_or(quote!(#on_failure));
    quote!(match __action { #(#arms)* __mm::NO_MATCH => #no_match, _ => true })
}

fn rule_step(
    definition: &Definition<'_>,
    action: usize,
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
        (Fill::Captures, Some(variant)) => {
            captures_step(variant, plan.and_then(|plan| plan.splits[index].as_ref()))
        }
        _ => step(&definition.options, action, rule.variant, rule.fill, rule.callback.as_ref()),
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
    variant: Option<&Variant>,
    fill: Fill<'_>,
    callback: Option<&Callback>,
) -> TokenStream {
    let token = variant.map(|variant| construct(variant, [quote!(__value)]));
    let Some(callback) = callback else {
        return match (token, fill) {
            (None, _) => quote!(__mm::None),
            (Some(token), Fill::One(field)) => {
                let value = conversion(
                    quote!(convert),
                    &field.ty,
                    quote!(__mm::Some(__mm::Scanner::slice(__scanner))),
                );
                let invalid = error_step(quote!(InvalidValue));
                quote!(match #value { __mm::Some(__value) => __mm::Some(__mm::Ok(#token)), __mm::None => #invalid })
            }
            (Some(token), _) => quote!(__mm::Some(__mm::Ok(#token))),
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
            (#(__mm::Some(#names),)*) => __mm::Some(__mm::Ok(#token)),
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
