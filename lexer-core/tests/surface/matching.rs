//! How a match is chosen, through the run-time builder.

use lexer_core::{Grammar, Rule};

fn grammar(rules: impl IntoIterator<Item = Rule>) -> Grammar {
    rules.into_iter().fold(Grammar::new(), Grammar::rule)
}

/// `expected` has `Name:text` for each token and `!:text` for each error.
#[track_caller]
fn check(grammar: Grammar, input: &str, expected: &str) {
    let automaton = grammar.build().unwrap();
    let tokens: Vec<_> = automaton
        .scan(input)
        .map(|t| format!("{}:{}", t.name.unwrap_or("!"), &input[t.span]))
        .collect();
    assert_eq!(tokens.join(" "), expected);
}

#[test]
fn the_longest_match_falls_back_to_the_last_accept() {
    let numbers = || {
        grammar([
            Rule::regex("Int", "[0-9]+"),
            Rule::regex("Real", r"[0-9]+\.[0-9]+"),
            Rule::regex("Id", "[a-z]+"),
            Rule::token("Range", ".."),
        ])
    };
    check(numbers(), "9..3", "Int:9 Range:.. Int:3");
    check(numbers(), "a.3", "Id:a !:. Int:3");
}

#[test]
fn length_beats_priority() {
    check(grammar([Rule::token("A", "a").priority(99), Rule::regex("B", "a+")]), "aa", "B:aa");
}

#[test]
fn an_unstated_priority_is_twice_the_characters_of_the_shortest_match() {
    let rules = |priority| {
        grammar([
            Rule::regex("Two", "é[a-z]|0000"),
            Rule::regex("Any", "[a-zé]+").priority(priority),
        ])
    };
    check(rules(3), "éa", "Two:éa");
    check(rules(5), "éa", "Any:éa");
    assert!(rules(4).build().is_err());
}

#[test]
fn a_token_beats_a_regex_and_a_narrower_regex_a_wider() {
    check(grammar([Rule::skip("[a-z ]"), Rule::token("A", "a")]), "a b", "A:a");
    check(
        grammar([Rule::regex("Line", "//.*"), Rule::regex("Doc", "///.*")]),
        "///a\n//b",
        "Doc:///a !:\n Line://b",
    );
}

#[test]
fn between_equal_languages_the_narrower_condition_wins() {
    let call = Rule::regex("Call", "[a-z]+").followed_by(r"\(");
    let rules = grammar([
        Rule::regex("Id", "[a-z]+"),
        call,
        Rule::regex("Keyword", "if|do"),
        Rule::skip("[ (]"),
    ]);
    check(rules, "f( g if(", "Call:f Id:g Keyword:if");
    let rules = grammar([
        Rule::regex("Id", "[a-z]+"),
        Rule::regex("First", "(?m)^[a-z]+"),
        Rule::regex("Keyword", "if|do"),
        Rule::skip(r"\s"),
    ]);
    check(rules, "a b\nif\nc", "First:a Id:b Keyword:if First:c");
}

#[test]
fn rules_with_one_outcome_do_not_conflict() {
    check(
        grammar([
            Rule::regex("A", "[a-m]"),
            Rule::regex("A", "[h-z]"),
            Rule::skip("[ _]"),
            Rule::skip("[ -]"),
        ]),
        "i k",
        "A:i A:k",
    );
}

#[test]
fn exclusive_lookaheads_and_modes_do_not_conflict() {
    let a = |name| Rule::token(name, "a");
    check(
        grammar([
            a("Before").followed_by("b+c"),
            a("Alone").not_followed_by("b"),
            Rule::skip("[bc]"),
        ]),
        "abbcaab",
        "Before:a Alone:a !:a",
    );
    check(
        grammar([a("Out").push("In"), a("In").mode("In").pop()]).mode("Out").mode("In"),
        "aaa",
        "Out:a In:a Out:a !:",
    );
}

#[test]
fn a_rule_whose_lookahead_may_fail_shadows_nothing() {
    check(
        grammar([Rule::token("Call", "f").followed_by("!").priority(9), Rule::token("F", "f")]),
        "ff!",
        "F:f Call:f !:!",
    );
}

#[test]
fn a_lazy_rule_ends_early_and_then_competes_on_length() {
    let comment = || Rule::regex("Comment", r"(?s)/\*.*?\*/");
    check(grammar([comment()]), "/*a*/b*/", "Comment:/*a*/ !:b !:* !:/");
    check(grammar([comment(), Rule::regex("Line", ".+;")]), "/*a*/b;", "Line:/*a*/b;");
}

#[test]
fn except_takes_texts_out_of_the_language() {
    check(grammar([Rule::regex("Id", "[a-z]+").except("if|do")]), "if", "Id:i Id:f");
    check(grammar([Rule::regex("As", "a*").except("")]), "aab", "As:aa !:b");
}

#[test]
fn ascii_folding_comes_before_negation() {
    let rules = |pattern| grammar([Rule::regex("A", pattern).ignore_ascii_case()]);
    check(rules("[^a]"), "aAb", "!:a !:A A:b");
    check(rules("k|é"), "K\u{212A}É", "A:K !:\u{212A} !:É");
    check(rules(r"\p{Lu}"), "aéÉ", "A:a !:é A:É");
    check(rules(r"\P{Lu}"), "aé", "!:a A:é");
    check(rules("[[:upper:]]"), "a", "A:a");
}

#[test]
fn subpatterns_are_groups_and_may_come_in_any_order() {
    let rules = grammar([Rule::regex("A", r"(?&pair)+|\(?&x")])
        .subpattern("pair", "(?&one)(?&one)")
        .subpattern("one", "a|b");
    check(rules, "abba(&xa", "A:abba A:(&x !:a");
}

#[test]
fn an_error_is_one_character_or_the_prefix() {
    let rules = || grammar([Rule::token("Word", "éab")]);
    check(rules(), "éax", "!:é !:a !:x");
    check(rules().recover_prefix(), "éax", "!:éa !:x");
}

#[test]
fn only_an_unmatched_leading_mark_is_skipped() {
    check(grammar([Rule::regex("A", "^a")]), "\u{FEFF}a\u{FEFF}", "A:a !:\u{FEFF}");
    check(grammar([Rule::regex("Any", ".")]), "\u{FEFF}\u{FEFF}", "Any:\u{FEFF}");
}

#[test]
fn invalid_utf8_is_an_error_for_each_byte() {
    let automaton = grammar([Rule::regex("Any", ".+")]).build().unwrap();
    let tokens: Vec<_> = automaton.scan(b"a\xFF\xE2\x82b").map(|t| (t.name, t.span)).collect();
    assert_eq!(
        tokens,
        [(Some("Any"), 0..1), (None, 1..2), (None, 2..3), (None, 3..4), (Some("Any"), 4..5)]
    );
}

#[test]
fn a_long_failing_input_is_scanned_once() {
    let automaton =
        grammar([Rule::token("K", "k").not_followed_by("k*y"), Rule::regex("Run", "k+z")])
            .build()
            .unwrap();
    assert_eq!(
        automaton.scan(&"k".repeat(100_000)).filter(|token| token.name == Some("K")).count(),
        100_000
    );
}
