//! Declares the modules of `lexer-macro` as this crate's own. A procedural macro's crate can be
//! called only by the compiler.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let source =
        Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap()).join("../../lexer-macro/src");
    println!("cargo::rerun-if-changed={}", source.display());
    let root: String = fs::read_to_string(source.join("lib.rs")).unwrap();
    let mut modules = String::new();
    for line in root.lines() {
        let name: Option<&str> = line.strip_prefix("mod ").and_then(|rest| rest.strip_suffix(';'));
        if let Some(name) = name {
            let file: PathBuf = source.join(format!("{name}.rs"));
            let file = if file.exists() { file } else { source.join(name).join("mod.rs") };
            modules += &format!("#[path = {file:?}]\nmod {name};\n");
        }
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("modules.rs"), modules).unwrap();
}
