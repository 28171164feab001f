//! A lossless syntax tree with rowan: every byte of the input is in it, whatever the mistakes.
//!
//! ```text
//! file    = {setting}
//! setting = name "=" number {number} ";"
//! ```

use maxmunch::{LexErrorKind, Lexer, Scanner, Span};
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
    let mut parser =
        Parser { scanner: Token::lexer(source), tree: GreenNodeBuilder::new(), errors: Vec::new() };
    parser.tree.start_node(Settings::kind_to_raw(Kind::File));
    while parser.peek().is_some() {
        parser.tree.start_node(Settings::kind_to_raw(Kind::Setting));
        if parser.setting().is_none() {
            while parser.peek().is_some() && parser.take() != Some(Kind::Semi) {}
        }
        parser.tree.finish_node();
    }
    parser.tree.finish_node();
    (SyntaxNode::new_root(parser.tree.finish()), parser.errors)
}

struct Parser<'s> {
    scanner: Scanner<'s, Token>,
    tree: GreenNodeBuilder<'static>,
    errors: Vec<(Span, String)>,
}

impl Parser<'_> {
    fn setting(&mut self) -> Option<()> {
        self.expect(&[Kind::Name])?;
        self.expect(&[Kind::Equals])?;
        self.expect(&[Kind::Number])?;
        while self.expect(&[Kind::Semi, Kind::Number])? == Kind::Number {}
        Some(())
    }

    fn expect(&mut self, kinds: &[Kind]) -> Option<Kind> {
        if self.peek().is_some_and(|kind| kinds.contains(&kind)) {
            return self.take();
        }
        let end = self.scanner.source().len();
        let names: Vec<String> = kinds.iter().map(Kind::to_string).collect();
        let message = format!("expected {}", names.join(" or "));
        self.errors.push((self.scanner.peek_span().unwrap_or(end..end), message));
        None
    }

    /// The next kind that the grammar speaks of. Whatever comes before it goes into the tree.
    fn peek(&mut self) -> Option<Kind> {
        loop {
            match self.scanner.peek()?.as_ref().map_or(Kind::Error, |token| token.kind()) {
                Kind::ByteOrderMark | Kind::Space | Kind::Comment | Kind::Error => self.take(),
                kind => return Some(kind),
            };
        }
    }

    /// Moves the next item into the tree.
    fn take(&mut self) -> Option<Kind> {
        let kind = match self.scanner.next()? {
            Ok(token) => token.kind(),
            Err(error) if error.kind == LexErrorKind::UnclosedMode => {
                self.errors.push((error.span, "unclosed comment".to_owned()));
                Kind::Error
            }
            Err(error) => {
                self.errors.push((error.span, format!("unexpected `{}`", self.scanner.slice())));
                Kind::Error
            }
        };
        self.tree.token(Settings::kind_to_raw(kind), self.scanner.slice());
        Some(kind)
    }
}
