//! For the build scripts: writes the grammars of `streams` out again, with a field on every regex variant.

use std::path::{Path, PathBuf};
use std::{env, fs};

const CALLBACK: &str = "|lex| lex.slice().len()";

/// Writes `streamed.rs`, with a module for each form of each grammar in `folder`.
pub fn forms(folder: &Path) {
    let is_logos: bool = env::var_os("CARGO_FEATURE_LOGOS").is_some();
    let mut code = String::new();
    for grammar in ["json", "sql"] {
        let text = fs::read_to_string(folder.join(format!("{grammar}.rs"))).expect("a grammar");
        let values: String = match is_logos {
            true => "pub use super::callbacks::Token;".to_owned(),
            false => with_fields(&text, "value = str::len"),
        };
        code += &format!(
            "pub mod {grammar} {{
                pub use crate::grammars::{grammar} as plain;
                pub mod values {{ {values} }}
                pub mod callbacks {{ {} }}
            }}\n",
            with_fields(&text, CALLBACK)
        );
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("streamed.rs"), code).expect("the folder can be written");
}

/// The grammar with a length on every regex variant, which the `argument` makes.
fn with_fields(text: &str, argument: &str) -> String {
    let (mut code, mut field, mut arms) = (String::new(), "", Vec::new());
    for line in text.lines().filter(|line| !line.starts_with("//!")) {
        if let Some(rule) = line.strip_suffix(")]").filter(|rule| rule.contains("#[regex(")) {
            (code, field) = (code + &format!("{rule}, {argument})]"), "(usize)");
        } else if let Some(name) = line.trim().strip_suffix(',') {
            code += &format!("{name}{field},");
            let number: usize = arms.len();
            arms.push(match std::mem::take(&mut field) {
                "" => format!("Token::{name} => {number},"),
                _ => format!("Token::{name}(len) => {number} + len as u64,"),
            });
        } else {
            code += &line.replace("kind = Self, ", "");
        }
        code.push('\n');
    }
    let arms: String = arms.concat();
    code + &format!(
        "impl crate::shared::Kind for Token {{
            #[inline(always)]
            fn kind(self) -> u64 {{ match self {{ {arms} }} }}
        }}\n"
    )
}
