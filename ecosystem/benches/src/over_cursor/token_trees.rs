//! Rust's token trees.

use maxmunch::{TokenCursor, Tokenize};

use crate::shared::parsers::token_trees::{Kind, Token, Tree};

pub fn parse(text: &str) -> Option<u64> {
    let (tokens, errors) = Token::tokenize(text);
    let mut cursor = tokens.cursor();
    let file = Tree::Group(0, trees(&mut cursor)?);
    (errors.is_empty() && cursor.kind().is_none()).then(|| file.digest())
}

/// The trees up to a closing bracket or the end.
fn trees(cursor: &mut TokenCursor<'_, '_, Token>) -> Option<Vec<Tree>> {
    let mut list: Vec<Tree> = Vec::new();
    while let Some(next) = cursor.next_if(|next| next.kind() != Kind::Close) {
        if next.kind() == Kind::Open
            && let Token::Open(closer) = next.token()?
        {
            list.push(Tree::Group(closer, trees(cursor)?));
            cursor.next()?.token().filter(|&token| token == Token::Close(closer))?;
        } else {
            list.push(Tree::Leaf(next.span()));
        }
    }
    Some(list)
}
