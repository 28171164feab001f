//! What patterns mean, in the corners where it is easy to misread them.

use lexer_core::{Grammar, Rule};

/// `expected` has `Name:text` for each token and `!:text` for each error.
#[track_caller]
fn check(rules: impl IntoIterator<Item = Rule>, input: &str, expected: &str) {
    let automaton = rules.into_iter().fold(Grammar::new(), Grammar::rule).build().unwrap();
    let show = |t: lexer_core::Token<'_>| format!("{}:{}", t.name.unwrap_or("!"), &input[t.span]);
    assert_eq!(automaton.scan(input).map(show).collect::<Vec<String>>().join(" "), expected);
}

fn regex(pattern: &str) -> Rule {
    Rule::regex("A", pattern)
}

#[test]
fn a_lazy_rule_goes_on_until_its_lookahead_holds() {
    let text = || [regex(".+?").followed_by(r"\{\{"), Rule::token("Open", "{{")];
    check(text(), "abc{{", "A:abc Open:{{");
    check(text(), "a{b{{c{", "A:a{b Open:{{ !:c !:{");
    check([regex("[a-z]+?").not_followed_by("[a-c]")], "xabzb", "A:xab A:zb");
    check([regex(".+?").followed_by(";").not_followed_by(";;")], "a;;b", "A:a; !:; !:b");
    check([regex(".+?").followed_by("$")], "abc", "A:abc");
}

#[test]
fn a_lazy_rule_stops_where_a_long_lookahead_holds() {
    let rule = || [regex("[a-z]+?").followed_by("b[a-z]*!")];
    check(rule(), "aabab!", "A:aa A:ba !:b !:!");
    // The later `b` is decided first, yet the earlier one is preferred.
    check([regex("[a-z]+?").followed_by("bcbd+!|bd")], "abcbdd!", "A:a A:bc !:b !:d !:d !:!");
    check([regex("[a-z]+?").followed_by("bcbd+!|bd")], "abcbdd", "A:abc !:b !:d !:d");
}

#[test]
fn a_lazy_rule_whose_lookahead_never_holds_is_scanned_once() {
    let rules = [regex("k+?").followed_by("k*y"), Rule::regex("B", "k+?").not_followed_by("k*$")];
    for rule in rules {
        let automaton = Grammar::new().rule(rule).build().unwrap();
        let errors = automaton.scan(&"k".repeat(50_000)).filter(|t| t.name.is_none()).count();
        assert_eq!(errors, 50_000);
    }
}

#[test]
fn except_does_not_make_a_lazy_rule_go_on() {
    check([regex("<.*?>").except("<>")], "<>a>", "!:< !:> !:a !:>");
}

#[test]
fn laziness_is_read_as_written() {
    for pattern in ["k{1}?|km", "k|km|x(?:y*?){0}", "(?U)k{1}|km", "k(?:)*?|km", "k|km{1,1}?"] {
        check([regex(pattern)], "km", "A:k !:m");
    }
    for pattern in ["k{1}|km", "(?U)k{1}?|km", "(?U:k)|km+"] {
        check([regex(pattern)], "km", "A:km");
    }
    let grammar = Grammar::new().subpattern("k", "k{1}?").rule(regex("(?&k)|km"));
    assert_eq!(grammar.build().unwrap().scan("km").next().unwrap().span, 0..1);
}

#[test]
fn a_flag_turns_ascii_folding_off() {
    let folded = |pattern: &str| [regex(pattern).ignore_ascii_case()];
    check(folded("(?-i:0x)[a-f]+"), "0XAB", "!:0 !:X !:A !:B");
    check(folded("(?-i:0x)[a-f]+"), "0xAB", "A:0xAB");
    check(folded(r"a(?-i)[b]|\p{Lu}"), "AbaBc", "A:Ab !:a A:B !:c");
    check(folded("(?-iu:x)y"), "xYXy", "A:xY !:X !:y");
    check(folded("(?i:é)k"), "ÉKÉ\u{212A}", "A:ÉK !:É !:\u{212A}");
    let grammar = Grammar::new().subpattern("x", "x").rule(regex("(?-i)(?&x)").ignore_ascii_case());
    assert_eq!(grammar.build().unwrap().scan("X").next().unwrap().name, None);
}

#[test]
fn an_escaped_high_byte_is_that_byte() {
    let cases: [(&[u8], &[u8]); 5] = [
        (b"\\\xFF", b"\xFF"),
        (b"\\\\\xFF", b"\\\xFF"),
        (b"\\\\\\\x80", b"\\\x80"),
        (b"[\\\xFE-\\\xFF]\\xFD", b"\xFF\xFD"),
        (b"(?&high)", b"\x90"),
    ];
    for (pattern, input) in cases {
        let grammar = Grammar::new().bytes().subpattern("high", b"\\\x90");
        let automaton = grammar.rule(Rule::regex("A", pattern)).build().unwrap();
        let token = automaton.scan(input).next().unwrap();
        assert_eq!((token.name, token.span), (Some("A"), 0..input.len()), "{pattern:?}");
        assert_eq!(automaton.scan(br"\xFF").next().unwrap().name, None);
    }
}

#[test]
fn negation_leaves_out_the_characters_beside_the_surrogates() {
    let patterns = [
        r"[^\x00-\u{D7FF}\u{E000}-\u{FFFF}]",
        r"[^\u{D7FF}\u{E000}]",
        r"[a[^\u{E000}\u{D7FF}]]",
        r"(?i)[^[\x00-\u{D7FF}]\p{Co}]",
        r"\P{Other}",
        r"[\p{gc!=Other}]",
    ];
    for (pattern, bytes) in patterns.iter().flat_map(|p| [(p, false), (p, true)]) {
        let grammar = if bytes { Grammar::new().bytes() } else { Grammar::new() };
        let automaton = grammar.rule(regex(pattern)).build().unwrap();
        let matches = |text: &str| automaton.scan(text).next().unwrap().name.is_some();
        assert_eq!(["\u{D7FF}", "\u{E000}", "🦀"].map(matches), [false, false, true], "{pattern}");
    }
}

#[test]
fn a_property_can_be_negated_in_each_way() {
    check([regex(r"\p{sc!=Greek}")], "aα", "A:a !:α");
    check([regex(r"\P{sc!=Greek}")], "aα", "!:a A:α");
    check([regex(r"[^\p{sc!=Greek}]").ignore_ascii_case()], "aα", "!:a A:α");
}

#[test]
fn classes_that_look_alike_are_not_confused() {
    let rules = [regex("(?x)1[a& &b]"), regex("2[a&&b]|(?x)3[a b]"), regex("4[a b]|5(?i)[a b]")];
    check(rules, "1&2a3 4 4A5A", "A:1& !:2 !:a !:3 !:  A:4  !:4 !:A A:5A");
    // These differ in one range, in the middle.
    let class = |odd: char| format!("[acegi{odd}oqsuw]");
    let rules =
        ['k', 'm', 'k'].map(|odd| Rule::regex(&odd.to_string(), format!("{odd}{}", class(odd))));
    check(rules, "kkmmkm", "k:kk m:mm !:k !:m");
}
