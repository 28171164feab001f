use super::build;
use crate::plan::{Edge, Exit, Flow, Plan};

fn plan(patterns: &[&str]) -> Plan {
    Plan::new(&build(patterns), &(0..patterns.len() as u16).collect::<Vec<_>>())
}

#[test]
fn keywords_leave_the_fast_automaton() {
    let plan = plan(&["if", "else", "(?i)while", "a_keyword_of_many_bytes", "->", "[a-zA-Z_]+"]);
    let fast = plan.fast[0].as_ref().unwrap();
    // The start, the identifier, and two for the arrow.
    assert_eq!(fast.states.len(), 4);
    let actions = &fast.keywords.as_ref().unwrap().actions;
    assert_eq!(
        [0, 1, 2, 3, 4].map(|action| actions.contains(&action)),
        [true, true, true, false, false]
    );
}

#[test]
fn a_fixed_fallback_is_known_at_compile_time() {
    let plan = plan(&["[0-9]+", r"[0-9]+\.[0-9]+"]);
    let back = Edge::Stop(Exit::Accept { action: 0, back: 1, keyword: false });
    assert!(plan.fast[0].as_ref().unwrap().states.iter().any(|state| state.edges.contains(&back)));
}

#[test]
fn only_unbounded_fallback_needs_the_guard() {
    assert_eq!(plan(&["[0-9]+", r"[0-9]+\.[0-9]+", "abcdef"]).exact.guard_capacity, 0);
    assert!(plan(&["k", "k+z"]).exact.guard_capacity > 0);
}

#[test]
fn a_large_automaton_is_only_a_table() {
    assert!(plan(&["[xy]{0,12}x[xy]{0,12}", "z{300}"]).fast[0].is_none());
}

#[test]
fn a_cycle_entered_twice_is_one_loop_with_two_entries() {
    let region = Flow::structure(&[vec![1, 2], vec![2], vec![1, 3], vec![], vec![0]], &[0]);
    let [Flow::State(0), Flow::Loop { entries, body }, Flow::State(3)] = region.as_slice() else {
        panic!("{region:?}")
    };
    assert_eq!((entries.contains(&1), entries.contains(&2), body.len()), (true, true, 2));
}
