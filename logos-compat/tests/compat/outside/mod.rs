//! Builds crates that have this one under the name `logos`.

#[path = "../../../../tests/outside/scratch.rs"]
mod scratch;

use std::fs;
use std::path::Path;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Checks `source` as a crate, and returns whether it compiled and what cargo printed.
fn check(name: &str, edition: u32, source: &str) -> (bool, String) {
    let folder = scratch::folder(name);
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '{edition}'\n[lib]\npath = 'lib.rs'\n[workspace]\nresolver = '2'\n\
         [dependencies.logos]\npackage = 'maxmunch-logos'\npath = '{ROOT}'\ndefault-features = false\n\
         features = ['export_derive', 'forbid_unsafe', 'state_machine_codegen', 'debug']\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("lib.rs"), source).unwrap();
    scratch::run(&mut scratch::linter(&folder))
}

#[test]
fn generated_code_is_hygienic_and_quiet_without_std() {
    for edition in [2018, 2024] {
        let (compiled, printed) =
            check(&format!("logos{edition}"), edition, include_str!("strict.rs"));
        assert!(compiled, "{printed}");
    }
}

/// Each comment of the form `//~ text` gives part of a message, and there are no other errors.
#[test]
fn what_cannot_be_carried_over_is_explained() {
    const SOURCE: &str = include_str!("mistakes.rs");
    let (compiled, printed) = check("mistakes", 2021, SOURCE);
    let is_message = |line: &&str| line.starts_with("error") && !line.contains("could not compile");
    let mut messages: Vec<&str> = printed.lines().filter(is_message).collect();
    for (_, expected) in SOURCE.lines().filter_map(|line| line.split_once("//~ ")) {
        let found = messages.iter().position(|message| message.contains(expected));
        messages.remove(found.unwrap_or_else(|| panic!("no `{expected}` in\n{printed}")));
    }
    assert!(!compiled && messages.is_empty(), "{printed}");
}

#[test]
fn export_dir_may_name_a_folder_or_a_file() {
    let pictures = Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside/pictured/out");
    let lexer = |name: &str, path: &str| {
        format!(
            "#[derive(logos::Logos)] #[logos(export_dir = {path:?})] pub enum {name} {{ #[token(\"a\")] Letter }}"
        )
    };
    let (compiled, printed) =
        check("pictured", 2021, &(lexer("All", "out") + &lexer("One", "out/one.mmd")));
    assert!(compiled, "{printed}");
    let read = |file: &str| fs::read_to_string(pictures.join(file)).unwrap();
    assert!(read("one.mmd").contains("Letter") && read("one.mmd") == read("All.minimal-dfa.mmd"));
}

/// As with the manual's `[patch]`, the library sees this crate only through one named `logos`.
#[test]
fn a_dependency_for_tests_alone_is_not_named_in_the_library() {
    let folder = scratch::folder("patched");
    let ours = format!(
        "maxmunch-logos = {{ path = '{ROOT}', default-features = false, features = ['export_derive', 'forbid_unsafe', 'state_machine_codegen', 'debug'] }}"
    );
    let package = |name: &str, rest: &str| {
        format!("[package]\nname = '{name}'\nedition = '2021'\n[lib]\npath = '{name}.rs'\n{rest}")
    };
    fs::create_dir(folder.join("logos")).unwrap();
    for (file, text) in [
        ("logos/Cargo.toml", package("logos", &format!("[dependencies]\n{ours}"))),
        ("logos/logos.rs", "pub use maxmunch_logos::*;".to_owned()),
        (
            "Cargo.toml",
            package(
                "user",
                &format!(
                    "[workspace]\n[dependencies]\nlogos.path = 'logos'\n[dev-dependencies]\n{ours}"
                ),
            ),
        ),
        ("user.rs", "#[derive(logos::Logos)] pub enum Token { #[token(\"a\")] Letter }".to_owned()),
    ] {
        fs::write(folder.join(file), text).unwrap();
    }
    let (compiled, printed) = scratch::run(&mut scratch::linter(&folder));
    assert!(compiled, "{printed}");
}
