//! Rust's token trees, with nothing dropped. Callbacks bump over comments and raw strings, and the
//! parser looks ahead through `Peekable`.

use std::iter::Peekable;
use std::ops::Range;

use super::digest;
use crate::side::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "logos"), lexer(kind = Kind))]
pub enum Token {
    #[regex(r"[ \t\r]+")]
    Space,
    #[token("\n")]
    Newline,
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    Comment,
    #[token("fn")]
    #[token("let")]
    #[token("impl")]
    #[token("pub")]
    #[token("struct")]
    #[token("enum")]
    #[token("use")]
    Declaration,
    #[token("if")]
    #[token("else")]
    #[token("match")]
    #[token("while")]
    #[token("for")]
    #[token("return")]
    Control,
    #[regex(r"[A-Za-z_\u{80}-\u{10FFFF}][A-Za-z0-9_\u{80}-\u{10FFFF}]*")]
    Name,
    #[regex("'[A-Za-z_][A-Za-z0-9_]*")]
    Lifetime,
    #[regex(r"[0-9][0-9A-Za-z_]*(\.[0-9][0-9A-Za-z_]*)?")]
    Number,
    #[regex(r"b?'([^'\\]|\\[^\n][0-9A-Fa-f{}]*)'")]
    Char,
    #[regex(r#"b?"([^"\\]|\\[\s\S])*""#)]
    #[regex(r#"b?r#*""#, raw_string)]
    String,
    #[regex(r"::|->|=>|\.\.=?|&&|\|\||[-+*/%^!&|<>=]=?|[@.,;:#$?~]")]
    Operator,
    #[cfg_attr(feature = "logos", token("(", |_| b')'), token("[", |_| b']'), token("{", |_| b'}'))]
    #[cfg_attr(not(feature = "logos"), regex(r"[(\[{]", value = closer))]
    Open(u8),
    #[cfg_attr(feature = "logos", regex(r"[)\]}]", |lex| lex.slice().as_bytes()[0]))]
    #[cfg_attr(not(feature = "logos"), regex(r"[)\]}]", value = |text| text.as_bytes()[0]))]
    Close(u8),
}

#[cfg(not(feature = "logos"))]
fn closer(opener: &str) -> u8 {
    match opener {
        "(" => b')',
        "[" => b']',
        _ => b'}',
    }
}

fn line_comment(scanner: &mut Scanner<'_, Token>) {
    let rest: &str = scanner.remainder();
    scanner.bump(rest.find('\n').unwrap_or(rest.len()));
}

fn block_comment(scanner: &mut Scanner<'_, Token>) -> bool {
    let rest: &[u8] = scanner.remainder().as_bytes();
    let (mut at, mut depth): (usize, usize) = (0, 1);
    while depth > 0 {
        match rest.get(at..at + 2) {
            Some(b"/*") => (at, depth) = (at + 2, depth + 1),
            Some(b"*/") => (at, depth) = (at + 2, depth - 1),
            Some(_) => at += 1,
            None => return false,
        }
    }
    scanner.bump(at);
    true
}

fn raw_string(scanner: &mut Scanner<'_, Token>) -> bool {
    let closer = format!("\"{}", scanner.slice().trim_matches(['b', 'r', '"']));
    scanner.remainder().find(&closer).map(|at| scanner.bump(at + closer.len())).is_some()
}

pub enum Tree {
    Leaf(Range<usize>),
    Group(u8, Vec<Tree>),
}

pub fn parse(text: &str) -> Option<u64> {
    let mut tokens = Token::lexer(text).spanned().peekable();
    let file = Tree::Group(0, trees(&mut tokens)?);
    tokens.next().is_none().then(|| file.digest())
}

/// The trees up to a closing bracket or the end.
fn trees<E>(
    tokens: &mut Peekable<impl Iterator<Item = (Result<Token, E>, Range<usize>)>>,
) -> Option<Vec<Tree>> {
    let mut list: Vec<Tree> = Vec::new();
    while let Some((item, span)) = tokens.next_if(|next| !matches!(next.0, Ok(Token::Close(_)))) {
        if let Token::Open(closer) = item.ok()? {
            list.push(Tree::Group(closer, trees(tokens)?));
            tokens.next()?.0.ok().filter(|&token| token == Token::Close(closer))?;
        } else {
            list.push(Tree::Leaf(span));
        }
    }
    Some(list)
}

impl Tree {
    pub fn digest(&self) -> u64 {
        match self {
            Tree::Leaf(span) => (span.start * 31 + span.end) as u64,
            Tree::Group(closer, trees) => digest((*closer).into(), trees.iter().map(Tree::digest)),
        }
    }
}
