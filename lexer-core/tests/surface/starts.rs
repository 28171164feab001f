//! Modes and conditions on the token before, which give the automaton its starts.

use lexer_core::__private::Plan;
use lexer_core::{DiagnosticKind, Format, Grammar, Rule, Site, Stage};

fn grammar(rules: impl IntoIterator<Item = Rule>) -> Grammar {
    rules.into_iter().fold(Grammar::new(), Grammar::rule)
}

fn names(grammar: Grammar, input: &str) -> String {
    let automaton = grammar.build().unwrap();
    automaton.scan(input).map(|token| token.name.unwrap_or("!")).collect::<Vec<&str>>().join(" ")
}

fn message(grammar: Grammar) -> String {
    grammar.build().unwrap_err().to_string()
}

/// Distinct words of `len` letters that share little.
fn keywords(count: u64, len: u32) -> impl Iterator<Item = Rule> {
    (1..=count).map(move |index| {
        let number: u128 = u128::from(index) * 0x9E37_79B9_7F4A_7C15_F39C_C061;
        let letter = |place: u32| char::from(b'a' + (number / 26_u128.pow(place) % 26) as u8);
        Rule::token(&format!("K{index}"), (0..len).map(letter).collect::<String>())
    })
}

fn script() -> Grammar {
    grammar([
        Rule::skip(" "),
        Rule::regex("Name", "[a-z]+"),
        Rule::regex("Number", "[0-9]+"),
        Rule::token("Comment", "#"),
        Rule::token("Slash", "/"),
        Rule::regex("Regex", "/[a-z]+/").not_after("Name").not_after("Number"),
    ])
}

#[test]
fn the_last_token_that_is_not_trivia_counts() {
    assert_eq!(names(script(), "/a/ 1 /b/ /c/"), "Regex Number Slash Name Slash Regex");
    assert_eq!(names(script(), "a?/b/"), "Name ! Slash Name Slash");
    assert_eq!(names(script(), "a#/b/"), "Name Comment Regex");
    assert_eq!(names(script().trivia("Comment"), "a#/b/"), "Name Comment Slash Name Slash");
}

#[test]
fn tokens_that_are_treated_alike_share_a_class_and_starts_share_code() {
    let automaton = script().rule(Rule::token("Dot", ".").after("Regex")).build().unwrap();
    let plan = Plan::new(&automaton, &[0, 1, 2, 3, 4, 5, 6]);
    let classes = ["Slash", "Name", "Number", "Regex"].map(|name| plan.previous.class_of(name));
    assert_eq!(classes, [Some(0), Some(1), Some(1), Some(2)]);
    assert_eq!((plan.previous.count(), plan.fast.len()), (3, 1));
    assert!(automaton.draw(Stage::MinimalDfa, Format::Dot).contains("after Name, Number"));
}

#[test]
fn a_condition_settles_only_a_tie_that_nothing_else_does() {
    let with = |rule: Rule| grammar([Rule::token("A", "a"), Rule::regex("Any", "[bc]"), rule]);
    assert_eq!(names(with(Rule::regex("X", "[bd]").after("A")), "babb"), "Any A X Any");
    assert_eq!(names(with(Rule::regex("X", "[bcd]").after("A")), "abad"), "A Any A X");
    assert!(message(with(Rule::regex("X", "a").after("A"))).contains("can never match"));
}

#[test]
fn rules_are_ambiguous_only_if_they_can_apply_together() {
    let both = |first: Rule, second: Rule| grammar([Rule::token("A", "a"), first, second]);
    let (x, y) = (|| Rule::token("X", "-").after("A"), || Rule::token("Y", "-"));
    assert_eq!(names(both(x(), y().not_after("A")), "-a--"), "Y A X Y");
    assert!(message(both(x(), y().not_after("X"))).contains(r#"both match "-" after `A`"#));
}

#[test]
fn mistaken_conditions_are_reported() {
    let with = |rule: Rule| script().trivia("Comment").rule(rule).build().unwrap_err().diagnostics;
    let dot = || Rule::token("Dot", ".");
    let cases = [
        (dot().after("Nome"), DiagnosticKind::UnknownToken, "`Nome`"),
        (dot().after("Comment"), DiagnosticKind::NeverMatches, "only after trivia"),
        (dot().after("Name").not_after("Name"), DiagnosticKind::NeverMatches, "must not come"),
    ];
    for (rule, kind, text) in cases {
        let [found] = &with(rule)[..] else { panic!("{text}") };
        assert_eq!((found.kind, found.site), (kind, Site::Rule(6)));
        assert!(found.message.contains(text), "{found}");
    }
}

#[test]
fn the_classes_and_starts_have_limits() {
    let chain = |count: usize| {
        let rule = |n: usize| Rule::token(&format!("T{n}"), "x").after(&format!("T{}", n - 1));
        grammar((1..count).map(rule)).rule(Rule::token("T0", "x"))
    };
    assert!(names(chain(256), &"x".repeat(257)).ends_with("T254 T255 T0"));
    assert!(message(chain(257)).contains("limit of 256 classes of tokens"));
    let modes = ["A", "B", "C", "D", "E"].into_iter().fold(chain(256), Grammar::mode);
    assert!(message(modes).contains("limit of 1024 pairs"));
}

#[test]
fn modes_share_their_states_if_they_have_the_same_rules() {
    let modes: Vec<String> = (0..20).map(|index| format!("M{index}")).collect();
    let rules = keywords(500, 8).chain([Rule::regex("Name", "[a-z]+")]).map(Rule::__every_mode);
    let alike: Grammar = modes.iter().fold(grammar(rules), |grammar, mode| grammar.mode(mode));
    assert!(alike.clone().build().unwrap().state_count(Stage::Dfa) < 4_000);

    let own = |grammar: Grammar, mode: &String| grammar.rule(Rule::token(mode, "-").mode(mode));
    let message: String = message(modes.iter().fold(alike, own));
    assert!(message.contains("together") && message.contains("multiplies"), "{message}");
}

#[test]
fn many_keywords_are_blamed_together() {
    let rules = keywords(5_000, 17).chain([Rule::regex("Name", "[a-z]+")]);
    let [found] = &grammar(rules).__derived().build().unwrap_err().diagnostics[..] else {
        panic!()
    };
    assert_eq!(found.site, Site::Grammar);
    let says = |part: &str| found.message.contains(part);
    assert!(says("5001 rules together") && says("look them up in a callback"), "{found}");
    assert!(!says("counted") && !says("modes"), "{found}");
}
