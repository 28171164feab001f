//! A stage imports only the stages that `lib.rs` declares before it.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = include_str!("../lib.rs");

fn stages() -> Vec<&'static str> {
    ROOT.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The stage that a name at the root of the crate is, or is exported from.
fn stage_of(name: &str) -> Option<usize> {
    let mut exports = ROOT.lines().filter_map(|line| line.strip_prefix("pub use "));
    let export = exports.find(|line| words(line).any(|word| word == name));
    let module = export.and_then(|line| words(line).next()).unwrap_or(name);
    stages().iter().position(|&stage| stage == module)
}

/// The names that a file takes from the root of the crate, outside its comments.
fn imports(source: &str) -> Vec<String> {
    let code: Vec<&str> = source.lines().filter(|line| !line.trim().starts_with("//")).collect();
    let code: String = code.join("\n");
    let mut names: Vec<String> = Vec::new();
    for path in code.split("crate::").skip(1) {
        let items: &str = match path.strip_prefix('{') {
            Some(group) => group.split(';').next().unwrap(),
            None => words(path).next().unwrap(),
        };
        names.extend(items.split(',').filter_map(|item| words(item).next()).map(str::to_owned));
    }
    names
}

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

#[test]
fn a_stage_imports_only_earlier_ones() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut checked: usize = 0;
    for (index, stage) in stages().into_iter().enumerate() {
        for file in files(&source.join(stage)) {
            for name in imports(&fs::read_to_string(&file).unwrap()) {
                let earlier = stage_of(&name).is_none_or(|imported| imported <= index);
                assert!(earlier, "{} imports `{name}` from a later stage", file.display());
                checked += 1;
            }
        }
    }
    assert!(checked > 100, "only {checked} imports were found");
}

#[test]
fn imports_are_traced_through_groups_and_exports() {
    let found = imports("use crate::{Automaton, plan::Plan};\n// crate::scan\ncrate::grammar::X");
    let traced: Vec<&str> = found.iter().map(|name| stages()[stage_of(name).unwrap()]).collect();
    assert_eq!(traced, ["pipeline", "plan", "grammar"]);
}
