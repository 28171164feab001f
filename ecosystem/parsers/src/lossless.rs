//! A lossless syntax tree with rowan: every byte of the input is in it, whatever the mistakes.
//!
//! ```text
//! file    = {setting}
//! setting = name "=" number {number} ";"
//! ```

use maxmunch::{Lexer, Span, TokenCursor, Tokenize, Unexpected};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// Nothing is skipped. The variants without a rule are the kinds of errors and of nodes.
#[derive(Lexer, Clone, Copy)]
#[lexer(kind = Kind, recover = run, modes(Code, Comment, Inner))]
// All of a comment but its last `*/` is `more`, so it comes out as one token.
#[lexer(skip(r"/\*", push = Comment, more = true))]
#[lexer(skip(r"/\*", mode(Comment, Inner), push = Inner, more = true))]
#[lexer(skip(r"\*/", mode = Inner, pop, more = true))]
#[lexer(skip(r"[^*/]+|[*/]", mode(Inner, Comment), more = true))]
pub enum Token {
    /// Without a rule, the scanner would pass over it.
    #[token("\u{FEFF}")]
    ByteOrderMark,
    #[regex(r"\s+")]
    Space,
    #[token("*/", mode = Comment, pop)]
    Comment,
    #[token("=")]
    Equals,
    #[token(";")]
    Semi,
    #[regex("[0-9]+")]
    #[lexer(name = "a number")]
    Number,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    #[lexer(name = "a name")]
    Name,
    #[lexer(unknown, name = "stray text")]
    Error,
    Setting,
    File,
}

/// The language, for rowan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Settings {}

impl Language for Settings {
    type Kind = Kind;

    fn kind_from_raw(raw: SyntaxKind) -> Kind {
        Kind::try_from(raw.0).expect("the tree holds only kinds")
    }

    fn kind_to_raw(kind: Kind) -> SyntaxKind {
        SyntaxKind(kind.into())
    }
}

/// The tree of `source`, and each mistake with its place.
pub fn parse(source: &str) -> (SyntaxNode<Settings>, Vec<(Span, String)>) {
    let (tokens, unclosed) = Token::tokenize(source);
    let (mut tree, mut errors) = (GreenNodeBuilder::new(), Vec::new());
    // The grammar reads one cursor, and another follows it to put every token into the tree.
    let mut cursor = tokens.cursor().skipping(&[Kind::ByteOrderMark, Kind::Space, Kind::Comment]);
    let mut leaves = tokens.cursor();
    let mut add_leaves = |tree: &mut GreenNodeBuilder<'_>, end: usize| {
        while let Some(leaf) = leaves.next_if(|leaf| leaf.span().end <= end) {
            tree.token(Settings::kind_to_raw(leaf.kind()), leaf.slice());
        }
    };

    tree.start_node(Settings::kind_to_raw(Kind::File));
    while cursor.kind().is_some() {
        let start = cursor.clone();
        if let Err(error) = setting(&mut cursor) {
            errors.push((error.span.clone(), error.to_string()));
            cursor.skip_until(Kind::Semi);
            cursor.next();
        }
        let span: Span = cursor.span_since(&start);
        add_leaves(&mut tree, span.start);
        tree.start_node(Settings::kind_to_raw(Kind::Setting));
        add_leaves(&mut tree, span.end);
        tree.finish_node();
    }
    // Unmatched text is a token, so the only lexical error is a comment that runs to the end.
    // The leaves stop before it, because it has an entry too unless it ends in `Inner`.
    add_leaves(&mut tree, unclosed.first().map_or(source.len(), |(_, span)| span.start));
    for (_, span) in unclosed {
        tree.token(Settings::kind_to_raw(Kind::Error), &source[span.clone()]);
        errors.push((span, "unclosed comment".to_owned()));
    }
    tree.finish_node();
    (SyntaxNode::new_root(tree.finish()), errors)
}

fn setting(cursor: &mut TokenCursor<'_, '_, Token>) -> Result<(), Unexpected<Kind>> {
    cursor.expect(Kind::Name)?;
    cursor.expect(Kind::Equals)?;
    cursor.expect(Kind::Number)?;
    while cursor.expect([Kind::Semi, Kind::Number])?.kind() == Kind::Number {}
    Ok(())
}
