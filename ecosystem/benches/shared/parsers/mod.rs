//! Lexers written as their users write them, each under a recursive-descent parser that builds a
//! tree. A parser gives a digest of its tree, or `None` for a syntax error.

pub mod imp;
pub mod json;
mod script;
pub mod token_trees;

pub struct Parser {
    /// The grammar of the files that it reads.
    pub grammar: &'static str,
    /// What is special about its lexer.
    pub about: &'static str,
    pub parse: fn(&str) -> Option<u64>,
}

pub static PARSERS: [Parser; 4] = [
    Parser { grammar: "json", about: "owned payloads", parse: json::parse },
    Parser { grammar: "imp", about: "white space as tokens, backtracking", parse: imp::parse },
    Parser { grammar: "rust", about: "white space as tokens, `bump`", parse: token_trees::parse },
    Parser { grammar: "script", about: "two enums, `bump`, owned payloads", parse: script::parse },
];

/// The digest of a node, from a number of its own and the digests of its children.
pub fn digest(own: u64, children: impl IntoIterator<Item = u64>) -> u64 {
    children.into_iter().fold(own, |sum, child| sum.rotate_left(5).wrapping_add(child))
}
