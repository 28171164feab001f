//! Tokens of one byte, which are about half of all. Tables find them with one branch, whatever
//! their kind, where the automaton would take a jump that is hard to predict.

use lexer_core::__private::{Action, Edge, Exit, Fast, FastState, NO_MATCH, Plan, SKIP};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::blanks::Blank;
use super::control_flow::choose;
use super::{number, tables};

/// The bit that every byte has as a follower, and so rules a first byte out.
const NEVER: u16 = 1 << 15;

/// Whether the automaton starts alike in every context, as the tables assume.
pub(super) fn apply(fast: &Fast) -> bool {
    fast.starts.iter().all(|&start| start == fast.starts[0])
}

pub(super) fn name(index: usize) -> Ident {
    format_ident!("__single_{index}")
}

/// A function for each fast automaton, and the expression that calls the one of the mode.
pub(super) fn functions(plan: &Plan, blanks: &[Option<Blank>]) -> (TokenStream, TokenStream) {
    let mut functions = TokenStream::new();
    let mut arms: Vec<(Vec<usize>, TokenStream)> = Vec::new();
    for (index, fast) in plan.fast.iter().enumerate().filter(|(_, fast)| apply(fast)) {
        let (name, body) = (name(index), body(fast, blanks[index].is_some()));
        functions.extend(quote! {
            #[inline(always)]
            fn #name(__bytes: &[__mm::u8], __at: __mm::usize, __first: __mm::u8) -> __mm::Option<__mm::Action> { #body }
        });
        arms.push((plan.modes_of(Some(index)), quote!(#name(__bytes, __at, *__bytes.get(__at)?))));
    }
    if arms.iter().map(|arm| arm.0.len()).sum::<usize>() < plan.fast_of_mode.len() {
        arms.push((Vec::new(), quote!(__mm::None)));
    }
    (functions, choose(quote!(__mode), arms))
}

fn body(fast: &Fast, passes_blanks: bool) -> TokenStream {
    let mut actions: [Action; 256] = [NO_MATCH; 256];
    // A first byte has the bit of the set of bytes that would make its token longer, and a
    // following byte has the bits of the sets that it is in.
    let (mut firsts, mut followers): ([u16; 256], [u16; 256]) = ([NEVER; 256], [NEVER; 256]);
    let mut sets: Vec<[bool; 256]> = Vec::new();
    // Looking at the next byte too pays only where white space is a token, mostly of one byte.
    let has_blanks = match fast.states[fast.starts[0]].edges[fast.byte_classes[usize::from(b' ')]] {
        Edge::Go(blank) => {
            !passes_blanks && fast.states[blank].accepts.is_some_and(|action| action != SKIP)
        }
        Edge::Stop(_) => false,
    };
    for (byte, &class) in fast.byte_classes.iter().enumerate() {
        let Edge::Go(target) = fast.states[fast.starts[0]].edges[class] else { continue };
        let state = &fast.states[target];
        let Exit::Accept { action, back: 0, keyword: false } = state.at_end else { continue };
        if is_final(state) {
            (actions[byte], firsts[byte]) = (action, 0);
        } else if has_blanks
            && action != SKIP
            && !(byte as u8).is_ascii_alphanumeric()
            && byte < 0x80
        {
            // Names and numbers are left out, since a branch on their length would often miss.
            let set = goes_on(fast, state);
            let index = sets.iter().position(|known| *known == set).unwrap_or_else(|| {
                sets.push(set);
                sets.len() - 1
            });
            // Sets that share a bit only send more tokens to the automaton.
            let bit: u16 = 1 << (index % 15);
            (actions[byte], firsts[byte]) = (action, bit);
            (0..256).filter(|&next| set[next]).for_each(|next| followers[next] |= bit);
        }
    }
    if sets.is_empty() {
        let most = actions.iter().filter(|&&action| action != NO_MATCH).max();
        let (below, actions) = (number(most.map_or(0, |most| most + 1)), tables::words(&actions));
        return quote!(__mm::single(__first, #below, #actions));
    }
    let table = tables::words([actions, firsts, followers].as_flattened());
    quote!(__mm::single_unless_followed(__first, __bytes.get(__at + 1), #table))
}

/// The bytes after which a state does anything but end its token.
fn goes_on(fast: &Fast, state: &FastState) -> [bool; 256] {
    let differs = |&class: &usize| state.edges[class] != Edge::Stop(state.at_end);
    let on_wide = fast.wide_classes.iter().any(differs);
    std::array::from_fn(|byte| fast.byte_classes.get(byte).map_or(on_wide, differs))
}

/// Whether a first byte that leads to the state is a token whatever follows. A skip is left to the
/// automaton, which goes straight on after white space.
pub(super) fn is_final(state: &FastState) -> bool {
    state.only_action().is_some_and(|action| action != SKIP)
}
