//! Our walk over a syntax tree against that of `regex-syntax`.

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

use super::grammar;
use crate::patterns;

fn ours(pattern: &str) -> Option<Hir> {
    let mut found: Option<Hir> = None;
    let mut keep = |_: &_, hir: &Hir, _: &mut _| found = Some(hir.clone());
    patterns::parse_with(&grammar(&[pattern]).bytes(), &mut keep, &mut Vec::new());
    found
}

fn theirs(pattern: &str) -> Option<Hir> {
    ParserBuilder::new().utf8(false).build().parse(pattern).ok()
}

fn pick(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(choices.split(' ').collect::<Vec<&str>>()).unwrap()
}

fn class(rng: &mut Rng, depth: usize) -> String {
    let items =
        r"a k S é ſ 0-9 a-z K-m \xFF α-ω \d \S \p{Greek} \p{sc!=Ogham} \p{Zl} [:upper:] [:^lower:]";
    let item = |rng: &mut Rng| match rng.usize(..if depth == 0 { 1 } else { 4 }) {
        3 => class(rng, depth - 1),
        _ => pick(rng, items).to_owned(),
    };
    let (left, right) = (item(rng) + &item(rng), item(rng));
    format!("[{}{left}{}{right}]", pick(rng, "^  "), pick(rng, "&& -- ~~   "))
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth == 0 { 3 } else { 9 }) {
        0 | 1 => pick(rng, r"a a b k É ſ 1 . \xE9 \s \P{Lt} \p{Nope} [a] [k&&b] ").to_owned(),
        2 => class(rng, 1),
        3 | 4 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        5 => format!("{}|{}", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        6 => format!("({}){}", pattern(rng, depth - 1), pick(rng, "* +? ? {0} {1}? {2,3} ")),
        7 => format!("(?{}:{})", pick(rng, "i i -i s -u i-u U R "), pattern(rng, depth - 1)),
        _ => format!("(?{}){}", pick(rng, "i i -i s -u u U"), pattern(rng, depth - 1)),
    }
}

#[test]
fn random_patterns_translate_as_in_regex_syntax() {
    let mut valid: usize = 0;
    for seed in 0..1000 {
        let pattern: String = pattern(&mut Rng::with_seed(seed), 3);
        let expected: Option<Hir> = theirs(&pattern);
        valid += usize::from(expected.is_some());
        assert_eq!(ours(&pattern), expected, "{pattern}");
    }
    assert!(valid > 700, "only {valid} patterns were valid");
}

#[test]
fn large_classes_fold_as_in_regex_syntax() {
    // Between them these hold every character, and most split some pairs of cases.
    let classes =
        [r"\p{Lu}", r"\P{Ll}", r"\p{Ll}", r"[\P{L}]", r"[\p{Lt}\p{Lm}\p{Lo}]", r"[\x00-Ḁ]"];
    for class in classes.map(|class| format!("(?i){class}")) {
        assert_eq!(ours(&class), theirs(&class), "{class}");
    }
}

#[test]
fn folding_changes_only_the_characters_that_are_taken_to_have_a_case() {
    let uncased = r"[\P{Changes_When_Casemapped}]";
    assert_eq!(theirs(&format!(r"(?i)[{}]", ranges(uncased))), theirs(uncased));
}

/// The ranges of a class, written out so that they are folded after its negation.
fn ranges(class: &str) -> String {
    let printed: String = theirs(class).unwrap().to_string();
    printed[1..printed.len() - 1].to_owned()
}
