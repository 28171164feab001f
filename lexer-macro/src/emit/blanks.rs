//! Passes the white space before a token, if the grammar skips it.
//!
//! Other skips go back to the caller: with a loop around the whole scanner, every call would pay to
//! set that loop up.

use lexer_core::__private::{Action, Edge, Exit, Fast, SKIP};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::control_flow::pattern;
use super::self_loop::SelfLoops;
use super::state::{Next, State};
use crate::actions::Actions;
use crate::model::Definition;

/// The state that a space leads to, where that only skips.
pub(super) struct Blank {
    state: usize,
    /// If the rule skips by a callback that is named `skip`: the test that it is the runtime's.
    pub condition: Option<TokenStream>,
}

impl Blank {
    pub fn find(fast: &Fast, definition: &Definition<'_>, actions: &Actions) -> Option<Self> {
        let start = &fast.states[fast.starts[0]];
        let stay @ Edge::Go(state) = start.edges[fast.byte_classes[usize::from(b' ')]] else {
            return None;
        };
        let exit @ Exit::Accept { action, back: 0, keyword: false } = fast.states[state].at_end
        else {
            return None;
        };
        if fast.states[state].edges.iter().any(|&edge| edge != stay && edge != Edge::Stop(exit))
            || fast.starts.iter().any(|&other| other != fast.starts[0])
        {
            return None;
        }
        let condition = match action {
            SKIP => None,
            _ => Some(condition(action, definition, actions)?),
        };
        Some(Blank { state, condition })
    }

    /// Moves `__at` and `__first` past the blanks, and then runs `single`. It may take the arms for
    /// blanks out of the start state, unless a token can come back to that.
    pub fn pass(
        &self,
        fast: &Fast,
        states: &mut [State],
        single: Option<TokenStream>,
        self_loops: &mut SelfLoops,
    ) -> TokenStream {
        let (start, stay) = (&fast.states[fast.starts[0]], Edge::Go(self.state));
        let enters: [bool; 256] = std::array::from_fn(|byte| {
            fast.byte_classes.get(byte).is_some_and(|&class| start.edges[class] == stay)
        });
        let stays = states[self.state].stays;
        let goes_on = (0..256).all(|byte| stays.is_some_and(|stays| stays[byte]) || !enters[byte]);
        // A run that goes on with a wide character is left to the automaton.
        let stays_on = |class: &usize| fast.states[self.state].edges[*class] == stay;
        let wide: Vec<usize> = fast.wide_classes.iter().copied().filter(stays_on).collect();
        if goes_on && wide.is_empty() && self.condition.is_none() && !fast.is_reentered() {
            // After the run there is no blank left, so the automaton needs no second copy of the loop.
            states[fast.starts[0]].bytes.listed.retain(|arm| arm.1 != Next::Edge(stay));
        }

        let (read, enters) = (read_first(), self_loops.has(&enters, quote!(__first)));
        // White space is mostly one byte long, so a second is looked for before the loop starts.
        let run = stays.map(|stays| {
            let (goes_on, run) = (self_loops.has(&stays, quote!(__first)), self_loops.run(&stays));
            quote!(if #goes_on { __at += 1; #run #read })
        });
        let wide = (!wide.is_empty()).then(|| pattern(&wide)).into_iter();
        quote! {
            if __skips && #enters {
                __at += 1;
                #read
                #run
                #(if __first >= 128 {
                    if let (#wide, _) = __CLASSES.read(__bytes, __at) {
                        __at = __start;
                        #read
                    }
                })*
                #single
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

/// The derive cannot see what an imported or renamed `skip` is, but the optimiser can.
fn condition(
    action: Action,
    definition: &Definition<'_>,
    actions: &Actions,
) -> Option<TokenStream> {
    let rule = &definition.rules[*actions.rules.get(usize::from(action))?];
    let callback = rule.callback.as_ref().filter(|_| rule.change.is_none() && !rule.more)?;
    let tokens: Vec<TokenTree> = callback.0.clone().into_iter().collect();
    let is_in_path = |token: &TokenTree| match token {
        TokenTree::Punct(punct) => punct.as_char() == ':',
        other => matches!(other, TokenTree::Ident(_)),
    };
    let is_named = matches!(tokens.last(), Some(TokenTree::Ident(name)) if name == "skip");
    (is_named && tokens.iter().all(is_in_path))
        .then(|| quote!(__mm::is_skip::<Self, _, _>(#callback)))
}
