//! Any patterns give diagnostics or an automaton, never a panic; and the automaton agrees with
//! the oracle.
//!
//! The data is a byte of options, a line of input, and then a line for each pattern, whose first
//! character says what it is for.

#![no_main]

use differential::oracle::Oracle;
use differential::random::{Kind, RuleSpec, Spec};
use lexer_core::__private::Plan;
use lexer_core::{Format, Grammar, Rule, Stage};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&options, rest)) = data.split_first() else { return };
    let Ok(text) = str::from_utf8(rest) else { return };
    let mut lines = text.split('\n');
    let input = lines.next().unwrap_or_default().replace('~', "\n");
    let patterns: Vec<(&str, &str)> =
        lines.filter_map(|line| line.split_at_checked(1)).take(6).collect();
    if options & 1 == 0 {
        against_oracle(options, &patterns, input.trim_start_matches('\u{FEFF}'));
    } else {
        without_panic(options, &patterns, &input);
    }
});

fn against_oracle(options: u8, patterns: &[(&str, &str)], input: &str) {
    let mut spec = Spec { bytes: options & 2 != 0, ..Spec::default() };
    for &(role, pattern) in patterns {
        let text = Some(pattern.to_owned());
        match (role, spec.rules.last_mut()) {
            (">", Some(rule)) => rule.followed_by = text,
            ("!", Some(rule)) => rule.not_followed_by = text,
            ("-", Some(rule)) => rule.except = text,
            _ => spec.rules.push(RuleSpec {
                name: format!("R{}", spec.rules.len()),
                kind: if role == " " { Kind::Skip } else { Kind::Regex },
                pattern: pattern.to_owned(),
                ignore_case: role == "i",
                modes: vec![0],
                ..RuleSpec::default()
            }),
        }
    }
    if let Ok(automaton) = spec.grammar().build() {
        Oracle::new(&spec).check(&spec, &automaton, input.as_bytes());
    }
}

/// What the oracle lacks: subpatterns, byte patterns, ASCII folding, and ties settled by language.
fn without_panic(options: u8, patterns: &[(&str, &str)], input: &str) {
    let mut grammar = if options & 2 == 0 { Grammar::new() } else { Grammar::new().bytes() };
    let mut rules: u16 = 0;
    for &(role, pattern) in patterns {
        let name = format!("R{rules}");
        let rule = match role {
            "a" | "b" => {
                grammar = grammar.subpattern(role, pattern);
                continue;
            }
            "t" => Rule::token(&name, pattern).ignore_case(),
            "x" => Rule::regex(&name, pattern.as_bytes()),
            "i" => Rule::regex(&name, pattern).ignore_ascii_case(),
            "c" => Rule::regex(&name, pattern).capture("a"),
            "p" => Rule::regex(&name, pattern).priority(3),
            _ => Rule::regex(&name, pattern),
        };
        (grammar, rules) = (grammar.rule(rule), rules + 1);
    }
    let Ok(automaton) = grammar.build() else { return };
    let mut end = if input.starts_with('\u{FEFF}') { None } else { Some(0) };
    for token in automaton.scan(input) {
        assert!(end.is_none_or(|end| end == token.span.start) && !token.span.is_empty());
        end = Some(token.span.end);
    }
    assert!(end.is_none_or(|end| end == input.len()));
    let plan = Plan::new(&automaton, &(0..rules).collect::<Vec<u16>>());
    assert!(plan.fast.iter().flatten().all(|fast| !fast.table().is_empty()));
    if automaton.state_count(Stage::EpsilonNfa) + automaton.state_count(Stage::Dfa) < 100 {
        assert!(
            Stage::ALL.iter().all(|&stage| automaton.draw(stage, Format::Dot).ends_with("}\n"))
        );
    }
}
