//! The parsers of `shared/parsers`, with the same lexers and trees, over a list's cursor. The
//! script's parser steers its lexer, and so cannot use a list.

mod imp;
mod json;
mod token_trees;

/// The parser for files of a grammar.
pub fn parser(grammar: &str) -> Option<fn(&str) -> Option<u64>> {
    match grammar {
        "imp" => Some(imp::parse),
        "json" => Some(json::parse),
        "rust" => Some(token_trees::parse),
        _ => None,
    }
}
