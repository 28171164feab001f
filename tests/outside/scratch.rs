//! Runs cargo on crates that a test has written. The tests of the logos crate use this too, so that
//! all of them share one build of the macro.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The folder of the product's workspace.
pub fn root() -> &'static Path {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.find(|folder| folder.join("Cargo.lock").exists()).unwrap()
}

/// An empty folder for a workspace, with the product's own versions of its dependencies.
pub fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside").join(name);
    fs::remove_dir_all(&folder).ok();
    fs::create_dir_all(&folder).unwrap();
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    folder
}

/// Cargo with a subcommand. Its target folder and profile are those of the tests, so it finds the
/// macro's dependencies already built.
pub fn cargo(folder: &Path, subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args([subcommand, "--offline", "--color=never"]).current_dir(folder);
    command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    command.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
    command
}

/// `cargo clippy` where that is installed, and otherwise `cargo check`.
pub fn linter(folder: &Path) -> Command {
    let clippy = Command::new(env!("CARGO")).args(["clippy", "--version"]).output().unwrap();
    cargo(folder, if clippy.status.success() { "clippy" } else { "check" })
}

/// Whether the command succeeded, and all that it printed.
pub fn run(command: &mut Command) -> (bool, String) {
    let output = command.output().unwrap();
    (output.status.success(), String::from_utf8([output.stderr, output.stdout].concat()).unwrap())
}
