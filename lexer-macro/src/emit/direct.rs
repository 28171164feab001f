//! The direct scanner: a function for each fast automaton, around its control flow.

use lexer_core::__private::{Direct, Fast, Plan, Skipping};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::blanks::{self, Blank, read_first};
use super::control_flow::{self, choose};
use super::exits::Exits;
use super::self_loop::SelfLoops;
use super::{singles, tables};

/// A function for each fast automaton, and the expression that calls the one of the start.
pub(super) fn scanners(plan: &Plan, blanks: &[Option<Blank>]) -> (TokenStream, TokenStream) {
    let mut self_loops = SelfLoops::default();
    let mut functions = TokenStream::new();
    let mut arms: Vec<(Vec<usize>, TokenStream)> = Vec::new();
    for (index, fast) in plan.fast.iter().enumerate() {
        let (name, blank) = (format_ident!("__scan_{index}"), blanks[index].as_ref());
        let body = scanner(fast, index, blank, &mut self_loops);
        let skips = blank.and_then(|blank| blank.condition.clone()).unwrap_or(quote!(true));
        functions.extend(quote! {
            #[inline(always)]
            fn #name(__bytes: &[__mm::u8], mut __at: __mm::usize, __condition: __mm::u16, __skips: __mm::bool) -> __mm::Match {
                #body
            }
        });
        arms.push((plan.starts_of(Some(index)), quote!(#name(__bytes, __at, __condition, #skips))));
    }
    if plan.fast_of_start.contains(&None) {
        arms.push((
            plan.starts_of(None),
            quote!(__mm::Tables::scan(&__TABLES, __bytes, __at, __condition)),
        ));
    }
    functions.extend(self_loops.statics());
    (functions, choose(quote!(__condition), arms))
}

fn scanner(
    fast: &Fast,
    index: usize,
    blank: Option<&Blank>,
    self_loops: &mut SelfLoops,
) -> TokenStream {
    let direct = Direct::new(fast, blank.map_or(Skipping::No, Blank::skipping));
    // The caller looks for a token of one byte, and so does the code after a blank.
    let single = singles::name(index);
    let blanks = direct.blanks.as_ref().map(|found| blanks::pass(found, &single, self_loops));
    let mut exits = Exits::default();
    let body = control_flow::write(&direct, self_loops, &mut exits);
    let body = exits.wrap(
        body,
        fast.keywords.as_ref().map(|_| tables::keywords_name(index)),
        &fast.blind_starts,
    );
    let read = read_first();
    quote! {
        let mut __start = __at;
        let mut __entry = 0_usize;
        let (mut __last, mut __last_end) = (__mm::NO_MATCH, 0_usize);
        let mut __first;
        #read
        #blanks
        __start = __at;
        #body
    }
}
