//! Passes the white space before a token, if the grammar skips it.

use lexer_core::__private::{Action, Blanks, Fast, SKIP, Skipping};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::literals::pattern;
use super::self_loop::SelfLoops;
use crate::actions::Actions;
use crate::model::Definition;

/// The rule that a space starts, where that only skips.
pub(super) struct Blank {
    /// If the rule skips by a callback that is named `skip`: the test that it is the runtime's.
    pub condition: Option<TokenStream>,
}

impl Blank {
    pub fn find(fast: &Fast, definition: &Definition<'_>, actions: &Actions) -> Option<Self> {
        let condition = match fast.blank()? {
            (_, SKIP) => None,
            (_, action) => Some(skip_test(action, definition, actions)?),
        };
        Some(Blank { condition })
    }

    pub fn skipping(&self) -> Skipping {
        if self.condition.is_some() { Skipping::Maybe } else { Skipping::Yes }
    }
}

/// Moves `__at` and `__first` past the blanks, and then looks for a token of one byte by `single`.
pub(super) fn pass(blanks: &Blanks, single: &Ident, self_loops: &mut SelfLoops) -> TokenStream {
    let (read, enters) = (read_first(), self_loops.has(&blanks.enters, quote!(__first)));
    // White space is mostly one byte long, so a second is looked for before the loop starts.
    let run = blanks.stays.map(|stays| {
        let (goes_on, run) = (self_loops.has(&stays, quote!(__first)), self_loops.run(&stays));
        quote!(if #goes_on { __at += 1; #run #read })
    });
    let wide = (!blanks.wide.is_empty()).then(|| pattern(&blanks.wide)).into_iter();
    quote! {
        if __skips && #enters {
            __at += 1;
            #read
            #run
            #(if __first >= 128 {
                if let (#wide, _) = __mm::Classes::read(__CLASSES, __bytes, __at) {
                    __at = __start;
                    #read
                }
            })*
            if let __mm::Some(__action) = #single(__bytes, __at, __first) {
                return __mm::Match { action: __action, start: __at, end: __at + 1 };
            }
        }
    }
}

/// Sets `__first` to the byte at `__at`, or returns at the end of the input.
pub(super) fn read_first() -> TokenStream {
    quote! {
        __first = match __bytes.get(__at) {
            __mm::Some(&__byte) => __byte,
            __mm::None => return __mm::Match { action: __mm::END, start: __start, end: __at },
        };
    }
}

/// For an action that only calls something named `skip`, the test that this is the runtime's. The
/// derive cannot see what an imported or renamed `skip` is, but the optimiser can.
pub(super) fn skip_test(
    action: Action,
    definition: &Definition<'_>,
    actions: &Actions,
) -> Option<TokenStream> {
    let callback = actions.named_skip(action, definition)?;
    Some(quote!(__mm::is_skip::<Self, _, _>(#callback)))
}
