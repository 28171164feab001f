//! Short grammars that stand for a great deal of work. Without the budget, each takes minutes.

use lexer_core::{DiagnosticKind, Grammar, Rule};

/// `p0` is `base`, and each further subpattern is the one before it twice.
fn doubled(base: &str, times: usize) -> Grammar {
    (0..times).fold(Grammar::new().subpattern("p0", base), |grammar, level| {
        grammar.subpattern(&format!("p{}", level + 1), format!("(?&p{level})(?&p{level})"))
    })
}

fn rules(grammar: Grammar, count: usize, rule: impl Fn(&str) -> Rule) -> Grammar {
    (0..count).map(|index| rule(&index.to_string())).fold(grammar, Grammar::rule)
}

#[track_caller]
fn check_refused(grammar: Grammar, limit: &str) {
    let error = grammar.build().unwrap_err();
    let [only] = error.diagnostics.as_slice() else { panic!("{error}") };
    assert!(only.kind == DiagnosticKind::TooLarge && only.message.contains(limit), "{only}");
}

#[test]
fn a_unicode_class_is_not_spelt_out_in_bytes_past_the_limit() {
    check_refused(doubled(r"[\w]", 14).bytes().rule(Rule::regex("A", "(?&p14)")), "NFA states");
}

#[test]
fn rules_are_not_read_past_the_limit_on_states() {
    let grammar = Grammar::new().subpattern("long", "a".repeat(100_000));
    check_refused(rules(grammar, 300, |n| Rule::regex(n, format!("{n}(?&long)"))), "NFA states");
}

#[test]
fn work_that_makes_no_states_counts_too() {
    let grammar = doubled(r"[\w]|[\p{S}]", 12);
    let grammar = rules(grammar, 3000, |n| Rule::regex(n, format!("{n}(?&p12){{0}}")));
    check_refused(grammar, "steps to read its patterns");
}

#[test]
fn the_logos_dialect_pastes_no_more_than_its_limit() {
    check_refused(doubled("ab", 40).__logos().rule(Rule::regex("A", "(?&p40)")), "written out");
}

#[test]
fn folding_every_character_is_cheap() {
    let automaton = doubled(r"[\s\S]", 12).rule(Rule::regex("A", "(?i)(?&p12)")).build().unwrap();
    assert_eq!(automaton.scan(&"é".repeat(4096)).next().unwrap().span, 0..8192);

    let element = |n: &str| Rule::regex(n, format!(r"<t{n}>[\s\S]*?</t{n}>")).ignore_case();
    let automaton = rules(Grammar::new(), 500, element).build().unwrap();
    assert_eq!(automaton.scan("<T7>a</t8></t7>").next().unwrap().name, Some("7"));
}

#[test]
fn two_hundred_modes_can_share_their_rules() {
    let modes: Vec<String> = (0..200).map(|mode| mode.to_string()).collect();
    let mut grammar = modes.iter().fold(Grammar::new(), |grammar, mode| grammar.mode(mode));
    for token in (0..35).map(|index| format!("t{index}")) {
        let rule = Rule::token(&token, &token);
        grammar = grammar.rule(modes.iter().fold(rule, |rule, mode| rule.mode(mode)));
    }
    for pair in modes.windows(2) {
        grammar = grammar.rule(Rule::token(&pair[1], ">").mode(&pair[0]).goto(&pair[1]));
    }
    let automaton = grammar.build().unwrap();
    let names: Vec<_> = automaton.scan(">t34>t0").map(|token| token.name.unwrap()).collect();
    assert_eq!(names, ["1", "t34", "2", "t0"]);
}

#[test]
fn modes_can_be_named_in_any_order() {
    let grammar = ["A", "B", "C"].iter().fold(Grammar::new(), |grammar, mode| grammar.mode(mode));
    let grammar = grammar
        .rule(Rule::token("X", "x").mode("C").mode("A").mode("C"))
        .rule(Rule::token("ToB", ">").goto("B"))
        .rule(Rule::token("ToC", ">").mode("B").goto("C"));
    let automaton = grammar.build().unwrap();
    let names: Vec<_> = automaton.scan("x>x>x").map(|token| token.name.unwrap_or("!")).collect();
    assert_eq!(names, ["X", "ToB", "!", "ToC", "X"]);
}
