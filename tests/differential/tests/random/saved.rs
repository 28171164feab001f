//! A byte-order mark, or CRLF in place of LF, changes nothing for rules that do not ask for them.
//! `derived.rs` holds the generated scanners to the one that is used here.

use differential::oracle::Item;
use differential::random::{Kind, MARK, RuleSpec, Spec, seeds};
use fastrand::Rng;
use lexer_core::Automaton;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

fn text_grammars() -> impl Iterator<Item = (Spec, Automaton, Rng)> {
    let draw = |seed: u64| {
        let (spec, automaton) = Spec::random(2_000_000 + seed);
        (spec, automaton, Rng::with_seed(seed))
    };
    seeds(2).map(draw).filter(|drawn| !drawn.0.bytes)
}

#[test]
fn a_mark_only_moves_the_items() {
    for (spec, automaton, mut rng) in text_grammars() {
        if spec.rules.iter().any(|rule| rule.names_mark) {
            continue;
        }
        for len in [0, 1, 5, 30] {
            let text = String::from_utf8(spec.input(&mut rng, len)).unwrap();
            let expected = automaton.scan(&text).map(|token| Item::from(token).moved(MARK.len()));
            let marked = format!("{MARK}{text}");
            let found = automaton.scan(&marked).map(Item::from);
            assert!(found.eq(expected), "on {text:?} with {spec:#?}");
        }
    }
}

#[test]
fn every_line_break_gives_the_same_lexemes() {
    for (mut spec, _, mut rng) in text_grammars() {
        spec.rules.retain(stays_on_its_line);
        let (kind, pattern, modes) = (Kind::Skip, r"[\r\n]".to_owned(), vec![0, 1]);
        spec.rules.insert(0, RuleSpec { kind, pattern, modes, ..RuleSpec::default() });
        spec.rules.iter_mut().for_each(|rule| rule.previous = None);
        let automaton: Automaton = spec.settle().unwrap();
        let lexemes = |text: &str| -> Vec<(Option<&str>, String)> {
            automaton.scan(text).map(|token| (token.name, text[token.span].to_owned())).collect()
        };
        let text = String::from_utf8(spec.input(&mut rng, 600)).unwrap().replace('\r', "\n");
        for line_break in ["\r\n", "\r"] {
            let saved: String = text.replace('\n', line_break);
            assert_eq!(lexemes(&saved), lexemes(&text), "on {saved:?} with {spec:#?}");
        }
    }
}

/// Whether the rule can match no line break, and leaves the flag `R` alone.
fn stays_on_its_line(rule: &RuleSpec) -> bool {
    let pattern: String = match rule.kind {
        Kind::Token => regex_syntax::escape(&rule.pattern),
        _ => rule.pattern.clone(),
    };
    let others = [&rule.followed_by, &rule.not_followed_by, &rule.except].into_iter().flatten();
    others.chain([&pattern]).all(|pattern| {
        let hir: Hir = ParserBuilder::new().crlf(true).build().parse(pattern).unwrap();
        !pattern.contains("-R") && !takes_line_break(&hir)
    })
}

fn takes_line_break(hir: &Hir) -> bool {
    b"\r\n".iter().any(|byte| match hir.kind() {
        HirKind::Literal(literal) => literal.0.contains(byte),
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(byte))
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&char::from(*byte)))
        }
        _ => false,
    }) || hir.kind().subs().iter().any(takes_line_break)
}
