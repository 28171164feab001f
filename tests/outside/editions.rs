//! Generated code under strict lints, in each edition.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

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

/// The command that prints that crate's expansion. `RUSTC_BOOTSTRAP` lets a stable compiler do so.
/// Cargo must not see it, or it would build proc-macro2 again, and then all that uses the macro.
fn expander(folder: &Path) -> Command {
    let (_, printed) = scratch::run(scratch::cargo(folder, "check").arg("--message-format=json"));
    let mut records = printed.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let record = records.find(|record| record["target"]["name"] == "maxmunch").unwrap();
    let runtime = Path::new(record["filenames"][0].as_str().unwrap());

    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["lib.rs", "--edition=2024", "--crate-type=lib", "-Zunpretty=expanded"]);
    rustc.arg(format!("--extern=renamed={}", runtime.display()));
    rustc.arg("-L").arg(runtime.parent().unwrap());
    rustc.current_dir(folder).env("CARGO_MANIFEST_DIR", folder).env("RUSTC_BOOTSTRAP", "1");
    rustc
}

#[test]
fn generated_code_is_hygienic_quiet_and_always_the_same() {
    for edition in [2018, 2021, 2024] {
        let (passed, printed) = scratch::run(&mut scratch::linter(&lexers(edition)));
        assert!(passed, "{printed}");
    }
    let mut expander = expander(&lexers(2024));
    let mut expand = || {
        let (passed, printed) = scratch::run(&mut expander);
        assert!(passed, "{printed}");
        printed
    };
    let first = expand();
    assert!(first.contains("__KEYWORDS_0") && !first.contains("unsafe {"));
    assert!((0..3).all(|_| expand() == first));
}
