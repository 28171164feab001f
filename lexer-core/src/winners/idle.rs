//! Finds a rule with a condition on the token before that only repeats another rule.

use crate::automata::lookahead::RuleSet;
use crate::diagnostic::{Warning, WarningKind};
use crate::winners::precedence::Precedence;
use crate::{Grammar, Site};

/// Suggested unless a rival has more, so that a longer keyword can be added later.
const AMPLE_PRIORITY: usize = 100;

/// Warns of each such rule that loses to a keyword, which it was no doubt meant to beat.
pub(crate) fn warnings(
    grammar: &Grammar,
    precedence: &Precedence,
    sets: &[RuleSet],
    winners: &[Option<usize>],
) -> Vec<Warning> {
    let outcomes: &[usize] = &precedence.outcomes;
    // For each rule that may be idle, the strongest rule that beats it.
    let mut rivals: Vec<Option<usize>> = vec![None; grammar.rules.len()];
    let mut is_idle: Vec<bool> = grammar
        .rules
        .iter()
        .map(|rule| rule.previous.is_stated() && rule.captures.is_empty())
        .collect();
    for (set, winner) in sets.iter().zip(winners) {
        let Some(winner) = *winner else { continue };
        for &rule in &set.rules {
            if !is_idle[rule] {
                continue;
            } else if outcomes[winner] != outcomes[rule] {
                let both = rivals[rule].into_iter().chain([winner]);
                rivals[rule] = both.max_by_key(|&rival| precedence.priority(grammar, rival));
                continue;
            }
            let others = set.rules.iter().copied().filter(|&other| other != rule);
            let without =
                precedence.winner(grammar, &RuleSet { start: set.start, rules: others.collect() });
            is_idle[rule] = without.is_some_and(|other| outcomes[other] == outcomes[rule]);
        }
    }
    let warn = |rule: usize| {
        let rival: usize = rivals[rule].filter(|_| is_idle[rule])?;
        let priority: usize =
            precedence.priority(grammar, rival).saturating_add(1).max(AMPLE_PRIORITY);
        let message = format!(
            "this rule changes nothing, since {} and its like still win where the condition holds\n\
             help: to make it win over them all, give it {}",
            grammar.rules[rival].label(),
            grammar.dialect.priority(priority)
        );
        Some(Warning { kind: WarningKind::NeverWins, site: Site::Rule(rule), message })
    };
    (0..grammar.rules.len()).filter_map(warn).collect()
}
