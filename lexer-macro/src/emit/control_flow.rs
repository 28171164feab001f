//! The fast automaton as control flow, in one stack frame.
//!
//! A state with one predecessor is nested in it. Any other follows a labelled block, and is reached
//! by breaking out of that.

use lexer_core::__private::{Edge, Exit, Flow};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::self_loop::SelfLoops;
use super::state::{self, State, Subject};
use super::{number, tables};

/// From this many arms, the optimiser would split a `match` on bytes into several branches.
const MANY_ARMS: usize = 8;

/// The code, and whether it breaks out of a block labelled `'keyword`. `start_after` has the start
/// state for each context.
pub(super) fn write(
    states: &[State],
    start_after: &[usize],
    self_loops: &mut SelfLoops,
) -> (TokenStream, bool) {
    let successors: Vec<Vec<usize>> = states.iter().map(State::successors).collect();
    let starts: Vec<usize> =
        (0..states.len()).filter(|state| start_after.contains(state)).collect();
    let mut sites: Vec<usize> = vec![0; states.len()];
    successors.iter().flatten().chain(&starts).for_each(|&target| sites[target] += 1);

    let mut writer = Writer {
        states,
        sites,
        jumps: vec![None; states.len()],
        labels: 0,
        self_loops,
        uses_keywords: false,
    };
    let body = writer.region(&Flow::structure(&successors, &starts), &[], |writer| {
        let contexts = |start: usize| {
            (0..start_after.len()).filter(|&context| start_after[context] == start).collect()
        };
        let arms = starts.iter().map(|&start| (contexts(start), writer.jump(start))).collect();
        choose(quote!(__TABLES.context_before(__bytes, __at)), arms)
    });
    (body, writer.uses_keywords)
}

