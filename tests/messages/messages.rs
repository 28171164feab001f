//! Pins the text and place of each compile error. Each file in `ui` must fail to compile, with the
//! messages in the `.stderr` file beside it. `TRYBUILD=overwrite` writes those files anew.

#[test]
fn each_mistake_is_explained() {
    // trybuild has a target folder of its own. This lets it reuse the other tests' build of the macro.
    let target = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    // SAFETY: No other thread uses the environment, as this is the only test.
    unsafe { std::env::set_var("CARGO_BUILD_BUILD_DIR", target) };
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
