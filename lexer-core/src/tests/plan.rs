use super::build;
use crate::plan::{Edge, Exit, Flow, Plan};

fn plan(patterns: &[&str]) -> Plan {
    Plan::new(&build(patterns), &(0..patterns.len() as u16).collect::<Vec<_>>())
}

#[test]
fn keywords_leave_the_fast_automaton() {
    let plan = plan(&["if", "else", "(?i)while", "a_keyword_of_many_bytes", "->", "[a-zA-Z_]+"]);
    let fast = &plan.fast[0];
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
    assert!(plan.fast[0].states.iter().any(|state| state.edges.contains(&back)));
}

#[test]
fn only_unbounded_fallback_needs_the_guard() {
    assert_eq!(plan(&["[0-9]+", r"[0-9]+\.[0-9]+", "abcdef"]).exact.guard_row, 0);
    assert!(plan(&["k", "k+z"]).exact.guard_row > 0);
}

#[test]
fn the_guard_leaves_out_the_states_before_a_loop() {
    assert_eq!(plan(&["k", "k{200,}z"]).exact.guard_row, 1);
    assert_eq!(plan(&["k", "(k{200})+z"]).exact.guard_row, 25);
}

#[test]
fn a_fallback_of_varying_length_uses_the_last_accept() {
    let plan = plan(&["[0-9]+", "[0-9]+e-?[0-9]+", "[0-9]+-x", "[0-9]+(ee|f)gh"]);
    assert!(plan.fast[0].states.iter().any(|state| state.edges.contains(&Edge::Stop(Exit::Last))));
}

#[test]
fn a_large_automaton_keeps_its_loops_as_code() {
    let plan = plan(&["z{1,600}", "abcdefgh[0-9]+"]);
    let (states, has) =
        (&plan.fast[0].states, |edge| plan.fast[0].states.iter().any(|s| s.edges.contains(&edge)));
    assert!(states.len() < 300 && has(Edge::Stop(Exit::Table)));
    assert!((0..states.len()).any(|index| states[index].edges.contains(&Edge::Go(index))));
}

#[test]
fn a_cycle_entered_twice_is_one_loop_with_two_entries() {
    let region = Flow::structure(&[vec![1, 2], vec![2], vec![1, 3], vec![], vec![0]], &[0]);
    let [Flow::State(0), Flow::Loop { entries, body }, Flow::State(3)] = region.as_slice() else {
        panic!("{region:?}")
    };
    assert_eq!((entries.contains(&1), entries.contains(&2), body.len()), (true, true, 2));
}
