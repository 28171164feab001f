//! The random grammars of `tests/differential` through planning and code generation. These seeds
//! are not compiled.

use lexer_core::Stage;

use crate::grammars::{Kind, RuleSpec, Spec, seeds};

#[test]
fn every_grammar_that_builds_expands() {
    for seed in seeds(1).map(|seed| 2_000_000 + seed) {
        let source: String = Spec::random(seed).0.source(true);
        let code: String = expansion::derive(&source).unwrap_or_else(|e| panic!("{source}\n{e}"));
        if seed % 16 == 0 {
            assert_eq!(expansion::derive(&source), Ok(code), "two expansions of {source} differ");
        }
    }
}

#[test]
fn a_mistake_is_told_from_a_sound_expansion() {
    assert!(expansion::derive(r#"enum Token { #[regex("(")] Open }"#).is_err());
}

/// These are the seeds that `.ci/run` compiles.
#[test]
fn the_compiled_seeds_have_every_hard_shape() {
    let grammars: Vec<_> = (0..150).map(Spec::random).collect();
    let count = |has: &dyn Fn(&[&RuleSpec]) -> bool| {
        let live = |spec: &Spec| has(&spec.rules.iter().filter(|r| !r.dead).collect::<Vec<_>>());
        grammars.iter().filter(|grammar| live(&grammar.0)).count()
    };
    let has_family = |rules: &[&RuleSpec]| {
        let stems =
            rules.iter().filter(|r| r.kind == Kind::Token).filter_map(|r| r.pattern.get(..12));
        stems.clone().any(|stem| stems.clone().filter(|&other| other == stem).count() >= 3)
    };
    let is_lazy_with_condition = |rule: &&RuleSpec| {
        rule.pattern.contains(")+?")
            && (rule.followed_by.is_some() || rule.not_followed_by.is_some())
    };
    let found: [usize; 7] = [
        count(&has_family),
        count(&|rules| rules.iter().any(is_lazy_with_condition)),
        count(&|rules| rules.iter().any(|rule| rule.pattern.contains("(?-i"))),
        count(&|rules| rules.iter().any(|r| r.previous.as_ref().is_some_and(|p| p.is_negated))),
        count(&|rules| rules.iter().any(|r| r.previous.as_ref().is_some_and(|p| !p.is_negated))),
        count(&|rules| rules.iter().any(|rule| rule.trivia)),
        grammars.iter().filter(|grammar| grammar.1.state_count(Stage::MinimalDfa) > 250).count(),
    ];
    assert!(found.iter().all(|&count| count >= 2), "{found:?}");
}
