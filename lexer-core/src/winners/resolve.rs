//! Rule resolution: gives each set of accepting rules its winner, finds the rules that never win,
//! and minimises the result.

use crate::automata::context::CONTEXTS;
use crate::automata::dfa::{Dfa, StateId};
use crate::automata::hopcroft;
use crate::automata::lookahead::{Lookahead, RuleSet};
use crate::automata::subsets::Subsets;
use crate::diagnostic::list;
use crate::patterns::{Program, Role};
use crate::previous::Previous;
use crate::support::order;
use crate::winners::precedence::Precedence;
use crate::{Diagnostic, DiagnosticKind, Grammar, Site};

/// What a state of the minimal DFA accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Accept {
    Nothing,
    Rule(usize),
    /// Whatever the lookahead DFA decides from this state.
    Decide(StateId),
}

/// The minimal automaton.
#[derive(Clone, Debug)]
pub(crate) struct Minimal {
    /// Labels are states of `lookahead`.
    pub dfa: Dfa,
    pub starts: Vec<[StateId; CONTEXTS.len()]>,
    /// The twins of `starts`, for a leading byte-order mark. There are none if no rule names it.
    pub mark_starts: Vec<[StateId; CONTEXTS.len()]>,
    /// A label is one more than the winning rule.
    pub lookahead: Dfa,
    /// For each state of `dfa`.
    pub accepts: Vec<Accept>,
}

impl Minimal {
    /// `winners` has an entry for each of `lookahead.sets`.
    pub fn new(
        subsets: &Subsets,
        lookahead: &Lookahead,
        winners: &[Option<usize>],
        precedence: &Precedence,
    ) -> Self {
        // The lookahead DFA is minimised first, because its states are the main DFA's labels.
        let mut decided = lookahead.dfa.clone();
        for label in &mut decided.labels {
            *label =
                winners[*label as usize].map_or(0, |rule| precedence.stand_ins[rule] as u32 + 1);
        }
        let (decided, renamed) = hopcroft::minimise(&decided);

        let mut dfa = subsets.dfa.clone();
        for label in &mut dfa.labels {
            *label = renamed[lookahead.starts[*label as usize] as usize];
        }
        let (dfa, renamed) = hopcroft::minimise(&dfa);

        let starts =
            subsets.starts.iter().map(|row| row.map(|state| renamed[state as usize])).collect();
        let mut minimal = Minimal {
            dfa,
            starts,
            mark_starts: Vec::new(),
            lookahead: decided,
            accepts: Vec::new(),
        };
        let decisions: Vec<Accept> =
            (0..minimal.lookahead.len() as StateId).map(|s| minimal.decision(s)).collect();
        minimal.accepts =
            minimal.dfa.labels.iter().map(|&label| decisions[label as usize]).collect();
        minimal
    }

    pub fn accept(&self, state: StateId) -> Accept {
        self.accepts[state as usize]
    }

    /// What a state of the lookahead DFA has decided so far.
    pub fn decision(&self, state: StateId) -> Accept {
        if !self.lookahead.is_settled(state) {
            return Accept::Decide(state);
        }
        self.at_end(state).map_or(Accept::Nothing, Accept::Rule)
    }

    /// The states of the lookahead DFA that a scan can reach.
    pub fn undecided(&self) -> Vec<StateId> {
        self.lookahead.reachable(self.accepts.iter().filter_map(|accept| match *accept {
            Accept::Decide(state) => Some(state),
            _ => None,
        }))
    }

    /// The winner if the input ends in a state of the lookahead DFA.
    pub fn at_end(&self, state: StateId) -> Option<usize> {
        (self.lookahead.label(state) as usize).checked_sub(1)
    }
}

/// The winner of each set, if it has one.
pub(crate) fn winners(
    grammar: &Grammar,
    precedence: &Precedence,
    sets: &[RuleSet],
) -> Vec<Option<usize>> {
    sets.iter().map(|set| precedence.winner(grammar, set)).collect()
}

/// Reports the rules that can never give a token. A rule in an ambiguous set is not one of them.
pub(crate) fn check_reachable(
    grammar: &Grammar,
    programs: &[Program],
    precedence: &Precedence,
    sets: &[RuleSet],
    winners: &[Option<usize>],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut wins = vec![false; grammar.rules.len()];
    let mut shadows_of: Vec<Vec<usize>> = vec![Vec::new(); grammar.rules.len()];
    for (set, winner) in sets.iter().zip(winners) {
        for &rule in &set.rules {
            match *winner {
                Some(winner) if precedence.outcomes[winner] != precedence.outcomes[rule] => {
                    order::insert(&mut shadows_of[rule], winner)
                }
                _ => wins[rule] = true,
            }
        }
    }
    let built = programs.iter().filter(|program| program.role == Role::Match);
    for index in built.map(|program| program.rule).filter(|&rule| !wins[rule]) {
        let rule = &grammar.rules[index];
        let shadows = &shadows_of[index];
        let counts = |name: &String| grammar.previous.class_of(name).is_some();
        let Previous { after, not_after } = &rule.previous;
        let reason = if !after.is_empty() && !after.iter().any(counts) {
            "it applies only after trivia, which never counts as the token before\nhelp: name the tokens that come before the trivia".to_owned()
        } else if !after.is_empty() && after.iter().all(|name| not_after.contains(name)) {
            "it must come after a token that it must not come after".to_owned()
        } else if shadows.is_empty() {
            "its language is empty\nhelp: no text fits its pattern together with its assertions and arguments".to_owned()
        } else {
            let labels: Vec<String> =
                shadows.iter().map(|&shadow| grammar.rules[shadow].label()).collect();
            let needed =
                shadows.iter().map(|&s| precedence.priority(grammar, s)).max().unwrap_or(0);
            format!(
                "every text it matches goes to {}\nhelp: remove it, or give it {}",
                list(&labels),
                grammar.dialect.priority(needed.saturating_add(1)),
            )
        };
        let message = format!("{} can never match: {reason}", rule.label());
        diagnostics.push(Diagnostic::new(DiagnosticKind::NeverMatches, Site::Rule(index), message));
    }
}
