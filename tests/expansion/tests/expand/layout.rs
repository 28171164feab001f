//! The runtime has no dependency, so it keeps its own copy of what it must agree on with the plan.

#[test]
fn the_runtime_and_the_plan_have_the_same_layout() {
    let runtime: &str = include_str!("../../../../src/tables/layout.rs");
    assert!(runtime == include_str!("../../../../lexer-core/src/plan/layout.rs"));
}
