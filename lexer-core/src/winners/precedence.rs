//! Which of two rules wins a text that both match. `docs/matching.md` gives the order of the tests.

use std::cmp::Ordering;

use crate::Grammar;
use crate::advice::Dialect;
use crate::automata::lazy::Match;
use crate::automata::lookahead::{Lookahead, RuleSet};
use crate::automata::subsets::{Source, Subsets};
use crate::support::interner::Interner;

/// Which rules' languages include which.
///
/// Each state of the DFA gives a set of rules that accept together. One rule's language includes
/// another's exactly if it is in every such set that the other is in. So each rule starts with all
/// rules as its supersets, and each set that it is in strikes out the rules that are missing. A
/// rule that does not apply at a set's start is not counted as missing.
#[derive(Debug)]
struct Languages {
    /// The length of a row.
    words: usize,
    /// A row for each rule, with a bit for each rule that includes it.
    supersets: Vec<u64>,
}

impl Languages {
    fn new(grammar: &Grammar, sets: &[RuleSet]) -> Self {
        let (rules, words) = (grammar.rules.len(), grammar.rules.len().div_ceil(64));
        let mut absent: Vec<Option<Vec<u64>>> = vec![None; grammar.start_count_with_twins()];
        let mut supersets: Vec<u64> = vec![u64::MAX; rules * words];
        for set in sets {
            let bits: &Vec<u64> = absent[set.start].get_or_insert_with(|| {
                let (applying, mut bits) = (grammar.applying(set.start), vec![0; words]);
                for rule in (0..rules).filter(|&rule| !applying[rule]) {
                    bits[rule / 64] |= 1 << (rule % 64);
                }
                bits
            });
            let mut present: Vec<u64> = bits.clone();
            set.rules.iter().for_each(|&rule| present[rule / 64] |= 1 << (rule % 64));
            for &rule in &set.rules {
                let (row, present, mut word) =
                    (&mut supersets[rule * words..], present.as_slice(), 0);
                while word < words {
                    row[word] &= present[word];
                    word += 1;
                }
            }
        }
        Languages { words, supersets }
    }

    fn includes(&self, outer: usize, inner: usize) -> bool {
        self.supersets[inner * self.words + outer / 64] >> (outer % 64) & 1 == 1
    }
}

#[derive(Debug)]
pub(crate) struct Precedence {
    /// The first rule with the same outcome as each rule.
    pub outcomes: Vec<usize>,
    /// The rule that the minimal DFA names in place of each rule. Rules with one outcome share it,
    /// so that their states can merge. A rule with captures keeps its own name, because its lexeme
    /// is split in its own way.
    pub stand_ins: Vec<usize>,
    /// The characters in each rule's shortest match.
    pub shortest: Vec<usize>,
    /// The languages as sets of texts, and then with what stands before and after each text.
    /// `None` where no tie is settled by language, as the tables grow with the square of the rules.
    languages: Option<(Languages, Languages)>,
}

impl Precedence {
    /// `ungated` is the DFA in which assertions at the start of a rule always hold. It compares
    /// rules by their texts alone, whatever stands before them.
    pub fn new(
        grammar: &Grammar,
        source: Source<'_>,
        ungated: &Subsets,
        lookahead: &Lookahead,
    ) -> Self {
        let count = grammar.rules.len();
        let rules_of =
            |matches: &[Match]| matches.iter().map(|m| source.programs[m.program].rule).collect();
        let candidates = ungated.candidates.values().iter();
        let texts: Vec<RuleSet> =
            candidates.map(|c| RuleSet { start: c.start, rules: rules_of(&c.matches) }).collect();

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
            let callback: Option<usize> = rule.has_callback.then_some(index);
            let id = seen.intern(&(&rule.name, &rule.change, rule.more, callback));
            firsts.resize(seen.len(), index);
            outcomes.push(firsts[id as usize]);
        }
        let is_plain = |rule: usize| grammar.rules[rule].captures.is_empty();
        let stand_in = |rule: usize| {
            if is_plain(rule) && is_plain(outcomes[rule]) { outcomes[rule] } else { rule }
        };
        let by_language: bool = !grammar.ties_first && grammar.dialect != Dialect::Logos;
        let languages = by_language.then(|| {
            (Languages::new(grammar, &texts), Languages::new(grammar, lookahead.sets.values()))
        });
        Precedence { stand_ins: (0..count).map(stand_in).collect(), outcomes, shortest, languages }
    }

    /// The priority that a rule states, or counts as having.
    pub fn priority(&self, grammar: &Grammar, rule: usize) -> usize {
        grammar.rules[rule].priority.unwrap_or(self.shortest[rule].saturating_mul(2))
    }

    /// `Greater` if `a` beats `b`, and `Equal` if nothing tells them apart.
    pub fn compare(&self, grammar: &Grammar, a: usize, b: usize) -> Ordering {
        let (first, second) = (&grammar.rules[a], &grammar.rules[b]);
        let by_priority = match first.priority.or(second.priority) {
            Some(_) => self.priority(grammar, a).cmp(&self.priority(grammar, b)),
            None => Ordering::Equal,
        };
        if grammar.ties_first {
            return by_priority.then(b.cmp(&a));
        } else if grammar.dialect == Dialect::Logos {
            return by_priority.then(first.earlier_priority.cmp(&second.earlier_priority));
        }
        by_priority
            .then(first.literal.cmp(&second.literal))
            .then_with(|| self.by_language(a, b))
            .then(first.previous.is_stated().cmp(&second.previous.is_stated()))
            .then(second.in_every_mode.cmp(&first.in_every_mode))
    }

    /// The narrower language wins. Between equal languages, the narrower conditions win.
    fn by_language(&self, a: usize, b: usize) -> Ordering {
        let Some((texts, in_context)) = &self.languages else { return Ordering::Equal };
        let inside = |of: &Languages| (of.includes(b, a), of.includes(a, b));
        let (a_inside, b_inside) = match inside(texts) {
            (true, true) => inside(in_context),
            unequal => unequal,
        };
        a_inside.cmp(&b_inside)
    }

    /// The first rule of `set` that beats every rule with another outcome. Among several with one
    /// outcome, which may differ in their captures, one that beats the others is preferred.
    pub fn winner(&self, grammar: &Grammar, set: &RuleSet) -> Option<usize> {
        let beats = |a: usize, b: usize| self.compare(grammar, a, b).is_gt();
        let holds = |a: usize, b: usize| self.outcomes[a] == self.outcomes[b] || beats(a, b);
        // Trying the strongest rule first refutes most others at once.
        let strongest = set
            .rules
            .iter()
            .copied()
            .reduce(|best, other| if beats(other, best) { other } else { best })?;
        let wins = |&a: &usize| holds(a, strongest) && set.rules.iter().all(|&b| holds(a, b));
        let mut winners = set.rules.iter().copied().filter(wins);
        let first = winners.next()?;
        if grammar.rules[first].captures.is_empty() {
            return Some(first);
        }
        Some(winners.fold(first, |best, other| if beats(other, best) { other } else { best }))
    }
}
