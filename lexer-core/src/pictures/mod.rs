//! Pictures of the stages, as DOT or Mermaid.

mod graph;
mod symbols;

use std::fmt;

use regex_syntax::hir::{Look, LookSet};

use crate::Automaton;
use crate::automata::alphabet::ClassId;
use crate::automata::context::{CONTEXTS, Context};
use crate::automata::dfa::{DEAD, Dfa, StateId};
use crate::automata::thompson::State;
use crate::grammar::ModeChange;
use crate::patterns::Role;
use crate::pictures::graph::{Graph, Node};
use crate::support::order;

/// A stage of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// After Thompson's construction.
    EpsilonNfa,
    /// After ε-removal.
    Nfa,
    /// After the subset construction.
    Dfa,
    /// After Hopcroft's minimisation.
    MinimalDfa,
}

impl Stage {
    /// Every stage, in order.
    pub const ALL: &'static [Stage] =
        &[Stage::EpsilonNfa, Stage::Nfa, Stage::Dfa, Stage::MinimalDfa];

    /// A name for files: `epsilon-nfa`, `nfa`, `dfa` or `minimal-dfa`.
    pub fn slug(self) -> &'static str {
        ["epsilon-nfa", "nfa", "dfa", "minimal-dfa"][self as usize]
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["ε-NFA", "NFA", "DFA", "minimal DFA"][*self as usize])
    }
}

/// A language for pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// For Graphviz.
    Dot,
    /// A Mermaid flowchart.
    Mermaid,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Format] = &[Format::Dot, Format::Mermaid];

    /// The usual file extension: `dot` or `mmd`.
    pub fn extension(self) -> &'static str {
        ["dot", "mmd"][self as usize]
    }
}

impl Automaton {
    /// The states of a stage. A DFA's dead state is not counted, nor drawn.
    pub fn state_count(&self, stage: Stage) -> usize {
        match stage {
            Stage::EpsilonNfa => self.epsilon_nfa.states.len(),
            Stage::Nfa => self.nfa.moves.len(),
            Stage::Dfa => self.subsets.dfa.len() - 1,
            Stage::MinimalDfa => self.minimal.dfa.len() - 1,
        }
    }

    /// A picture of a stage.
    ///
    /// An NFA has a start for each pattern, and a DFA one for each mode. An accepting state is
    /// named for its token, with `?` after a name that depends on the text that follows, and
    /// in a DFA with its change of mode, if any. States are numbered in the order that the starts
    /// reach them.
    pub fn draw(&self, stage: Stage, format: Format) -> String {
        let graph = match stage {
            Stage::EpsilonNfa => self.epsilon_nfa_graph(),
            Stage::Nfa => self.nfa_graph(),
            Stage::Dfa => self.dfa_graph(&self.subsets.dfa, &self.subsets.starts, &|label| {
                let winner = |label: u32| self.winners[label as usize];
                self.outcome(&self.lookahead.dfa, self.lookahead.starts[label as usize], &winner)
            }),
            Stage::MinimalDfa => {
                let starts = [self.minimal.starts.as_slice(), &self.minimal.mark_starts].concat();
                self.dfa_graph(&self.minimal.dfa, &starts, &|label| {
                    self.outcome(&self.minimal.lookahead, label, &|label| {
                        (label as usize).checked_sub(1)
                    })
                })
            }
        };
        let graph = graph.renumbered();
        match format {
            Format::Dot => graph.dot(&stage.to_string()),
            Format::Mermaid => graph.mermaid(),
        }
    }

    fn epsilon_nfa_graph(&self) -> Graph {
        let nfa = &self.epsilon_nfa;
        let mut graph = self.with_program_starts(&nfa.starts);
        for (index, state) in nfa.states.iter().enumerate() {
            let accepts = (*state == State::Accept).then(|| self.program_name(nfa.owners[index]));
            graph.nodes.push(Node { accepts });
            let mut edge =
                |next: u32, label: String| graph.edges.push((index, next as usize, label));
            match *state {
                State::Step { set, next } => {
                    edge(next, self.class_text(self.alphabet.members(set)))
                }
                State::Split(ref nexts) => nexts.iter().for_each(|&next| edge(next, "ε".into())),
                State::Assert { look, next } => edge(next, format!("ε {}", look_text(look))),
                State::Tag { next, .. } => edge(next, "ε".into()),
                State::Accept => {}
            }
        }
        graph
    }

    fn nfa_graph(&self) -> Graph {
        let mut graph = self.with_program_starts(&self.nfa.starts);
        for (index, moves) in self.nfa.moves.iter().enumerate() {
            let accepting = moves.iter().filter(|step| step.step.is_none());
            let mut gates: Vec<String> = Vec::new();
            accepting.for_each(|step| order::insert(&mut gates, gate_text(step.gate)));
            let accepts = (!gates.is_empty()).then(|| {
                let name = self.program_name(self.nfa.owners[index]);
                if gates.contains(&String::new()) {
                    name
                } else {
                    format!("{name} at {}", Vec::from_iter(gates).join(" or "))
                }
            });
            graph.nodes.push(Node { accepts });
            for step in moves {
                if let Some((set, next)) = step.step {
                    let symbols = self.class_text(self.alphabet.members(set));
                    let label = format!("{} {symbols}", gate_text(step.gate));
                    graph.edges.push((index, next as usize, label.trim_start().to_owned()));
                }
            }
        }
        graph
    }