/// A `match` whose last arm takes all other values.
fn choose(subject: TokenStream, mut arms: Vec<(Vec<usize>, TokenStream)>) -> TokenStream {
    let last = arms.pop().map(|arm| arm.1).unwrap_or_default();
    if arms.is_empty() {
        return last;
    }
    let arms = arms.iter().map(|(values, body)| {
        let values = pattern(values);
        quote!(#values => { #body })
    });
    quote!(match #subject { #(#arms)* _ => { #last } })
}

pub(super) fn pattern(values: &[usize]) -> TokenStream {
    let ranges =
        state::ranges(values).into_iter().map(|(low, high)| match (number(low), number(high)) {
            (only, _) if low == high => quote!(#only),
            (low, high) => quote!(#low..=#high),
        });
    quote!(#(#ranges)|*)
}

struct Writer<'a> {
    states: &'a [State],
    /// How many places jump to each state.
    sites: Vec<usize>,
    /// How to get to each state from the code being written; `None` to write it in place.
    jumps: Vec<Option<TokenStream>>,
    labels: usize,
    self_loops: &'a mut SelfLoops,
    uses_keywords: bool,
}

impl Writer<'_> {
    fn label(&mut self) -> Lifetime {
        self.labels += 1;
        Lifetime::new(&format!("'l{}", self.labels), Span::call_site())
    }

    /// `head` writes the code that enters the region. It writes the `entries` itself.
    fn region(
        &mut self,
        region: &[Flow],
        entries: &[usize],
        head: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let mut labelled: Vec<(Lifetime, &Flow)> = Vec::new();
        for flow in region {
            let targets = match flow {
                Flow::State(state)
                    if entries.contains(state)
                        || self.sites[*state] == 1
                        || self.states[*state].only_action().is_some() =>
                {
                    continue;
                }
                Flow::State(state) => std::slice::from_ref(state),
                Flow::Loop { entries, .. } => entries,
            };
            let label = self.label();
            self.route(targets, quote!(break #label;));
            labelled.push((label, flow));
        }
        let mut code = head(self);
        for (label, flow) in labelled {
            let next = match flow {
                Flow::State(state) => self.state(*state),
                Flow::Loop { entries, body } => self.cycle(entries, body),
            };
            code = quote!(#label: { #code } #next);
        }
        code
    }

    fn cycle(&mut self, entries: &[usize], body: &[Flow]) -> TokenStream {
        let label = self.label();
        self.route(entries, quote!(continue #label;));
        let body = self.region(body, entries, |writer| {
            choose(
                quote!(__entry),
                entries.iter().map(|&entry| (vec![entry], writer.state(entry))).collect(),
            )
        });
        quote!(#label: loop { #body })
    }

    fn route(&mut self, targets: &[usize], jump: TokenStream) {
        for &target in targets {
            let entry = (targets.len() > 1).then(|| number(target)).into_iter();
            self.jumps[target] = Some(quote!(#(__entry = #entry;)* #jump));
        }
    }

    fn jump(&mut self, target: usize) -> TokenStream {
        self.jumps[target].clone().unwrap_or_else(|| self.state(target))
    }

    fn state(&mut self, index: usize) -> TokenStream {
        let state = &self.states[index];
        let mut code =
            state.stays.as_ref().map(|stays| self.self_loops.skip(stays)).unwrap_or_default();
        let otherwise = self.edge(state.otherwise, state.subject);
        let at_end = (state.otherwise != Edge::Stop(state.at_end)).then(|| self.exit(state.at_end));
        if state.arms.is_empty() && at_end.is_none() {
            return quote!(#code #otherwise);
        }
        if state.subject == Subject::Byte && state.arms.len() >= MANY_ARMS {
            let dispatch = self.dispatch(state, otherwise);
            let at_end = self.exit(state.at_end);
            return quote!(#code match __bytes.get(__at) { __mm::Some(&__byte) => { #dispatch } __mm::None => { #at_end } });
        }
        let values: Vec<TokenStream> = state.arms.iter().map(|arm| pattern(&arm.0)).collect();
        let bodies: Vec<TokenStream> =
            state.arms.iter().map(|arm| self.edge(arm.1, state.subject)).collect();
        let at_end = at_end.into_iter();
        if state.subject == Subject::Byte {
            return quote! {
                #code
                match __bytes.get(__at) {
                    #(__mm::Some(#values) => { #bodies })*
                    #(__mm::None => { #at_end })*
                    _ => { #otherwise }
                }
            };
        }
        if !code.is_empty() {
            // In non-Latin text the self-loop would be tried, and fail, at every character.
            code = quote!(if let __mm::Some(0..=127) = __bytes.get(__at) { #code });
        }
        quote! {
            #code
            match __CLASSES.read(__bytes, __at) {
                #((#values, __width) => { #bodies })*
                #((0xFFFF, _) => { #at_end })*
                (_, __width) => { #otherwise }
            }
        }
    }

    /// A `match` on `__byte` by way of a table, so that it is one jump. All the bytes that end a
    /// token at once share an arm, which looks their action up.
    fn dispatch(&mut self, state: &State, otherwise: TokenStream) -> TokenStream {
        let (mut arm_of, mut actions) = ([0; 256], [0; 256]);
        let mut bodies = vec![otherwise];
        let mut shared: Option<usize> = None;
        for (bytes, edge) in &state.arms {
            let action = match *edge {
                Edge::Go(target) => self.states[target].only_action(),
                Edge::Stop(_) => None,
            };
            let arm =
                if action.is_some() { *shared.get_or_insert(bodies.len()) } else { bodies.len() };
            if arm == bodies.len() {
                bodies.push(if action.is_some() {
                    quote!()
                } else {
                    self.edge(*edge, Subject::Byte)
                });
            }
            for &byte in bytes {
                (arm_of[byte], actions[byte]) = (arm as u8, action.unwrap_or(0));
            }
        }
        if let Some(arm) = shared {
            let actions = tables::words(&actions);
            bodies[arm] = quote!(return __mm::Match { action: #actions.get(__byte as __mm::usize), start: __start, end: __at + 1 };);
        }
        let arm_of = proc_macro2::Literal::byte_string(&arm_of);
        let arms = bodies.into_iter().enumerate().map(|(arm, body)| (vec![arm], body)).collect();
        choose(quote!(#arm_of[__byte as __mm::usize]), arms)
    }

    fn edge(&mut self, edge: Edge, subject: Subject) -> TokenStream {
        match edge {
            Edge::Stop(exit) => self.exit(exit),
            Edge::Go(target) => {
                let width = if subject == Subject::Byte { quote!(1) } else { quote!(__width) };
                let jump = self.jump(target);
                quote!(__at += #width; #jump)
            }
        }
    }

    fn exit(&mut self, exit: Exit) -> TokenStream {
        let Exit::Accept { action, back, keyword } = exit else {
            return quote!(return __mm::Match { action: __mm::DEFER, start: __start, end: __at };);
        };
        let (code, back) = (number(action), (back > 0).then(|| number(back)).into_iter());
        self.uses_keywords |= keyword;
        let leave = if keyword {
            quote!(break 'keyword #code;)
        } else {
            quote!(return __mm::Match { action: #code, start: __start, end: __at };)
        };
        quote!(#(__at -= #back;)* #leave)
    }
}
