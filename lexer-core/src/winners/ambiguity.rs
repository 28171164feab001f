//! Explains the sets of rules that have no winner, each pair once, with a text that shows it.

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::automata::dfa::{DEAD, Dfa, StateId};
use crate::automata::lookahead::{Lookahead, RuleSet};
use crate::automata::subsets::Subsets;
use crate::diagnostic::list;
use crate::patterns::Patterns;
use crate::support::order;
use crate::winners::precedence::Precedence;
use crate::winners::remedy;
use crate::{Diagnostic, DiagnosticKind, Grammar, Site};

/// Pairs grow with the square of the rules; nobody reads past this many.
const MOST_REPORTS: usize = 200;

pub(crate) struct Analysis<'a> {
    pub grammar: &'a Grammar,
    pub patterns: &'a Patterns,
    pub alphabet: &'a Alphabet,
    pub subsets: &'a Subsets,
    pub lookahead: &'a Lookahead,
    pub precedence: &'a Precedence,
    pub winners: &'a [Option<usize>],
}

struct Witness {
    rules: Vec<usize>,
    start: usize,
    text: Vec<ClassId>,
    /// The text after it, where the rules have conditions.
    following: Option<Vec<ClassId>>,
}

/// A breadth-first search that remembers how it reached each state.
struct Search<'a> {
    dfa: &'a Dfa,
    classes: &'a [ClassId],
    seen: Vec<bool>,
    parents: Vec<Option<(StateId, ClassId)>>,
}

impl<'a> Search<'a> {
    fn new(dfa: &'a Dfa, classes: &'a [ClassId]) -> Self {
        let mut seen = vec![false; dfa.len()];
        seen[DEAD as usize] = true;
        Search { dfa, classes, seen, parents: vec![None; dfa.len()] }
    }

    /// The states not seen before, shortest text first.
    fn from(&mut self, starts: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut order: Vec<StateId> = starts.into_iter().collect();
        order.retain(|&start| !std::mem::replace(&mut self.seen[start as usize], true));
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for &class in self.classes {
                let target = self.dfa.step(state, class);
                if !std::mem::replace(&mut self.seen[target as usize], true) {
                    self.parents[target as usize] = Some((state, class));
                    order.push(target);
                }
            }
            done += 1;
        }
        order
    }

    fn path(&self, state: StateId) -> Vec<ClassId> {
        let parent = |state: StateId| self.parents[state as usize];
        let steps = std::iter::successors(parent(state), |&(state, _)| parent(state));
        let mut path: Vec<ClassId> = steps.map(|(_, class)| class).collect();
        path.reverse();
        path
    }
}

