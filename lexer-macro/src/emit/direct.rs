//! The direct scanner: a function for each mode, around the automaton as control flow.

use lexer_core::__private::{Edge, Fast, Plan};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::blanks::{Blank, read_first};
use super::control_flow::{self, choose};
use super::exits::Exits;
use super::self_loop::SelfLoops;
use super::state::{self, Next, State};
use super::{singles, tables};

/// A function for each fast automaton, and the expression that calls the one of the mode.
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
            fn #name(__bytes: &[__mm::u8], mut __at: __mm::usize, __mode: __mm::u8, __skips: __mm::bool) -> __mm::Match {
                #body
            }
        });
        arms.push((plan.modes_of(Some(index)), quote!(#name(__bytes, __at, __mode, #skips))));
    }
    if plan.fast_of_mode.contains(&None) {
        arms.push((plan.modes_of(None), quote!(__TABLES.scan(__bytes, __at, __mode))));
    }
    functions.extend(self_loops.statics());
    (functions, choose(quote!(__mode), arms))
}

fn scanner(
    fast: &Fast,
    index: usize,
    blank: Option<&Blank>,
    self_loops: &mut SelfLoops,
) -> TokenStream {
    let mut states: Vec<State> =
        (0..fast.states.len()).map(|index| State::new(fast, index)).collect();
    // The caller looks for a token of one byte, and so does the code after a blank. The start state
    // then needs no arms for those.
    let single = singles::apply(fast).then(|| {
        let (start, name) = (fast.starts[0], singles::name(index));
        if !fast.is_reentered() {
            let is_single = |next: Next| matches!(next, Next::Edge(Edge::Go(target)) if singles::is_final(&fast.states[target]));
            states[start].bytes.listed.retain(|arm| !is_single(arm.1));
        }
        quote! {
            if let __mm::Some(__action) = #name(__bytes, __at, __first) {
                return __mm::Match { action: __action, start: __at, end: __at + 1 };
            }
        }
    });
    let blanks = blank.map(|blank| blank.pass(fast, &mut states, single, self_loops));
    let states = state::peel_entries(state::join_links(states), &fast.starts);
    let mut exits = Exits::default();
    let body = control_flow::write(&states, fast, self_loops, &mut exits);
    let body = exits.wrap(body, fast.keywords.as_ref().map(|_| tables::keywords_name(index)));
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
