//! What depends on the crate around the derive: its manifest, its folders and its lints.

use std::fs;
use std::path::{Path, PathBuf};

use crate::scratch;

/// A new workspace whose members each have a name, dependencies and a source.
fn workspace(name: &str, members: &[(&str, &str, &str)]) -> PathBuf {
    let folder: PathBuf = scratch::folder(name);
    let ours = format!("path = {:?}, default-features = false", scratch::root());
    for (member, dependencies, source) in members {
        let manifest = format!(
            "[package]\nname = '{member}'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n{}",
            dependencies.replace("OURS", &ours)
        );
        fs::create_dir_all(folder.join(member)).unwrap();
        fs::write(folder.join(member).join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join(member).join("lib.rs"), source).unwrap();
    }
    let names: Vec<&str> = members.iter().map(|member| member.0).collect();
    let manifest = format!(
        "[workspace]\nresolver = '2'\nmembers = {names:?}\n[workspace.dependencies]\n\
         maxmunch = {{ {ours} }}\nmm = {{ package = 'maxmunch', {ours} }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    folder
}

/// Checks a workspace, which must compile, and returns what cargo printed.
fn check(folder: &Path) -> String {
    let (passed, printed) = scratch::run(&mut scratch::linter(folder));
    assert!(passed, "{printed}");
    printed
}

/// Whether cargo succeeded, and what it printed.
fn cargo(folder: &Path, arguments: &[&str]) -> (bool, String) {
    scratch::run(scratch::cargo(folder, arguments[0]).args(&arguments[1..]))
}

fn edit(file: &Path, old: &str, new: &str) {
    fs::write(file, fs::read_to_string(file).unwrap().replace(old, new)).unwrap();
}

fn lexer(options: &str, variant: &str) -> String {
    format!("#[derive(mm::Lexer)] {options} pub enum Token {{ #[token(\"a\")] {variant} }}")
}

#[test]
fn a_renamed_dependency_is_found() {
    let source = lexer("", "A");
    let late = "[dependencies]\nmm = { OURS, features = [\n], package = 'maxmunch' }";
    let members = [
        ("late", late, source.as_str()),
        ("inherited", "[dependencies]\nmm.workspace = true", &source),
        ("targeted", "[target.'cfg(all())'.dependencies]\nmm.workspace = true", &source),
    ];
    let printed = check(&workspace("renamed", &members));
    assert!(members.iter().all(|member| printed.contains(&format!("Checking {}", member.0))));
}

#[test]
fn pictures_follow_an_edit_and_their_folder_holds_nothing_else() {
    let source = lexer("#[lexer(export_dir = \"../pictures\")]", "First");
    let folder = workspace("drawn", &[("drawn", "[dependencies]\nmm.workspace = true", &source)]);
    let picture = || fs::read_to_string(folder.join("pictures/Token.minimal-dfa.dot")).unwrap();
    check(&folder);
    assert!(picture().contains("First"));
    edit(&folder.join("drawn/lib.rs"), "First", "Edited");
    check(&folder);
    assert!(picture().contains("Edited"));
    assert_eq!(fs::read_dir(folder.join("pictures")).unwrap().count(), 8);
}

#[test]
fn a_folder_that_cannot_be_written_is_a_warning() {
    // No user, however privileged, can make a folder inside a file.
    let source = lexer("#[lexer(export_dir = \"lib.rs/pictures\")]", "A");
    let members = [("stuck", "[dependencies]\nmm.workspace = true", source.as_str())];
    let printed = check(&workspace("unwritable", &members));
    assert!(printed.contains("cannot write pictures to `lib.rs/pictures`"), "{printed}");
}

#[test]
fn kinds_are_quiet_under_strict_lints_and_need_no_std() {
    let members =
        [("kinds", "[dependencies]\nmm.workspace = true", include_str!("hygiene/kinds.rs"))];
    let printed = check(&workspace("strict", &members));
    assert!(!printed.contains("kinds/lib.rs"), "{printed}");
}

#[test]
fn a_dependency_is_inherited_from_the_workspace_that_cargo_finds() {
    let inherits = "[dependencies]\nmm.workspace = true";
    let source = lexer("", "A");
    let folder = workspace("distant", &[("near", inherits, &source)]);
    let package = |path: &str, more: &str| {
        let name: &str = path.rsplit('/').next().unwrap();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n{more}\n[lib]\npath = 'lib.rs'\n{inherits}"
        );
        fs::create_dir_all(folder.join(path)).unwrap();
        fs::write(folder.join(path).join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.join(path).join("lib.rs"), &source).unwrap();
    };
    // A nearer workspace excludes one package, and the parent of another names the root.
    package("other/excluded", "");
    package("other/parent", "workspace = '../..'");
    package("other/parent/child", "");
    let other = "[workspace]\nexclude = ['excluded']\n[workspace.dependencies]\nmm = '1'";
    fs::write(folder.join("other/Cargo.toml"), other).unwrap();
    let members = "['other/excluded', 'other/parent', 'other/parent/child']";
    edit(&folder.join("Cargo.toml"), "[\"near\"]", members);
    let printed = check(&folder);
    assert!(printed.contains("Checking excluded") && printed.contains("Checking child"));
}

