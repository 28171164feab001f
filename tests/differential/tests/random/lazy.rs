//! Lazy rules with lookaheads against the oracle. Over two letters, nearly every input matches in
//! several ways, which is where the order of preference shows.

use differential::oracle::Oracle;
use differential::random::{RuleSpec, Spec};
use fastrand::Rng;

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn pattern(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth == 0 { 1 } else { 6 }) {
        0 => pick(rng, &["a", "-", ".", "."]).to_owned(),
        1 | 2 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        3 => format!("(?:{}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => {
            let body: String = pattern(rng, depth - 1);
            format!("(?:{body}){}", pick(rng, &["*?", "+?", "??", "{1,3}?", "*", "+", "?"]))
        }
    }
}

fn lookahead(rng: &mut Rng) -> String {
    let opener: &str = pick(rng, &["", "", "", "", r"\b"]);
    format!("{opener}{}{}", pattern(rng, 2), pick(rng, &["", "a", "-", "$", r"\b"]))
}

#[test]
fn a_lazy_rule_ends_at_the_most_preferred_match_whose_lookahead_holds() {
    let (mut built, mut tokens): (usize, usize) = (0, 0);
    for seed in 0..300 {
        let rng: &mut Rng = &mut Rng::with_seed(seed);
        let (head, tail) = (pattern(rng, 1), pattern(rng, 2));
        let conditions: usize = rng.usize(1..4);
        let rule = RuleSpec {
            name: "Lazy".to_owned(),
            pattern: format!(r"(?<head>(?:{head})+?){tail}{}", pick(rng, &["", "", r"(?:\b|a)"])),
            followed_by: (conditions & 1 != 0).then(|| lookahead(rng)),
            not_followed_by: (conditions & 2 != 0).then(|| lookahead(rng)),
            except: (rng.usize(..8) == 0).then(|| pattern(rng, 1)),
            modes: vec![0],
            ..RuleSpec::default()
        };
        // The oracle finds groups in the lexeme alone, where a closing assertion cannot see on.
        let captures = if rule.pattern.ends_with("|a)") { vec![] } else { vec!["head".to_owned()] };
        let spec = Spec { rules: vec![RuleSpec { captures, ..rule }], ..Spec::default() };
        let Ok(automaton) = spec.grammar().build() else { continue };
        let oracle = Oracle::new(&spec);
        built += 1;
        for len in (1..13).chain(4..9) {
            let input: Vec<u8> = (0..len).map(|_| if rng.bool() { b'a' } else { b'-' }).collect();
            let items = oracle.check(&spec, &automaton, &input);
            tokens += items.iter().filter(|item| item.name.is_some()).count();
        }
    }
    assert!(built > 150 && tokens > 1500, "{built} grammars gave {tokens} tokens");
}
