use std::collections::BTreeSet;

use super::{build, build_language, grammar};
use crate::automata::dfa::Dfa;
use crate::automata::thompson::State;
use crate::patterns;
use crate::patterns::tree::Tree;
use crate::{Automaton, Stage};

#[test]
fn patterns_become_trees_over_shared_sets() {
    let grammar = grammar(&["(?&digit)+x", "[0-9]"]).subpattern("digit", "[0-9]");
    let patterns = patterns::parse(&grammar, &mut Vec::new());
    let digits = Tree::Repeat { body: Box::new(Tree::Set(0)), min: 1, max: None, greedy: true };
    assert_eq!(patterns.programs[0].tree, Tree::Concat(vec![digits, Tree::Set(1)]));
    assert_eq!(patterns.programs[1].tree, Tree::Set(0));
    assert_eq!(patterns.forest.sets.values(), [vec![(0x30, 0x39)], vec![(0x78, 0x78)]]);
}

#[test]
fn the_alphabet_tells_apart_only_what_the_rules_do() {
    let alphabet = build(&["[a-m]", "[h-z]é"]).alphabet;
    let class = |c: char| alphabet.class_of(c.into());
    assert_eq!(
        ['!', 'a', 'g', 'h', 'm', 'n', 'z', '~', 'è', 'é', '🦀'].map(class),
        [0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 4]
    );
    assert_eq!(alphabet.members(0), [1, 2]);
}

#[test]
fn a_unicode_class_adds_no_states() {
    let automaton = build(&[r"\p{L}+"]);
    assert_eq!((automaton.alphabet.len(), automaton.state_count(Stage::MinimalDfa)), (4, 2));
}

fn epsilon_nfa_accepts(automaton: &Automaton, text: &[u32]) -> bool {
    let states = &automaton.epsilon_nfa.states;
    let mut stack = vec![(automaton.epsilon_nfa.starts[0], 0)];
    let mut seen = BTreeSet::new();
    while let Some((state, at)) = stack.pop() {
        match &states[state as usize] {
            _ if !seen.insert((state, at)) => {}
            State::Accept if at == text.len() => return true,
            State::Split(nexts) => stack.extend(nexts.iter().map(|&next| (next, at))),
            State::Step { set, next }
                if text.get(at).is_some_and(|c| automaton.alphabet.members(*set).contains(c)) =>
            {
                stack.push((*next, at + 1))
            }
            _ => {}
        }
    }
    false
}

fn nfa_accepts(automaton: &Automaton, text: &[u32]) -> bool {
    let moves = |states: BTreeSet<u32>| {
        states.into_iter().flat_map(|state| &automaton.nfa.moves[state as usize])
    };
    let last = text.iter().fold(BTreeSet::from([automaton.nfa.starts[0]]), |states, class| {
        let steps = moves(states).filter_map(|step| step.step);
        steps
            .filter(|(set, _)| automaton.alphabet.members(*set).contains(class))
            .map(|step| step.1)
            .collect()
    });
    moves(last).any(|step| step.step.is_none())
}

fn dfa_accepts(dfa: &Dfa, start: u32, text: &[u32]) -> bool {
    dfa.label(text.iter().fold(start, |state, &class| dfa.step(state, class))) != 0
}

#[test]
fn every_stage_accepts_the_same_language() {
    type Language = (&'static str, fn(&str) -> bool);
    let languages: [Language; 4] = [
        ("(a|b)*abb", |text| text.ends_with("abb") && !text.contains('c')),
        ("a*b*c*", |text| text.as_bytes().is_sorted()),
        ("(|a|b*){2}c{2,3}", |text| {
            let head = text.trim_end_matches('c');
            let rest = head.strip_prefix('a').unwrap_or(head.trim_start_matches('b'));
            (2..=3).contains(&(text.len() - head.len()))
                && (rest == "a" || rest.chars().all(|c| c == 'b'))
        }),
        ("([abc][abc])+", |text| !text.is_empty() && text.len() % 2 == 0),
    ];
    for (pattern, belongs) in languages {
        let automaton = build_language(pattern);
        for (len, number) in
            (0..=6).flat_map(|len| (0..3u32.pow(len)).map(move |number| (len, number)))
        {
            let text: String = (0..len)
                .map(|digit| ['a', 'b', 'c'][(number / 3u32.pow(digit) % 3) as usize])
                .collect();
            let classes: Vec<u32> =
                text.chars().map(|c| automaton.alphabet.class_of(c.into())).collect();
            let verdicts = [
                epsilon_nfa_accepts(&automaton, &classes),
                nfa_accepts(&automaton, &classes),
                dfa_accepts(&automaton.subsets.dfa, automaton.subsets.starts[0][0], &classes),
                dfa_accepts(&automaton.minimal.dfa, automaton.minimal.starts[0][0], &classes),
            ];
            assert_eq!(verdicts, [belongs(&text); 4], "{pattern} on {text:?}");
        }
    }
}

#[test]
fn each_stage_shrinks_what_it_should() {
    let automaton = build(&["ab|cb"]);
    assert_eq!(
        Stage::ALL.iter().map(|&stage| automaton.state_count(stage)).collect::<Vec<_>>(),
        [6, 4, 4, 3]
    );
}

#[test]
fn minimal_automata_have_the_known_sizes() {
    let size = |patterns: &[&str]| build(patterns).state_count(Stage::MinimalDfa);
    assert_eq!(size(&["(a|b)*abb"]), 4);
    assert_eq!(size(&["(0|1)*01"]), 3);
    assert_eq!(build_language("a*b*c*").state_count(Stage::MinimalDfa), 3);
    assert_eq!(size(&["a", "abb", "a*b+"]), 6);
    assert_eq!(size(&["as", "array", "[A-Za-z][A-Za-z0-9_]*"]), 8);
}
