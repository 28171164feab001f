//! Turns each lexer of the manual into one that a document can hold, with a test. Part of `build.rs`.

use std::fs;

const PAGES: [&str; 6] = [
    "README.md",
    "docs/guide/first-lexer.md",
    "docs/guide/values-and-errors.md",
    "docs/recipes.md",
    "docs/parsers.md",
    "docs/editors.md",
];

/// A document cannot hold a token that borrows.
const OWNING: [(&str, &str); 5] = [
    ("Token<'s>", "Token"),
    ("(&'s str)", "(String)"),
    ("(Cow<'s, str>)", "(String)"),
    (", unescape)", ", |scanner| unescape(scanner).to_string())"),
    (", raw)", ", |scanner| raw(scanner).map(String::from))"),
];

pub fn tests() -> String {
    let mut tests = String::new();
    for page in PAGES {
        println!("cargo::rerun-if-changed=../../{page}");
        let text: String = fs::read_to_string(format!("../../{page}")).unwrap();
        let snippets = text.split("```").skip(1).step_by(2);
        for (index, snippet) in snippets.filter(|text| text.contains("enum Token")).enumerate() {
            let (language, code) = snippet.split_once('\n').unwrap();
            if ["", "rust"].contains(&language) && !code.contains("utf8 = false") {
                let name: String = page.to_lowercase().replace(['/', '.', '-'], "_");
                tests += &format!("mod {name}_{index} {{\n{}}}\n", module(code));
            }
        }
    }
    tests
}

fn module(code: &str) -> String {
    let statements = ["\nlet ", "\nassert", "\nuse Token", "\nfor ", "\nfn main"];
    let (items, rest) =
        code.split_at(statements.iter().flat_map(|at| code.find(at)).min().unwrap());
    let mut items: String = items.to_owned();
    for (borrowing, owning) in OWNING {
        items = items.replace(borrowing, owning);
    }
    if !items.contains("kind = Self") {
        let start: usize = items.find("#[derive(Lexer").unwrap();
        let kind: &str = if items.contains("kind = ") { "" } else { "#[lexer(kind = Kind)]" };
        let derive: String = format!("#[derive(Lexer, Clone, Debug, PartialEq)] {kind}");
        items.replace_range(start..=start + items[start..].find(']').unwrap(), &derive);
    }
    let has_comments: bool = items.contains("\"//");
    format!(
        "{items}\n#[test] fn holds() {{ super::super::check::<Token>(&[{}], {has_comments}); }}\n",
        literals(rest)
    )
}

/// The string literals of some code, each with a comma after it.
fn literals(mut code: &str) -> String {
    let mut found = String::new();
    while let Some(quote) = code.find('"') {
        let start: usize = code[..quote].trim_end_matches(['#', 'r']).len();
        let closer: String = format!("\"{}", code[start..quote].trim_start_matches('r'));
        let is_end = |&at: &usize| at > quote && (start < quote || !code[..at].ends_with('\\'));
        let end: usize =
            code.match_indices(&closer).map(|pair| pair.0).find(is_end).unwrap() + closer.len();
        found += &format!("{}, ", &code[start..end]);
        code = &code[end..];
    }
    found
}
