//! Generated code under strict lints, in each edition.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside")
}

/// Runs cargo on `hygiene/lexers.rs` as a crate, and returns its standard output.
fn cargo(edition: u32, arguments: &[&str]) -> String {
    let folder = scratch().join(edition.to_string());
    fs::create_dir_all(&folder).unwrap();
    let manifest = format!(
        "[package]\nname = 'lexers{edition}'\nedition = '{edition}'\n[lib]\npath = 'lib.rs'\n[workspace]\nresolver = '2'\n\
         [dependencies]\nrenamed = {{ package = 'maxmunch', path = '{ROOT}', default-features = false }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("lib.rs"), include_str!("hygiene/lexers.rs")).unwrap();
    fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let mut command = Command::new(env!("CARGO"));
    command.arg(arguments[0]).arg("--offline").args(&arguments[1..]).current_dir(folder);
    // Lets a stable compiler print the expansion of that one crate.
    command.env("RUSTC_BOOTSTRAP", if arguments[0] == "rustc" { "lexers2024" } else { "none" });
    let output = command.env("CARGO_TARGET_DIR", scratch().join("target")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn generated_code_is_hygienic_quiet_and_always_the_same() {
    let has_clippy = Command::new(env!("CARGO"))
        .args(["clippy", "--version"])
        .output()
        .unwrap()
        .status
        .success();
    for edition in [2018, 2021, 2024] {
        cargo(edition, &[if has_clippy { "clippy" } else { "check" }]);
    }
    let expand = || cargo(2024, &["rustc", "--profile", "check", "--", "-Zunpretty=expanded"]);
    let first = expand();
    assert!(first.contains("__KEYWORDS_0") && !first.contains("unsafe {"));
    assert!((0..3).all(|_| expand() == first));
}
