//! Finds the sources of this project's dependencies.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Every `.rs` file of the dependencies for this host, in order.
pub fn of_dependencies() -> Vec<PathBuf> {
    let version = cargo(&["-vV"]).unwrap();
    let host = version.lines().find_map(|line| line.strip_prefix("host: ")).unwrap();
    let metadata =
        |flag| cargo(&["metadata", "--format-version=1", "--filter-platform", host, flag]);
    // After a build of this package alone, those of other members may not be downloaded yet.
    let metadata = metadata("--offline").or_else(|_| metadata("--locked")).unwrap();
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let mut files = Vec::new();
    for package in metadata["packages"].as_array().unwrap() {
        if !package["source"].is_null() {
            let manifest = Path::new(package["manifest_path"].as_str().unwrap());
            collect(manifest.parent().unwrap(), &mut files);
        }
    }
    files.sort();
    files
}

fn collect(directory: &Path, files: &mut Vec<PathBuf>) {
    for entry in directory.read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            collect(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
}

fn cargo(arguments: &[&str]) -> Result<String, String> {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}
