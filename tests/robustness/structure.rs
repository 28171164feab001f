//! What the source must keep to: shared definitions that agree, and imports that run one way.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn the_runtime_and_the_plan_have_the_same_layout() {
    let read = |path: &str| fs::read_to_string(Path::new(ROOT).join(path)).unwrap();
    assert!(read("src/tables/layout.rs") == read("lexer-core/src/plan/layout.rs"));
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn a_folder_imports_only_those_below_it() {
    // Each folder, from the lowest, with the names by which it can be reached.
    let layers: [(&str, &[&str]); 4] = [
        ("engine", &["engine"]),
        ("scanner", &["scanner", "Scanner", "Lexer"]),
        ("private", &["__private"]),
        ("stream", &["stream", "Stream", "Feed", "StreamError"]),
    ];
    for (index, (folder, _)) in layers.iter().enumerate() {
        let above: Vec<&str> =
            layers[index + 1..].iter().flat_map(|layer| layer.1).copied().collect();
        for file in sources(&Path::new(ROOT).join("src").join(folder)) {
            let text = fs::read_to_string(&file).unwrap();
            for import in text.split("use crate::").skip(1) {
                let mut words = import[..import.find(';').unwrap()]
                    .split(|c: char| !c.is_alphanumeric() && c != '_');
                assert_eq!(words.find(|word| above.contains(word)), None, "{}", file.display());
            }
        }
    }
}
