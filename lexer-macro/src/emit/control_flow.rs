//! Writes the states of a direct scanner as control flow, in one stack frame.

use lexer_core::__private::layout::CONTEXTS;
use lexer_core::__private::{Arms, DEFER, Direct, Edge, Exit, Flow, Fork, Next, State, Text};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::exits::Exits;
use super::literals::{number, pattern};
use super::self_loop::SelfLoops;

/// The code of the states, which `exits` must then wrap.
pub(super) fn write(direct: &Direct, self_loops: &mut SelfLoops, exits: &mut Exits) -> TokenStream {
    let mut writer =
        Writer { direct, jumps: vec![None; direct.states.len()], labels: 0, self_loops, exits };
    writer.region(&direct.nesting.region, |writer| writer.jump(direct.root))
}

/// A `match` whose last arm takes all other values.
pub(super) fn choose(
    subject: TokenStream,
    mut arms: Vec<(Vec<usize>, TokenStream)>,
) -> TokenStream {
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

struct Writer<'a> {
    direct: &'a Direct,
    /// How to get to each state from the code being written; `None` to write it in place.
    jumps: Vec<Option<TokenStream>>,
    labels: usize,
    self_loops: &'a mut SelfLoops,
    exits: &'a mut Exits,
}

impl Writer<'_> {
    fn label(&mut self) -> Lifetime {
        self.labels += 1;
        Lifetime::new(&format!("'l{}", self.labels), Span::call_site())
    }

    /// `head` writes the code that enters the region.
    fn region(
        &mut self,
        region: &[Flow],
        head: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let mut labelled: Vec<(Lifetime, &Flow)> = Vec::new();
        for flow in region {
            let targets = match flow {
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
        let body = self.region(body, |writer| {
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

    /// The code of a state and of its followers.
    fn state(&mut self, mut index: usize) -> TokenStream {
        let mut code = TokenStream::new();
        while let Some(follower) = self.direct.nesting.followers[index] {
            let label = self.label();
            self.route(&[follower], quote!(break #label;));
            let tests = self.tests(index);
            code.extend(quote!(#label: { #tests }));
            index = follower;
        }
        code.extend(self.tests(index));
        code
    }

    fn tests(&mut self, index: usize) -> TokenStream {
        let state = &self.direct.states[index];
        if let Some(text) = &state.text {
            return self.text(text);
        }
        let mut code =
            state.stays.as_ref().map(|stays| self.self_loops.skip(stays)).unwrap_or_default();
        if state.stays_on_wide(index) {
            // In non-Latin text the self-loop would be tried, and fail, at every character.
            code = quote!(if let __mm::Some(0..=127) = __bytes.get(__at) { #code });
        }
        let Arms { listed, otherwise } = &state.bytes;
        let is_end_apart = *otherwise != Next::Edge(Edge::Stop(state.at_end));
        let (otherwise, at_end) = (self.next(state, *otherwise), self.exits.take(state.at_end));
        if listed.is_empty() && !is_end_apart {
            return quote!(#code #otherwise);
        }
        // The scanner has read the first byte already.
        let is_first = state.is_start && self.direct.nesting.sites[index] == 1 && code.is_empty();
        let byte = if is_first { quote!(__mm::Some(&__first)) } else { quote!(__bytes.get(__at)) };
        if state.has_many_arms() {
            let dispatch = self.dispatch(state, otherwise);
            return quote!(#code match #byte { __mm::Some(&__byte) => { #dispatch } __mm::None => { #at_end } });
        }
        let values: Vec<TokenStream> = listed.iter().map(|arm| pattern(&arm.0)).collect();
        let bodies: Vec<TokenStream> = listed.iter().map(|arm| self.next(state, arm.1)).collect();
        let at_end = is_end_apart.then_some(at_end).into_iter();
        quote! {
            #code
            match #byte {
                #(__mm::Some(#values) => { #bodies })*
                #(__mm::None => { #at_end })*
                _ => { #otherwise }
            }
        }
    }

    /// One comparison for a run of states.
    fn text(&mut self, text: &Text) -> TokenStream {
        let len = number(text.bytes.len());
        let otherwise: Exit = self.direct.on_other_text(text);
        let test: TokenStream = if otherwise == Exit::Defer {
            let bytes = Literal::byte_string(&text.bytes);
            quote!(__mm::has_text(__bytes, __at, #bytes))
        } else {
            let words = text.bytes.chunks(8).zip(text.case.chunks(8)).zip([0_usize, 8]).map(
                |((bytes, case), skip)| {
                    let [word, ignored] = [bytes, case].map(|part| {
                        let mut padded = [0xFF; 8];
                        padded[..part.len()].copy_from_slice(part);
                        number(u64::from_le_bytes(padded))
                    });
                    let skip = (skip > 0).then(|| number(skip)).into_iter();
                    quote!(__mm::has_word(__bytes, __at #(+ #skip)*, #word, #ignored))
                },
            );
            quote!((#(#words)&&*))
        };
        let (otherwise, jump) = (self.exits.take(otherwise), self.jump(text.target));
        quote!(if !#test { #otherwise } __at += #len; #jump)
    }

    /// Chooses among many arms by `__byte`: names by a branch, and all others by a table.
    fn dispatch(&mut self, state: &State, otherwise: TokenStream) -> TokenStream {
        let names: Option<usize> = state.arm_of_names();
        let (mut name, mut arms) = (TokenStream::new(), TokenStream::new());
        for (arm, (bytes, next)) in state.bytes.listed.iter().enumerate() {
            let body = self.next(state, *next);
            if names == Some(arm) {
                let mut set = [false; 256];
                bytes.iter().for_each(|&byte| set[byte] = true);
                let test = self.self_loops.has(&set, quote!(__byte));
                name = quote!(if #test { #body });
            } else {
                // The compiler makes a table of single values, but would test each range by a branch.
                let bytes = bytes.iter().copied().map(number);
                arms.extend(quote!(#(#bytes)|* => { #body }));
            }
        }
        quote!(#name match __byte { #arms _ => { #otherwise } })
    }

    fn next(&mut self, state: &State, next: Next) -> TokenStream {
        match (next, &state.wide) {
            (Next::Edge(edge), _) => self.edge(state, edge, quote!(1)),
            (Next::Fork, _) => state.fork.iter().map(|fork| self.fork(fork)).collect(),
            (Next::Decode, None) => self.exits.take(Exit::Defer),
            (Next::Decode, Some(Arms { listed, otherwise })) => {
                let mut arms: Vec<(Vec<usize>, TokenStream)> = Vec::new();
                for (classes, edge) in listed.iter().chain([&(Vec::new(), *otherwise)]) {
                    arms.push((classes.clone(), self.edge(state, *edge, quote!(__width))));
                }
                let choice = choose(quote!(__class), arms);
                quote!(let (__class, __width) = __mm::Classes::read(__CLASSES, __bytes, __at); #choice)
            }
        }
    }

    fn fork(&mut self, fork: &Fork) -> TokenStream {
        let (context, contexts) =
            (quote!(__mm::Tables::context_before(&__TABLES, __bytes, __at)), number(CONTEXTS));
        let subject = match (fork.by_start, fork.by_context) {
            (true, true) => quote!(__condition as __mm::usize * #contexts + #context),
            (true, false) => quote!(__condition),
            (false, _) => context,
        };
        choose(subject, fork.arms.iter().map(|arm| (arm.0.clone(), self.jump(arm.1))).collect())
    }

    fn edge(&mut self, from: &State, edge: Edge, width: TokenStream) -> TokenStream {
        let target = match edge {
            Edge::Stop(exit) => return self.exits.take(exit),
            Edge::Go(target) => target,
        };
        let may_fail = self.direct.states[target].accepts.is_none_or(|action| action == DEFER);
        let noted =
            from.accepts.filter(|_| self.direct.notes_accepts && may_fail).map(number).into_iter();
        let jump = self.jump(target);
        quote!(#(__last = #noted; __last_end = __at;)* __at += #width; #jump)
    }
}
