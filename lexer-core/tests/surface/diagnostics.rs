//! The mistakes that the pipeline finds. `tests/messages` pins their full text.

use lexer_core::{DiagnosticKind as Kind, Grammar, Rule, Site};

fn regexes(patterns: &[&str]) -> Grammar {
    let rules = patterns
        .iter()
        .enumerate()
        .map(|(index, &pattern)| Rule::regex(&format!("R{index}"), pattern));
    rules.fold(Grammar::new(), Grammar::rule)
}

#[track_caller]
fn check(grammar: Grammar, expected: &[(Kind, Site, &str)]) {
    let error = grammar.build().unwrap_err();
    assert_eq!(error.diagnostics.len(), expected.len(), "{error}");
    for (found, &(kind, site, text)) in error.diagnostics.iter().zip(expected) {
        assert_eq!((found.kind, found.site), (kind, site), "{found}");
        assert!(found.message.contains(text), "{found}");
    }
}

#[test]
fn the_witness_is_shortest_then_printable_then_first() {
    let cases = [
        (["[Z23]{4}", "[0-9]+"], r#""2222""#),
        (["[^a]x", "[^b]x"], r#"" x""#),
        (["\t|ab|1", "\t|ab|2"], r#""\t""#),
        (["[\0é]|1", "[\0é]|2"], r#""é""#),
        (["\"\\\\|1", "\"\\\\|2"], r#""\"\\""#),
        (["zz|ba|1", "zz|ba|2"], r#""ba""#),
    ];
    for (patterns, witness) in cases {
        check(regexes(&patterns), &[(Kind::Ambiguous, Site::Rule(1), witness)]);
    }
}

#[test]
fn each_ambiguous_pair_is_reported_once() {
    let pair = |rule, text| (Kind::Ambiguous, Site::Rule(rule), text);
    check(regexes(&["a+|1", "a+|2", "a+|3"]), &[pair(1, "`R0`"), pair(2, "`R0`"), pair(2, "`R1`")]);
}

#[test]
fn a_tie_that_a_third_rule_always_wins_is_no_ambiguity() {
    assert_eq!(
        regexes(&["a|b", "a|c"])
            .rule(Rule::token("A", "a"))
            .build()
            .unwrap()
            .scan("a")
            .next()
            .unwrap()
            .name,
        Some("A")
    );
}

#[test]
fn rules_that_beat_one_another_in_a_circle_are_ambiguous() {
    // `Short` is earlier than `Long`; by priority, 4 beats 3 and 3 beats 2.
    let circle = Grammar::new()
        .ties_first()
        .rule(Rule::regex("Short", "aa|b"))
        .rule(Rule::regex("Stated", "aa|c").priority(3))
        .rule(Rule::regex("Long", "a{2,}"));
    check(circle, &[(Kind::Ambiguous, Site::Rule(2), "each loses to another")]);
}

#[test]
fn overlapping_lookaheads_are_ambiguous_with_the_text_after() {
    let rules = Grammar::new()
        .rule(Rule::token("A", "a").followed_by("[xy]"))
        .rule(Rule::token("B", "a").followed_by("[yz]"));
    check(rules, &[(Kind::Ambiguous, Site::Rule(1), r#""a" before "y""#)]);
}

#[test]
fn a_rule_that_never_wins_names_its_shadows() {
    check(
        regexes(&["a", "b", "[ab]"]),
        &[(Kind::NeverMatches, Site::Rule(2), "`R0` (`a`) and `R1` (`b`)")],
    );
    check(
        regexes(&["[a&&b]", r"a\b{start}"]),
        &[0, 1].map(|rule| (Kind::NeverMatches, Site::Rule(rule), "language is empty")),
    );
    check(
        Grammar::new().rule(Rule::token("A", "a").except("a|b")),
        &[(Kind::NeverMatches, Site::Rule(0), "language is empty")],
    );
}

#[test]
fn a_faulty_subpattern_is_reported_only_at_its_definition() {
    let uses = || regexes(&["(?&a)", "x(?&b)"]).subpattern("b", "(?&a)");
    check(uses().subpattern("a", "("), &[(Kind::Syntax, Site::Subpattern(1), "unclosed group")]);
    check(
        uses().subpattern("a", "(?&c)"),
        &[(Kind::Subpattern, Site::Subpattern(1), "unknown subpattern `c`")],
    );
    check(
        uses().subpattern("a", "(?&b)"),
        &[(Kind::Subpattern, Site::Subpattern(0), "`b` uses itself through `a`")],
    );
}

#[test]
fn modes_must_be_declared_once() {
    check(
        Grammar::new().rule(Rule::token("A", "a").push("Text")),
        &[(Kind::Mode, Site::Rule(0), "`Text`")],
    );
    check(Grammar::new().mode("A").mode("A"), &[(Kind::Mode, Site::Grammar, "twice")]);
}

#[test]
fn each_limit_blames_the_right_rule() {
    let deep = "(".repeat(300) + "a" + &")".repeat(300);
    let cases = [
        ("[ab]*a[ab]{28}", "50000 DFA states"),
        ("((a{1000}){1000}){1000}", "250000 NFA states"),
        ("(a?){5000}b", "NFA edges"),
        ("[ab]*a[ab]{3000}", "limit of"),
        ("a{0,3000}a{0,3000}a{3000}", "limit of"),
        (&deep, "limit of 250"),
    ];
    for (pattern, limit) in cases {
        check(
            regexes(&["[c-z]+", pattern, "[0-9]{1,40}"]),
            &[(Kind::TooLarge, Site::Rule(1), limit)],
        );
    }
    let lookahead = Grammar::new().rule(Rule::token("A", "a").followed_by("[ab]*a[ab]{28}c"));
    check(lookahead, &[(Kind::TooLarge, Site::FollowedBy(0), "lookahead states")]);
}

#[test]
fn subpatterns_cannot_grow_without_bound() {
    let doubling = (0..40).fold(regexes(&["(?&p40)"]).subpattern("p0", "ab"), |grammar, level| {
        grammar.subpattern(&format!("p{}", level + 1), format!("(?&p{level})(?&p{level})"))
    });
    let error = doubling.build().unwrap_err();
    assert_eq!(error.diagnostics.iter().map(|d| d.kind).collect::<Vec<_>>(), [Kind::TooLarge]);
}

#[test]
fn two_thousand_keywords_are_within_the_limits() {
    let mut rng = fastrand::Rng::with_seed(7);
    let words: Vec<String> = (0..2000)
        .map(|index| {
            (0..rng.usize(3..10)).map(|_| rng.lowercase()).collect::<String>() + &index.to_string()
        })
        .collect();
    let keywords = words.iter().map(|word| Rule::token(word, word).ignore_case());
    let automaton = keywords
        .fold(regexes(&[r"\p{XID_Start}\p{XID_Continue}*"]), Grammar::rule)
        .build()
        .unwrap();
    assert!(
        words
            .iter()
            .all(|word| automaton.scan(&word.to_uppercase()).next().unwrap().name == Some(word))
    );
}

#[test]
fn hundreds_of_nested_languages_are_ordered() {
    let class = |count: u32| format!("[\\u{{100}}-\\u{{{:X}}}]", 0x100 + count);
    let rules = (0..600).rev().map(|count| Rule::regex(&count.to_string(), class(count)));
    let automaton = rules.fold(Grammar::new(), Grammar::rule).build().unwrap();
    assert_eq!(
        automaton.scan("\u{100}\u{1FF}").map(|token| token.name.unwrap()).collect::<Vec<_>>(),
        ["0", "255"]
    );
}

#[test]
fn thousands_of_overlapping_classes_are_refused() {
    let pattern: String =
        (0..7000).map(|index| format!("[^\\u{{{:X}}}]", 0x1000 + 2 * index)).collect();
    check(regexes(&[&pattern]), &[(Kind::TooLarge, Site::Grammar, "classes of characters")]);
}

#[test]
fn a_dot_beside_a_lone_line_feed_gets_a_warning() {
    let warnings = |grammar: lexer_core::Grammar, pattern: &str| {
        let automaton = grammar.rule(lexer_core::Rule::regex("R", pattern)).build().unwrap();
        automaton.__warnings().iter().map(|warning| warning.message.clone()).collect::<String>()
    };
    for pattern in [r"/\*(.|\n)*?\*/", r"//.*\n"] {
        assert!(warnings(Default::default(), pattern).contains("gets stuck at a CRLF"));
        assert_eq!(warnings(lexer_core::Grammar::new().bytes(), pattern), "");
    }
    for pattern in [r"//.*\r?\n", r"//.*[\r\n]", r"(?-R)//.*\n", r"(?s)<.*?\n", r"a\n"] {
        assert_eq!(warnings(Default::default(), pattern), "", "{pattern}");
    }
}

#[test]
fn a_skip_that_hides_a_token_for_line_breaks_gets_a_warning() {
    let warnings = |skip: &str| {
        let newline = lexer_core::Rule::token("Newline", "\n");
        let grammar = lexer_core::Grammar::new().rule(lexer_core::Rule::skip(skip)).rule(newline);
        let automaton = grammar.build().unwrap();
        automaton.__warnings().iter().map(|warning| warning.message.clone()).collect::<String>()
    };
    assert!(warnings(r"\s+").contains(r#"is lost in " \n""#));
    assert!(warnings(r"[ \t]+|\r\n").contains(r#"is lost in "\r\n""#));
    for skip in [r"[ \t\r]+", r"\s", r"\\\n| +"] {
        assert_eq!(warnings(skip), "", "{skip}");
    }
}

#[test]
fn a_sign_that_is_no_pattern_may_be_meant_as_a_token() {
    let error = lexer_core::Grammar::new().rule(lexer_core::Rule::regex("Open", "[")).build();
    assert!(error.unwrap_err().to_string().contains(r"use `Rule::token`, or write `\[`"));
}