impl Analysis<'_> {
    pub fn report(&self, diagnostics: &mut Vec<Diagnostic>) {
        if self.winners.iter().skip(1).all(Option::is_some) {
            return;
        }
        let examples: Vec<(u32, bool)> =
            (0..self.alphabet.len() as ClassId).map(|c| self.alphabet.example(c)).collect();
        let rank =
            |class: usize| u64::from(!examples[class].1) << 32 | u64::from(examples[class].0);
        let classes: Vec<ClassId> = order::by_key(examples.len(), &rank)
            .into_iter()
            .map(|class| class as ClassId)
            .collect();
        let printable = examples.iter().filter(|example| example.1).count();

        // An example of printable characters is preferred, if it is as short as any.
        let nicer = self.witnesses(&classes[..printable]);
        for shortest in &self.witnesses(&classes) {
            let as_short = |nice: &&Witness| {
                nice.rules == shortest.rules && nice.text.len() == shortest.text.len()
            };
            diagnostics.push(self.explain(nicer.iter().find(as_short).unwrap_or(shortest)));
        }
    }

    /// The first text over `classes` that shows each conflict, in the order of the rules.
    fn witnesses(&self, classes: &[ClassId]) -> Vec<Witness> {
        let mut found: Vec<Witness> = Vec::new();
        let mut texts = Search::new(&self.subsets.dfa, classes);
        let mut tails = Search::new(&self.lookahead.dfa, classes);
        let mut explained = vec![false; self.winners.len()];
        explained[0] = true;
        for state in texts.from(self.subsets.starts.iter().flatten().copied()) {
            let start = self.lookahead.starts[self.subsets.dfa.label(state) as usize];
            for tail in tails.from([start]) {
                let label = self.lookahead.dfa.label(tail);
                if self.winners[label as usize].is_some()
                    || std::mem::replace(&mut explained[label as usize], true)
                {
                    continue;
                }
                let set = &self.lookahead.sets[label];
                for rules in self.conflicts(set) {
                    let following =
                        (!self.lookahead.dfa.is_settled(start)).then(|| tails.path(tail));
                    if let Err(index) = found.binary_search_by(|known| known.rules.cmp(&rules)) {
                        found.insert(
                            index,
                            Witness { rules, start: set.start, text: texts.path(state), following },
                        );
                    }
                }
                if found.len() >= MOST_REPORTS {
                    return found;
                }
            }
        }
        found
    }

    /// The undecided pairs that keep a set from having a winner; or the whole set, if its rules
    /// beat one another in a circle.
    fn conflicts(&self, set: &RuleSet) -> Vec<Vec<usize>> {
        let compare = |a: usize, b: usize| self.precedence.compare(self.grammar, a, b);
        let rivals = |a: usize| {
            let outcomes = &self.precedence.outcomes;
            set.rules.iter().copied().filter(move |&b| outcomes[a] != outcomes[b])
        };
        let unbeaten: Vec<usize> = (set.rules.iter().copied())
            .filter(|&a| rivals(a).all(|b| compare(a, b).is_ge()))
            .take(MOST_REPORTS)
            .collect();
        if unbeaten.is_empty() {
            return vec![set.rules.clone()];
        }
        let ties = |a: usize| {
            rivals(a).filter(move |&b| compare(a, b).is_eq()).map(move |b| vec![a.min(b), a.max(b)])
        };
        unbeaten.into_iter().flat_map(ties).take(MOST_REPORTS).collect()
    }

    fn explain(&self, witness: &Witness) -> Diagnostic {
        let rules = witness.rules.as_slice();
        let labels: Vec<String> =
            rules.iter().map(|&rule| self.grammar.rules[rule].label()).collect();
        let text = self.quote(&witness.text);
        let mut place = match witness.following.as_deref() {
            None => String::new(),
            Some([]) => " at the end of the input".to_owned(),
            Some(following) => format!(" before {}", self.quote(following)),
        };
        if let Some(start) = self.grammar.describe_start(witness.start) {
            place += &format!(" {start}");
        }
        let verdict: String = match rules {
            [_, _] => format!("both match {text}{place}"),
            _ => format!("all match {text}{place}, and each loses to another"),
        };
        let mut message = format!("ambiguous rules: {} {verdict}\n", list(&labels));
        message += &remedy::by_priority(self.grammar, self.precedence, rules);
        if let [a, b] = *rules {
            let note = |folded: usize, other: usize| {
                remedy::for_folding(self.grammar, self.patterns, folded, other)
            };
            message += &note(a, b).or_else(|| note(b, a)).unwrap_or_default();
        }
        let (first, last) = (rules[0], rules[rules.len() - 1]);
        let remark = format!("{} is the other rule that matches {text}", labels[0]);
        Diagnostic {
            related: Some((Site::Rule(first), remark)),
            ..Diagnostic::new(DiagnosticKind::Ambiguous, Site::Rule(last), message)
        }
    }

    fn quote(&self, classes: &[ClassId]) -> String {
        let spell = |&class: &ClassId| match self.alphabet.spell(self.alphabet.example(class).0) {
            special if special == "\"" || special == "\\" => format!("\\{special}"),
            plain => plain,
        };
        format!("\"{}\"", classes.iter().map(spell).collect::<String>())
    }
}
