//! The ways out of the direct scanner.
//!
//! An exit that takes more than a `return` is written once, after a labelled block around the
//! states. A copy at each state would cost the compiler more than the states themselves.

use lexer_core::__private::Exit;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::literals::{number, pattern};

/// Which of the shared exits the states have taken.
#[derive(Default)]
pub(super) struct Exits {
    last: bool,
    fail: bool,
    table: bool,
    keyword: bool,
}

impl Exits {
    /// The statement that leaves by `exit`.
    pub fn take(&mut self, exit: Exit) -> TokenStream {
        let (is_taken, code) = match exit {
            Exit::Defer => return quote!(break 'found __mm::DEFER;),
            Exit::Last => (&mut self.last, quote!(break 'last;)),
            Exit::Fail => (&mut self.fail, quote!(break 'fail;)),
            Exit::Table => (&mut self.table, quote!(break 'table;)),
            Exit::Accept { action, back, keyword } => {
                let (action, back) = (number(action), (back > 0).then(|| number(back)).into_iter());
                if !keyword {
                    return quote!(#(__at -= #back;)* break 'found #action;);
                }
                (&mut self.keyword, quote!(#(__at -= #back;)* break 'keyword #action;))
            }
        };
        *is_taken = true;
        code
    }

    /// An expression for the match, given the code of the states and the table of keywords.
    pub fn wrap(
        mut self,
        mut code: TokenStream,
        keywords: Option<Ident>,
        blind_starts: &[usize],
    ) -> TokenStream {
        if self.last {
            self.fail = true;
            self.keyword |= keywords.is_some();
            let label = if self.keyword { quote!('keyword) } else { quote!('found) };
            code = quote! {
                'last: { #code }
                if __last == __mm::NO_MATCH { break 'fail; }
                if __mm::fall_back(__last, __last_end, __at) == __mm::DEFER { break 'found __mm::DEFER; }
                __at = __last_end;
                break #label __last;
            };
        }
        if self.fail {
            code = quote!('fail: { #code } return __mm::fail(__RECOVERY, __bytes, __start, __at););
        }
        if self.table {
            code = quote!('table: { #code } return __mm::Tables::scan(&__TABLES, __bytes, __start, __condition););
        }
        if self.keyword {
            let blind = (!blind_starts.is_empty()).then(|| pattern(blind_starts)).into_iter();
            code = quote! {
                let __otherwise = 'keyword: { #code };
                #(if let #blind = __condition { break 'found __otherwise; })*
                __mm::Keywords::find(&#keywords, __bytes, __start, __at, __otherwise)
            };
        }
        quote! {
            let __action: __mm::Action = 'found: { #code };
            __mm::Match { action: __action, start: __start, end: __at }
        }
    }
}
