//! A callback that looks like a value, as in `#[token("+", Op::Add)]`.
//!
//! It may still be a constant function pointer, so only rustc can refuse it. Calling it through a
//! trait of its own lets the derive word that error.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::model::Callback;

/// The call, unless the callback is written as a function or may hold a closure. A closure needs an
/// `FnOnce` bound to learn the type of its parameter.
pub(super) fn call(callback: &Callback, (first, last): (Span, Span)) -> Option<TokenStream> {
    let written = callback.0.to_string().replace(" :: ", "::");
    if written.contains(['|', '!']) || names_function(callback.0.clone()) {
        return None;
    }
    let help = format!("to give the token this value, write a closure: `|_| {written}`");
    let help = help.replace('{', "{{").replace('}', "}}");
    let (function, arguments) = (
        quote_spanned!(first=> __Callback::<Self, _>::run),
        quote_spanned!(last=> (#callback, __scanner)),
    );
    Some(quote! {{
        #[diagnostic::on_unimplemented(
            message = "a callback is a closure or a function that takes the scanner, but this is `{Self}`",
            label = "not a callback",
            note = #help
        )]
        trait __Callback<'__s, __T: __mm::Lexer<'__s>, __R> {
            fn run(self, __scanner: &mut __mm::Scanner<'__s, __T>) -> __R;
        }

        #[diagnostic::do_not_recommend]
        impl<'__s, __T: __mm::Lexer<'__s>, __R, __F> __Callback<'__s, __T, __R> for __F
        where
            __F: ::core::ops::FnOnce(&mut __mm::Scanner<'__s, __T>) -> __R,
        {
            #[inline(always)]
            fn run(self, __scanner: &mut __mm::Scanner<'__s, __T>) -> __R {
                self(__scanner)
            }
        }

        #function #arguments
    }})
}

/// Whether it ends in a lower-case name or in generic arguments.
fn names_function(tokens: TokenStream) -> bool {
    match tokens.into_iter().last() {
        Some(TokenTree::Ident(name)) => !name.to_string().starts_with(char::is_uppercase),
        Some(TokenTree::Group(group)) => {
            group.delimiter() == proc_macro2::Delimiter::None && names_function(group.stream())
        }
        _ => true,
    }
}
