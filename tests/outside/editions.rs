//! Generated code under strict lints, in each edition.

use std::fs;
use std::path::PathBuf;

use crate::scratch;

/// Writes `hygiene/lexers.rs` as a crate.
fn lexers(edition: u32) -> PathBuf {
    let folder: PathBuf = scratch::folder(&edition.to_string());
    let manifest = format!(
        "[package]\nname = 'lexers{edition}'\nedition = '{edition}'\n[lib]\npath = 'lib.rs'\n[workspace]\nresolver = '2'\n\
         [dependencies]\nrenamed = {{ package = 'maxmunch', path = {:?}, default-features = false }}\n",
        scratch::root()
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("lib.rs"), include_str!("hygiene/lexers.rs")).unwrap();
    folder
}

#[test]
fn generated_code_is_hygienic_quiet_and_always_the_same() {
    for edition in [2018, 2021, 2024] {
        let (passed, printed) = scratch::run(&mut scratch::linter(&lexers(edition)));
        assert!(passed, "{printed}");
    }
    let expand = || {
        let mut command = scratch::cargo(&lexers(2024), "rustc");
        command.args(["--quiet", "--profile", "check", "--", "-Zunpretty=expanded"]);
        // This lets a stable compiler print the expansion of that one crate.
        let (passed, printed) = scratch::run(command.env("RUSTC_BOOTSTRAP", "lexers2024"));
        assert!(passed, "{printed}");
        printed
    };
    let first = expand();
    assert!(first.contains("__KEYWORDS_0") && !first.contains("unsafe {"));
    assert!((0..3).all(|_| expand() == first));
}
