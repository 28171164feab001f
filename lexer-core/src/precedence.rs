//! Which of two rules wins a text that both match.

use std::cmp::Ordering;
use std::sync::{Mutex, PoisonError};

use crate::Grammar;
use crate::interner::Interner;
use crate::lookahead::{Lookahead, RuleSet};
use crate::subsets::{Source, Subsets};

/// The languages of the rules, as the sets of rules that accept together. One language is inside
/// another if its rule is never in a set without the other.
#[derive(Debug)]
struct Languages {
    sets: Vec<RuleSet>,
    sets_of: Vec<Vec<usize>>,
}

impl Languages {
    fn new(sets: Vec<RuleSet>, rules: usize) -> Self {
        let mut sets_of: Vec<Vec<usize>> = vec![Vec::new(); rules];
        for (index, set) in sets.iter().enumerate() {
            set.rules.iter().for_each(|&rule| sets_of[rule].push(index));
        }
        Languages { sets, sets_of }
    }

    fn includes(&self, mode: usize, outer: usize, inner: usize) -> bool {
        let mut sets = self.sets_of[inner].iter().map(|&index| &self.sets[index]);
        sets.all(|set| set.mode != mode || set.rules.binary_search(&outer).is_ok())
    }
}

/// Pairs of rules, and which of each has the narrower language.
type Answers = (Interner<(usize, usize)>, Vec<Ordering>);

#[derive(Debug)]
pub(crate) struct Precedence {
    /// The first rule with the same outcome as each rule.
    pub outcomes: Vec<usize>,
    /// The characters in each rule's shortest match.
    shortest: Vec<usize>,
    texts: Languages,
    /// As `texts`, but counting what stands before and after the text.
    in_context: Languages,
    /// A cache of `by_language`, behind a lock so that an `Automaton` is `Sync`.
    narrower: Mutex<Answers>,
}

impl Precedence {
    /// `ungated` is the DFA in which assertions at the start of a rule always hold.
    pub fn new(
        grammar: &Grammar,
        source: Source<'_>,
        ungated: &Subsets,
        lookahead: &Lookahead,
    ) -> Self {
        let count = grammar.rules.len();
        let rules_of =
            |matches: &[(usize, u8)]| matches.iter().map(|m| source.programs[m.0].rule).collect();
        let candidates = ungated.candidates.values().iter();
        let texts: Vec<RuleSet> =
            candidates.map(|c| RuleSet { mode: c.mode, rules: rules_of(&c.matches) }).collect();

        let mut shortest = vec![usize::MAX; count];
        for (&label, &depth) in ungated.dfa.labels.iter().zip(&ungated.depths) {
            for &rule in &texts[label as usize].rules {
                shortest[rule] = shortest[rule].min(depth);
            }
        }

        let mut seen = Interner::default();
        let mut firsts: Vec<usize> = Vec::new();
        let mut outcomes: Vec<usize> = Vec::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let id = seen.intern(&(&rule.name, &rule.change, rule.has_callback.then_some(index)));
            firsts.resize(seen.len(), index);
            outcomes.push(firsts[id as usize]);
        }
        Precedence {
            outcomes,
            shortest,
            texts: Languages::new(texts, count),
            in_context: Languages::new(lookahead.sets.values().to_vec(), count),
            narrower: Mutex::default(),
        }
    }

    /// The priority that a rule states, or counts as having.
    pub fn priority(&self, grammar: &Grammar, rule: usize) -> usize {
        grammar.rules[rule].priority.unwrap_or(self.shortest[rule].saturating_mul(2))
    }

    /// `Greater` if `a` beats `b`, and `Equal` if nothing tells them apart.
    pub fn compare(&self, grammar: &Grammar, mode: usize, a: usize, b: usize) -> Ordering {
        let (first, second) = (&grammar.rules[a], &grammar.rules[b]);
        let by_priority = match first.priority.or(second.priority) {
            Some(_) => self.priority(grammar, a).cmp(&self.priority(grammar, b)),
            None => Ordering::Equal,
        };
        if grammar.ties_first {
            return by_priority.then(b.cmp(&a));
        }
        by_priority.then(first.literal.cmp(&second.literal)).then_with(|| {
            let mut cache = self.narrower.lock().unwrap_or_else(PoisonError::into_inner);
            let (pairs, answers) = &mut *cache;
            let pair = pairs.intern(&(a, b)) as usize;
            if pair == answers.len() {
                answers.push(self.by_language(mode, a, b));
            }
            answers[pair]
        })
    }

    /// The narrower language wins. Between equal languages, the narrower conditions win.
    fn by_language(&self, mode: usize, a: usize, b: usize) -> Ordering {
        let inside = |of: &Languages| (of.includes(mode, b, a), of.includes(mode, a, b));
        let (a_inside, b_inside) = match inside(&self.texts) {
            (true, true) => inside(&self.in_context),
            unequal => unequal,
        };
        a_inside.cmp(&b_inside)
    }

    /// The first rule of `set` that beats every rule with another outcome. Among several with one
    /// outcome, which may differ in their captures, one that beats the others is preferred.
    pub fn winner(&self, grammar: &Grammar, set: &RuleSet) -> Option<usize> {
        let beats = |a: usize, b: usize| self.compare(grammar, set.mode, a, b).is_gt();
        let wins = |&a: &usize| {
            set.rules.iter().all(|&b| self.outcomes[a] == self.outcomes[b] || beats(a, b))
        };
        let mut winners = set.rules.iter().copied().filter(wins);
        let first = winners.next()?;
        if grammar.rules[first].captures.is_empty() {
            return Some(first);
        }
        Some(winners.fold(first, |best, other| if beats(other, best) { other } else { best }))
    }
}
