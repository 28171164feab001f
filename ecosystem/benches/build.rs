//! Writes the forms of the grammars, and the `go` example without its conditions.

use std::path::Path;
use std::{env, fs};

const GO: &str = "../../examples/go/token.rs";

#[path = "shared/generate.rs"]
mod generate;
#[path = "streams/generate.rs"]
mod streams;

fn main() {
    generate::forms("grammars".as_ref());
    streams::forms("grammars".as_ref());
    println!("cargo::rerun-if-changed={GO}");
    let go: String = fs::read_to_string(GO).expect("the example is there");
    let is_kept = |line: &&str| !line.starts_with("//!") && !line.contains("after(EndsLine)");
    let plain: Vec<&str> = go.lines().filter(is_kept).collect();
    let out: String = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("plain_go.rs"), plain.join("\n"))
        .expect("the folder can be written");
}
