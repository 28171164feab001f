//! Writes the forms of the grammars, and compiles the re2c scanners where re2c 3 or later is installed.

use std::env;
use std::path::PathBuf;
use std::process::Command;

#[path = "../shared/generate.rs"]
mod generate;

fn main() {
    generate::forms("../grammars".as_ref());
    println!("cargo::rerun-if-changed=re2c");
    println!("cargo::rerun-if-env-changed=PATH");
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut build = cc::Build::new();
    for grammar in ["c", "imp", "json", "sql", "words"] {
        let output = out.join(format!("{grammar}.c"));
        let mut re2c = Command::new("re2c");
        re2c.args(["--computed-gotos", &format!("re2c/{grammar}.re"), "-o"]).arg(&output);
        if !re2c.status().is_ok_and(|status| status.success()) {
            return;
        }
        build.file(output);
    }
    build.include("re2c").opt_level(2).warnings(false).compile("re2c_scanners");
    println!("cargo::rustc-cfg=re2c");
}
