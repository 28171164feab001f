//! What to tell the user to do about an ambiguity.

use crate::Grammar;
use crate::advice::Dialect;
use crate::patterns::tree::{Forest, Tree};
use crate::patterns::{Patterns, Program};
use crate::winners::precedence::Precedence;

/// The characters beyond ASCII that fold together with an ASCII letter.
const ODD_CASES: [(char, &str); 2] =
    [('ſ', "`ſ` for `s`"), ('\u{212A}', "the Kelvin sign for `k`")];

/// How to settle a conflict among `rules`, which are in order.
pub(super) fn by_priority(grammar: &Grammar, precedence: &Precedence, rules: &[usize]) -> String {
    let highest = rules.iter().map(|&rule| precedence.priority(grammar, rule)).max();
    let priority: String = grammar.dialect.priority(highest.unwrap_or(0).saturating_add(1));
    match (rules, grammar.dialect.ties_first()) {
        // The rule with the longer shortest match is usually the special case. Here it comes
        // second, so source order would quietly choose the wrong one.
        (&[a, b], Some((ties_first, _))) if precedence.shortest[a] < precedence.shortest[b] => {
            let (other, longer) = (grammar.rules[a].label(), grammar.rules[b].label());
            format!(
                "help: give {longer} {priority}, as its shortest match is the longer; {ties_first} \
                 would pick {other} here"
            )
        }
        ([_, _], Some((_, turn_on))) => format!(
            "help: give the one that should win {priority}, or {turn_on} to let the earlier rule win"
        ),
        _ => format!("help: give the one that should win {priority}"),
    }
}

/// A note if Unicode folding gives the rule `folded` a character that `other` never takes, which
/// keeps it from being the narrower of the two.
pub(super) fn for_folding(
    grammar: &Grammar,
    patterns: &Patterns,
    folded: usize,
    other: usize,
) -> Option<String> {
    let program = |rule: usize| patterns.programs.iter().find(|program| program.rule == rule);
    let (own, others): (&Program, &Program) = (program(folded)?, program(other)?);
    if !own.folded || grammar.dialect == Dialect::Logos {
        return None;
    }
    let forest: &Forest = &patterns.forest;
    let mut added: Vec<&str> = Vec::new();
    for (c, name) in ODD_CASES {
        let first_byte: u8 = c.encode_utf8(&mut [0; 4]).as_bytes()[0];
        let symbol: u32 = if forest.bytes { first_byte.into() } else { c.into() };
        // A class such as `\w` has the character with or without folding.
        let is_added: bool = takes(forest, &own.tree, symbol)
            && !takes(forest, &own.tree, symbol + 1)
            && !takes(forest, &others.tree, symbol);
        added.extend(is_added.then_some(name));
    }
    if added.is_empty() {
        return None;
    }
    let text: String = grammar.rules[folded].pattern.text();
    let grouped = || text.strip_prefix("(?i:")?.strip_suffix(')');
    let word: &str = text.strip_prefix("(?i)").or_else(grouped).unwrap_or(&text);
    let ascii: &str = grammar.dialect.fold_ascii();
    let help: String = if word.chars().all(|c| c == '_' || c.is_alphanumeric()) {
        format!("write {}, since a token beats a regex", grammar.dialect.folded_token(word))
    } else {
        let token: String = grammar.dialect.folded_token("...");
        format!("fold with {ascii} alone, or write each word as {token}")
    };
    Some(format!(
        "\nnote: Unicode case folding lets {} take {}, so it is not a subset of the other rule\n\
         help: or {help}",
        grammar.rules[folded].label(),
        added.join(" and "),
    ))
}

/// Whether some set in `tree` holds `symbol`.
fn takes(forest: &Forest, tree: &Tree, symbol: u32) -> bool {
    match tree {
        Tree::Set(set) => {
            forest.sets[*set].iter().any(|&(low, high)| (low..=high).contains(&symbol))
        }
        Tree::Concat(parts) | Tree::Choice(parts) => parts.iter().any(|p| takes(forest, p, symbol)),
        Tree::Repeat { body, .. } => takes(forest, body, symbol),
        Tree::Assert(_) | Tree::Tag(_) => false,
    }
}
