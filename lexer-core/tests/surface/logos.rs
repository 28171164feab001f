//! The logos dialect. The expected values are those of logos 0.16, or of 0.13 where a test says so.

use lexer_core::__private::WarningKind;
use lexer_core::{DiagnosticKind, Grammar, Rule, Site};

fn grammar(rules: impl IntoIterator<Item = Rule>) -> Grammar {
    rules.into_iter().fold(Grammar::new().__logos(), Grammar::rule)
}

/// `expected` has `Name:text` for each token and `!:text` for each error.
#[track_caller]
fn check(grammar: Grammar, input: &str, expected: &str) {
    let automaton = grammar.build().unwrap();
    let show = |t: lexer_core::Token<'_>| format!("{}:{}", t.name.unwrap_or("!"), &input[t.span]);
    assert_eq!(automaton.scan(input).map(show).collect::<Vec<String>>().join(" "), expected);
}

fn regex(pattern: &str) -> Rule {
    Rule::regex("A", pattern)
}

#[test]
fn an_unstated_priority_is_that_of_logos() {
    let cases = [
        (Rule::token("A", "éa"), "éa", 6),
        (Rule::token("A", "éa").ignore_case(), "éa", 6),
        (regex("éa"), "éa", 4),
        (regex("a[a-z]+"), "ab", 4),
        (regex("[ab]{3}c?"), "aaa", 6),
        (regex("a|bcd"), "bcd", 2),
        (regex("a$"), "a", 2),
    ];
    for (rule, text, priority) in cases {
        for (rival, winner) in [(priority - 1, "A"), (priority + 1, "B")] {
            let rules = [rule.clone(), Rule::regex("B", ".+").priority(rival)];
            check(grammar(rules), text, &format!("{winner}:{text}"));
        }
    }
}

#[test]
fn a_tie_goes_as_in_logos_0_13_or_is_an_ambiguity() {
    check(grammar([regex("[a-z]+"), Rule::token("B", "a")]), "a", "B:a");
    let error = grammar([regex("[a-z]+"), Rule::regex("B", "[a-c]+")]).build().unwrap_err();
    assert_eq!(error.diagnostics[0].kind, DiagnosticKind::Ambiguous);
    assert!(
        error.to_string().ends_with("\"a\"\nhelp: give the one that should win `priority = 3`")
    );
}

#[test]
fn a_lazy_repeat_is_greedy() {
    check(grammar([regex("<.*?>")]), "<a><b>", "A:<a><b>");
    assert_eq!(grammar([regex("a+?")]).build().unwrap().__warnings(), []);
}

#[test]
fn a_subpattern_is_pasted_in_as_text() {
    let with =
        |pattern: &str| grammar([regex(pattern)]).subpattern("x", "x y").subpattern("w", r"\w");
    check(with("(?x) (?&x) z"), "xyz", "A:xyz");
    check(with("(?-u)(?&w)"), "é", "A:é");
    check(with("[(?&x)]+"), "xu:", "A:xu:");
    let nested = with("(?x)(?&outer)").subpattern("outer", "(?&x) !");
    check(nested, "xy!", "A:xy!");
    let error = with("(?&nope)").build().unwrap_err();
    assert!(error.to_string().contains("#[logos(subpattern nope"), "{error}");
}

#[test]
fn an_assertion_can_stand_anywhere() {
    check(grammar([regex(r"a(?-u:\b).")]), "a-ab", "A:a- !:a !:b");
    check(grammar([regex("(?m)(a$\n)+")]), "a\na\n", "A:a\na\n");
}

#[test]
fn a_rule_that_never_wins_is_a_warning() {
    let automaton = grammar([regex("a").priority(1), Rule::regex("B", "a+")]).build().unwrap();
    let [warning] = automaton.__warnings() else { panic!() };
    assert_eq!((warning.kind, warning.site), (WarningKind::NeverWins, Site::Rule(0)));
}

#[test]
fn as_in_logos_0_13_a_pattern_may_match_the_empty_text() {
    check(grammar([regex("a*")]), "aab", "A:aa !:b");
}

#[test]
fn an_error_takes_in_a_character_whose_first_byte_could_be_read() {
    check(grammar([regex(r"'\p{XID_Start}")]), "'€", "!:'€");
    check(grammar([regex("aé")]), "aèaж", "!:aè !:a !:ж");
    check(grammar([regex("a🦀|b語")]), "a𝒳b誤b€", "!:a𝒳 !:b誤 !:b !:€");
    check(grammar([regex("aé?")]), "aè", "A:a !:è");
}