    fn with_program_starts(&self, starts: &[u32]) -> Graph {
        let start = |(program, &state): (usize, &u32)| (state as usize, self.program_name(program));
        Graph { starts: starts.iter().enumerate().map(start).collect(), ..Graph::default() }
    }

    fn dfa_graph(
        &self,
        dfa: &Dfa,
        starts: &[[StateId; CONTEXTS.len()]],
        accepts: &dyn Fn(u32) -> Option<String>,
    ) -> Graph {
        let mut graph = Graph::default();
        for (start, row) in starts.iter().enumerate() {
            let is_real = |context: &Context| {
                *context == Context::Edge || self.alphabet.contexts.contains(context)
            };
            let real: Vec<Context> = CONTEXTS.into_iter().filter(is_real).collect();
            let by_state = order::groups(
                &real.iter().map(|&context| row[context as usize]).collect::<Vec<StateId>>(),
            );
            let (mode, class) = self.grammar.mode_and_class(start);
            let mut name = self.grammar.modes.get(mode).cloned().unwrap_or_default();
            if class > 0 {
                name += &format!(" after {}", self.grammar.previous.members(class).join(", "));
            }
            if start >= self.grammar.start_count() {
                name += " at a leading byte-order mark";
            }
            for (state, indices) in by_state.iter().filter(|group| group.0 != DEAD) {
                let contexts: Vec<Context> =
                    indices.iter().map(|&index| real[index as usize]).collect();
                let label = if by_state.len() > 1 {
                    format!("{name} {}", contexts_text(&contexts))
                } else {
                    name.clone()
                };
                graph.starts.push((*state as usize - 1, label.trim_start().to_owned()));
            }
        }
        for state in 1..dfa.len() {
            graph.nodes.push(Node { accepts: accepts(dfa.labels[state]) });
            for (target, classes) in order::groups(dfa.row(state as StateId)) {
                if target != DEAD {
                    graph.edges.push((state - 1, target as usize - 1, self.class_text(&classes)));
                }
            }
        }
        graph
    }

    /// The tokens that a state of a lookahead DFA can decide on.
    fn outcome(
        &self,
        lookahead: &Dfa,
        start: StateId,
        winner: &dyn Fn(u32) -> Option<usize>,
    ) -> Option<String> {
        let rule = |state: StateId| winner(lookahead.label(state));
        if lookahead.is_settled(start) {
            return rule(start).map(|rule| self.rule_name(rule) + &self.change_text(rule));
        }
        let mut names: Vec<String> = Vec::new();
        for rule in lookahead.reachable([start]).into_iter().filter_map(rule) {
            order::insert(&mut names, self.rule_name(rule) + "?" + &self.change_text(rule));
        }
        (!names.is_empty()).then(|| names.join(" "))
    }

    fn rule_name(&self, rule: usize) -> String {
        self.grammar.rules[rule].name.clone().unwrap_or_else(|| "skip".to_owned())
    }

    fn change_text(&self, rule: usize) -> String {
        match &self.grammar.rules[rule].change {
            Some(ModeChange::Push(mode)) => format!(" (push {mode})"),
            Some(ModeChange::Goto(mode)) => format!(" (goto {mode})"),
            Some(ModeChange::Pop) => " (pop)".to_owned(),
            None => String::new(),
        }
    }

    fn program_name(&self, program: usize) -> String {
        let program = &self.patterns.programs[program];
        let role = match program.role {
            Role::Match => "",
            Role::Except => " except",
            Role::FollowedBy => " followed_by",
            Role::NotFollowedBy => " not_followed_by",
        };
        self.rule_name(program.rule) + role
    }

    fn class_text(&self, classes: &[ClassId]) -> String {
        symbols::label(&self.alphabet, classes)
    }
}

/// What precedes a token that starts in a state, as in `at the start or after \n`.
fn contexts_text(contexts: &[Context]) -> String {
    let before = |context: &Context| match context {
        Context::Edge => None,
        Context::LineFeed => Some("\\n"),
        Context::CarriageReturn => Some("\\r"),
        Context::AsciiWord => Some("ASCII \\w"),
        Context::UnicodeWord => Some("non-ASCII \\w"),
        Context::Other => Some("other text"),
    };
    let after = contexts.iter().filter_map(before).collect::<Vec<_>>().join(", ");
    let after = after.replace("ASCII \\w, non-ASCII \\w", "\\w");
    match (contexts.contains(&Context::Edge), after.is_empty()) {
        (true, true) => "at the start".to_owned(),
        (true, false) => format!("at the start or after {after}"),
        (false, _) => format!("after {after}"),
    }
}

fn gate_text(gate: LookSet) -> String {
    gate.iter().map(look_text).collect::<Vec<_>>().join(" ")
}

fn look_text(look: Look) -> String {
    regex_syntax::hir::Hir::look(look).to_string()
}
