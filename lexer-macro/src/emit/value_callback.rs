//! A callback that is given by a path may be a constant, as in `#[token("+", Op::Add)]`, or a function of
//! the lexeme. Only rustc can tell, and calling it through a trait lets the derive word that error.

use proc_macro2::TokenStream;
use quote::quote;

/// The trait. With only one implementation, rustc would report a mismatch of signatures in its own words.
pub(super) fn declaration() -> TokenStream {
    quote! {
        #[diagnostic::on_unimplemented(
            message = "a callback is a closure or a function that takes the scanner, but this is `{Self}`",
            label = "not a callback",
            note = "for a function that takes the lexeme, write `value = ` before it",
            note = "to give the token a constant, write a closure: `|_| ..`"
        )]
        trait __Callback<__Scanner, __Result, __Which>: ::core::marker::Sized {
            fn run(self, _: &mut __Scanner) -> __Result {
                __mm::unreachable()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<__S, __R, __F: ::core::ops::FnOnce(&mut __S) -> __R> __Callback<__S, __R, ()> for __F {
            #[inline(always)]
            fn run(self, __scanner: &mut __S) -> __R {
                self(__scanner)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<__S, __F: __mm::Impossible> __Callback<__S, (), __mm::u8> for __F {}
    }
}
