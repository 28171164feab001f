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

/// Their lexers are only held to how a file is saved, unless they have modes and so count as recipes.
const REFERENCE_PAGES: [&str; 4] =
    ["docs/attributes.md", "docs/matching.md", "docs/guide/parser.md", "docs/guide/sql.md"];

/// A document cannot hold a token that borrows.
const OWNING: [(&str, &str); 5] = [
    ("Token<'s>", "Token"),
    ("(&'s str)", "(String)"),
    ("Filter<&'s str>", "Filter<String>"),
    ("+ 2..quote])", "+ 2..quote].to_owned())"),
    ("Filter::Emit(&text", "Filter::Emit(text"),
];

pub fn tests() -> String {
    let mut tests = String::new();
    for page in PAGES.into_iter().chain(REFERENCE_PAGES) {
        println!("cargo::rerun-if-changed=../../{page}");
        let text: String = fs::read_to_string(format!("../../{page}")).unwrap();
        let parts: Vec<&str> = text.split("```").collect();
        let snippets = parts.as_chunks().0.iter().filter(|[_, code]| code.contains("enum Token"));
        for (index, [prose, snippet]) in snippets.enumerate() {
            let (language, code) = snippet.split_once('\n').unwrap();
            if ["", "rust"].contains(&language) && !code.contains("utf8 = false") {
                let name: String = page.to_lowercase().replace(['/', '.', '-'], "_");
                let is_reference: bool =
                    REFERENCE_PAGES.contains(&page) && !code.contains("modes(");
                let body = if is_reference { reference(code) } else { recipe(code, prose) };
                tests += &format!("mod {name}_{index} {{\n{body}}}\n");
            }
        }
    }
    tests
}

/// The items of a snippet, and its statements.
fn split(code: &str) -> (&str, &str) {
    let statements = ["\nlet ", "\nassert", "\nuse Token", "\nfor ", "\nfn main"];
    code.split_at(statements.iter().flat_map(|at| code.find(at)).min().unwrap())
}

fn reference(code: &str) -> String {
    let (items, rest) = split(code);
    let (items, inputs) =
        (items.replace("#[derive(Lexer)]", "#[derive(Lexer, Debug)]"), literals(rest));
    format!("{items}\n#[test] fn holds() {{ super::super::check_saved::<Token>(&[{inputs}]); }}\n")
}

/// The `prose` before a recipe must say where it cannot serve, and nowhere else.
fn recipe(code: &str, prose: &str) -> String {
    let (items, rest) = split(code);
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
    let prose: String = prose.replace('\n', " ");
    let [document, stream] =
        ["document", "stream"].map(|way| !prose.contains(&format!("does not suit a {way}")));
    format!(
        "{items}
        use super::super::{{check, edits_are_small, streams_alike}};
        const INPUTS: &[&str] = &[{}];
        #[test] fn holds() {{ check::<Token>(INPUTS, {has_comments}); }}
        #[test] fn in_a_document() {{ assert_eq!(edits_are_small::<Token>(INPUTS), {document}); }}
        #[test] fn on_a_stream() {{
            let stream = |reader| differential::harness::drain(Token::stream_map(reader, |t| format!(\"{{t:?}}\")));
            assert_eq!(streams_alike::<Token>(INPUTS, stream), {stream});
        }}\n",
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
