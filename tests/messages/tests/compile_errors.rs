//! Pins the text and place of each compile error. `TRYBUILD=overwrite` updates the `.stderr` files.

#[test]
fn each_mistake_is_explained() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
