//! For the build scripts: writes the grammars of real languages out again in four forms, so that
//! the rules exist only once.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// How the forms with fields fill that of a number. For logos, `values` is the same as `numbers`.
const FORMS: [(&str, &str); 3] = [
    ("borrowed", ""),
    ("numbers", "|lex| crate::shared::lists::value(lex.slice())"),
    ("values", "value = crate::shared::lists::value"),
];

/// Writes `forms.rs`, with a module for each grammar in `folder`.
pub fn forms(folder: &Path) {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut code = String::new();
    for grammar in ["c", "rust", "sql", "json"] {
        let text: String =
            fs::read_to_string(folder.join(format!("{grammar}.rs"))).expect("a grammar");
        code += &format!("pub mod {grammar} {{\npub use crate::grammars::{grammar} as plain;\n");
        for (form, argument) in FORMS {
            code += &match form {
                "values" if env::var_os("CARGO_FEATURE_LOGOS").is_some() => {
                    "pub use numbers as values;\n".to_owned()
                }
                _ => format!("pub mod {form} {{\n{}}}\n", with_fields(&text, argument)),
            };
        }
        code += &format!("{}}}\n", roles(&text));
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("forms.rs"), code).expect("the folder can be written");
}

/// The grammar with a `&str` on every regex variant, or on numbers what the `argument` makes.
fn with_fields(text: &str, argument: &str) -> String {
    let (mut code, mut field): (String, &str) = (String::new(), "");
    for line in text.lines().filter(|line| !line.starts_with("//!")) {
        let pattern: Option<&str> = line.trim_start().strip_prefix("#[regex(");
        let is_number = |pattern: &str| {
            pattern.trim_start_matches(['r', '"', '(', '[', '-', '?']).starts_with('0')
        };
        if !argument.is_empty() && pattern.is_some_and(is_number) {
            code += &line.replace("\")]", &format!("\", {argument})]"));
            field = "(u64)";
        } else if pattern.is_some() {
            (code, field) = (code + line, "(&'s str)");
        } else if let Some(name) = line.strip_suffix(',') {
            code += &format!("{name}{},", std::mem::take(&mut field));
        } else {
            code +=
                &line.replace("kind = Self", "kind = Kind").replace("enum Token", "enum Token<'s>");
        }
        code.push('\n');
    }
    code
}

/// What each token is to the flat parser, judged by its text.
fn roles(text: &str) -> String {
    let mut arms = String::new();
    for (attribute, variant) in text.lines().zip(text.lines().skip(1)) {
        let Some(token) =
            attribute.trim().strip_prefix("#[token(\"").and_then(|rest| rest.split('"').next())
        else {
            continue;
        };
        let role: &str = match token {
            "(" | "[" | "{" => "Open",
            ")" | "]" | "}" => "Close",
            "," | ";" => "Separator",
            "." | "->" | "::" => "Operator(4)",
            "*" | "/" | "%" => "Operator(3)",
            "+" | "-" => "Operator(2)",
            _ if token.starts_with(char::is_alphabetic) => continue,
            _ => "Operator(1)",
        };
        if let Some(name) = variant.trim().strip_suffix(',') {
            arms += &format!("plain::Token::{name} => Role::{role},\n");
        }
    }
    format!(
        "impl crate::shared::flat::HasRole for plain::Token {{
            #[inline]
            fn role(self) -> crate::shared::flat::Role {{
                use crate::shared::flat::Role;
                match self {{ {arms} _ => Role::Word }}
            }}
        }}\n"
    )
}
