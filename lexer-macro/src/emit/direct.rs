//! The direct scanner: a function for each mode, around the automaton as control flow.

use lexer_core::__private::{Edge, Exit, Fast, Plan, SKIP};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::control_flow::{self, choose, pattern};
use super::exits::Exits;
use super::self_loop::SelfLoops;
use super::state::{self, Next, State};
use super::{singles, tables};

/// A function for each fast automaton, and the expression that calls the one of the mode.
pub(super) fn scanners(plan: &Plan) -> (TokenStream, TokenStream) {
    let mut self_loops = SelfLoops::default();
    let mut functions = TokenStream::new();
    let mut arms: Vec<(Vec<usize>, TokenStream)> = Vec::new();
    for (index, fast) in plan.fast.iter().enumerate() {
        let (name, body) = (format_ident!("__scan_{index}"), scanner(fast, index, &mut self_loops));
        functions.extend(quote! {
            #[inline(always)]
            fn #name(__bytes: &[__mm::u8], mut __at: __mm::usize, __mode: __mm::u8) -> __mm::Match {
                #body
            }
        });
        arms.push((plan.modes_of(Some(index)), quote!(#name(__bytes, __at, __mode))));
    }
    if plan.fast_of_mode.contains(&None) {
        arms.push((plan.modes_of(None), quote!(__TABLES.scan(__bytes, __at, __mode))));
    }
    functions.extend(self_loops.statics());
    (functions, choose(quote!(__mode), arms))
}

fn scanner(fast: &Fast, index: usize, self_loops: &mut SelfLoops) -> TokenStream {
    let mut states: Vec<State> =
        (0..fast.states.len()).map(|index| State::new(fast, index)).collect();
    // The caller looks for a token of one byte, and so does the code after a blank. The start state
    // then needs no arms for those.
    let single = singles::apply(fast).then(|| {
        let (start, name) = (fast.starts[0], singles::name(index));
        if !is_reentered(fast) {
            let is_single = |next: Next| matches!(next, Next::Edge(Edge::Go(target)) if singles::is_final(&fast.states[target]));
            states[start].bytes.listed.retain(|arm| !is_single(arm.1));
        }
        quote! {
            if let __mm::Some(__action) = #name(__bytes, __at) {
                return __mm::Match { action: __action, start: __at, end: __at + 1 };
            }
        }
    });
    let blanks = blanks(fast, &mut states, single, self_loops);
    let states = state::peel_entries(state::join_links(states), &fast.starts);
    let mut exits = Exits::default();
    let body = control_flow::write(&states, fast, self_loops, &mut exits);
    let body = exits.wrap(body, fast.keywords.as_ref().map(|_| tables::keywords_name(index)));
    quote! {
        let mut __start = __at;
        let mut __entry = 0_usize;
        let (mut __last, mut __last_end) = (__mm::NO_MATCH, 0_usize);
        #blanks
        if __at >= __bytes.len() {
            return __mm::Match { action: __mm::END, start: __start, end: __at };
        }
        __start = __at;
        #body
    }
}

/// Whether a token can come back to the start state, whose arms then serve more than first bytes.
fn is_reentered(fast: &Fast) -> bool {
    fast.states.iter().any(|state| state.edges.contains(&Edge::Go(fast.starts[0])))
}

/// Passes the white space before a token, if the grammar skips it. Other skips go back to the
/// caller: with a loop around the whole scanner, every call would pay to set that loop up.
fn blanks(
    fast: &Fast,
    states: &mut [State],
    single: Option<TokenStream>,
    self_loops: &mut SelfLoops,
) -> Option<TokenStream> {
    let skip = Exit::Accept { action: SKIP, back: 0, keyword: false };
    let start = &fast.states[fast.starts[0]];
    let stay @ Edge::Go(blank) = start.edges[fast.byte_classes[usize::from(b' ')]] else {
        return None;
    };
    let state = &fast.states[blank];
    let only_stays = state.at_end == skip
        && state.edges.iter().all(|&edge| edge == stay || edge == Edge::Stop(skip));
    if !only_stays || fast.starts.iter().any(|&other| other != fast.starts[0]) {
        return None;
    }
    let enters: [bool; 256] = std::array::from_fn(|byte| {
        fast.byte_classes.get(byte).is_some_and(|&class| start.edges[class] == stay)
    });
    let stays = states[blank].stays.unwrap_or([false; 256]);
    let goes_on = (0..256).all(|byte| stays[byte] || !enters[byte]);
    let (enters, run) = (
        self_loops.test(&enters),
        states[blank].stays.as_ref().map(|stays| self_loops.skip(stays)),
    );
    // A run that goes on with a wide character is left to the automaton.
    let wide: Vec<usize> =
        fast.wide_classes.iter().copied().filter(|&class| state.edges[class] == stay).collect();
    if goes_on && wide.is_empty() && !is_reentered(fast) {
        // After the run there is no blank left, so the automaton needs no second copy of the loop.
        states[fast.starts[0]].bytes.listed.retain(|arm| arm.1 != Next::Edge(stay));
    }
    let wide = (!wide.is_empty()).then(|| pattern(&wide)).into_iter();
    Some(quote! {
        if #enters {
            __at += 1;
            #run
            #(if let __mm::Some(128..) = __bytes.get(__at) {
                if let (#wide, _) = __CLASSES.read(__bytes, __at) {
                    __at = __start;
                }
            })*
            #single
        }
    })
}