#[test]
fn a_doctest_uses_the_name_that_it_is_given() {
    let dependencies = "[dependencies]\nmaxmunch.workspace = true\n\
        [target.'cfg(any())'.dependencies]\nold = { package = 'maxmunch', path = 'old' }";
    let source = format!("//! ```\n//! {}\n//! ```", lexer("", "A").replace("mm::", "maxmunch::"));
    let folder = workspace("doctest", &[("documented", dependencies, &source)]);
    let old = folder.join("documented/old");
    fs::create_dir_all(&old).unwrap();
    let manifest = "[package]\nname = 'maxmunch'\nedition = '2024'\n[lib]\npath = 'lib.rs'";
    fs::write(old.join("Cargo.toml"), manifest).unwrap();
    fs::write(old.join("lib.rs"), "").unwrap();
    let (passed, printed) = cargo(&folder, &["test", "--doc", "-p", "documented"]);
    assert!(passed && printed.contains("1 passed"), "{printed}");
}

#[test]
fn a_mistake_is_explained_in_the_first_edition_too() {
    let source = "#![no_implicit_prelude] #[macro_use] extern crate mm;\n\
        #[derive(Lexer)] pub enum Token { #[regex(\"a*\")] A }";
    let folder = workspace("first", &[("old", "[dependencies]\nmm.workspace = true", source)]);
    edit(&folder.join("old/Cargo.toml"), "2024", "2015");
    let (_, printed) = cargo(&folder, &["check"]);
    assert!(printed.contains("matches the empty text"), "{printed}");
    assert!(printed.contains("due to 1 previous error"), "{printed}");
}

#[test]
fn no_name_or_trait_in_scope_captures_the_generated_code() {
    let editions = [("2015", "gen"), ("2018", "gen"), ("2021", "gen"), ("2024", "r#gen")];
    let crates = editions.map(|(edition, keyword)| {
        let source: String = include_str!("hygiene/hostile.rs").replace("KEYWORD", keyword);
        (format!("hostile{edition}"), source.replace("GROUP", keyword.trim_start_matches("r#")))
    });
    let dependency = "[dependencies]\nmm.workspace = true";
    let members =
        crates.each_ref().map(|(name, source)| (name.as_str(), dependency, source.as_str()));
    let folder = workspace("hostile", &members);
    for (edition, _) in editions {
        edit(
            &folder.join(format!("hostile{edition}/Cargo.toml")),
            "'2024'",
            &format!("'{edition}'"),
        );
    }
    for features in ["mm/std", "", "mm/alloc", "mm/std mm/forbid_unsafe"] {
        let (passed, printed) = cargo(&folder, &["check", "--keep-going", "--features", features]);
        assert!(passed && !printed.contains("lib.rs"), "{features}: {printed}");
    }
}

#[test]
fn a_dependency_may_be_named_by_a_keyword() {
    let source = lexer("", "A").replace("mm::", "r#gen::");
    let members =
        [("keyword", "[dependencies]\ngen = { package = 'maxmunch', OURS }", source.as_str())];
    check(&workspace("keyword", &members));
}

#[test]
fn a_crate_that_cannot_be_found_gets_a_hint() {
    let members = [
        ("facade", "[dependencies]\nmm.workspace = true", "pub use mm::Lexer;"),
        (
            "user",
            "[dependencies]\nfacade.path = '../facade'",
            &lexer("", "A").replace("mm::", "facade::"),
        ),
    ];
    let (passed, printed) = cargo(&workspace("unfound", &members), &["check"]);
    assert!(!passed && printed.contains("add `crate = path`"), "{printed}");
}
