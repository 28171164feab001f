//! This has a process to itself, since it changes the environment and the current folder.

use std::path::Path;
use std::{env, fs};

#[test]
fn no_manifest_is_read_unless_cargo_names_its_folder() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("no_cargo");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), "[dependencies]\nrenamed.package = 'maxmunch'").unwrap();
    env::set_current_dir(&folder).unwrap();
    let is_renamed =
        || expansion::derive("enum T { #[token(\"a\")] A }").unwrap().contains("renamed");

    // SAFETY: No other thread uses the environment, as this is the only test.
    unsafe { env::set_var("CARGO_MANIFEST_DIR", &folder) };
    assert!(is_renamed());
    // SAFETY: As above.
    unsafe { env::remove_var("CARGO_MANIFEST_DIR") };
    assert!(!is_renamed());
}
