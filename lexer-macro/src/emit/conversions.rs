//! Fills a field from the lexeme alone: by the function of `value`, or else by the field's type.
//!
//! A function is written where it runs only once, in `__convert`, so that a `static` inside it is one
//! variable for scanners and lists alike.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Field, Lifetime, Type};

use super::literals::number;
use super::syntax::{construct, ends};
use crate::actions::Making;
use crate::model::{Callback, Fill, Options};

pub(super) fn method(options: &Options, all: &[Making<'_>], lifetime: &Lifetime) -> TokenStream {
    let arms = all.iter().enumerate().filter_map(|(action, making)| {
        let (Fill::One(Field { ty, .. }), None) = (making.fill, making.callback) else {
            return None;
        };
        let (action, token) = (number(action), construct(making.variant?, [quote!(__value)]));
        let value = match making.value {
            Some(_) if options.has_unread_types() => quote!(__mm::unreachable()),
            Some(function) => {
                let outcome: TokenStream = outcome(function, ty, lifetime);
                quote!(match #outcome.0 {
                    __mm::Ok(__value) => __value,
                    __mm::Err(__error) => return __mm::invalid(__error, __mm::LexErrorKind::Rejected, __scanner?),
                })
            }
            None => {
                let value = quote!(__mm::convert::<#ty, _, _, _>(__mm::Some(__lexeme)));
                or_return_error(options, value, quote!(__scanner?))
            }
        };
        Some(quote!(#action => { let __value = #value; __mm::Some(__mm::Ok(#token)) }))
    });
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __convert(
            __action: __mm::Action,
            __lexeme: &#lifetime <Self as __mm::Lexer<#lifetime>>::Source,
            __scanner: __mm::Option<&mut __mm::Scanner<#lifetime, Self>>,
        ) -> __mm::Item<#lifetime, Self> {
            use __mm::OtherResult as _;
            match __action { #(#arms)* _ => __mm::None }
        }
    }
}

/// An expression for the item of an action.
pub(super) fn call(action: usize, lexeme: TokenStream, scanner: TokenStream) -> TokenStream {
    let action = number(action);
    quote!(<Self as __mm::Lexer>::__convert(#action, #lexeme, #scanner))
}

/// An expression for the value of a conversion by type, which returns the error if there is none.
pub(super) fn or_return_error(
    options: &Options,
    value: TokenStream,
    scanner: TokenStream,
) -> TokenStream {
    // The user's callback for errors comes before their `From`.
    let error = match options.error_callback {
        Some(_) => quote!(__mm::None),
        None => quote!({
            use __mm::{CannotConvert as _, Convert as _};
            __mm::cause::<_, <Self as __mm::Lexer>::Error>(__cause).__convert()
        }),
    };
    quote!(match #value {
        __mm::Ok(__value) => __value,
        __mm::Err(__cause) => return __mm::invalid(#error, __mm::LexErrorKind::InvalidValue, #scanner),
    })
}

/// A constant that tells a list when to make the field. Only the compiler knows whether that can fail.
pub(super) fn field(
    options: &Options,
    Field { ty, .. }: &Field,
    value: Option<&Callback>,
    lifetime: &Lifetime,
) -> TokenStream {
    match value {
        None => quote!(__mm::field_of_type::<Self, #ty, _>()),
        Some(_) if options.has_unread_types() => quote!(__mm::Field::Kept),
        Some(function) => {
            let outcome: TokenStream = outcome(function, ty, lifetime);
            quote!({
                use __mm::OtherResult as _;
                __mm::field_of_value(&|__lexeme: &#lifetime <Self as __mm::Lexer<#lifetime>>::Source| #outcome)
            })
        }
    }
}

/// What the function makes of `__lexeme`. It runs from one end of the function to the other, so that
/// a type error is reported there. Both uses give the same error, which rustc shows once.
fn outcome(function: &Callback, ty: &Type, lifetime: &Lifetime) -> TokenStream {
    let (first, last) = ends(function);
    let call = match function.may_be_closure() {
        true => quote_spanned!(first=> __mm::call_value),
        false => quote_spanned!(first=> __mm::ValueFunction::run),
    };
    let outcome =
        quote_spanned!(first=> __mm::outcome::<<Self as __mm::Lexer<#lifetime>>::Error, #ty, _>);
    let value_of = quote_spanned!(first=> __mm::value_of::<#ty, _>);
    quote_spanned!(last=> #outcome(#value_of(#call(#function, __lexeme)).__result()))
}
