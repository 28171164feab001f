//! Pattern text to a syntax tree, by `regex-syntax`, with subpattern references marked.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir;

use crate::diagnostic::caret;
use crate::support::limits;
use crate::{Diagnostic, DiagnosticKind, Pattern, Site};

/// A mistake at some bytes of a pattern.
#[derive(Debug)]
pub(crate) struct Fault {
    pub kind: DiagnosticKind,
    pub span: Range<usize>,
    pub what: String,
    pub help: Option<String>,
}

impl Fault {
    pub fn new(kind: DiagnosticKind, span: &ast::Span, what: impl Into<String>) -> Self {
        Fault { kind, span: span.start.offset..span.end.offset, what: what.into(), help: None }
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn too_deep(span: &ast::Span) -> Self {
        let what = format!("this pattern nests deeper than the limit of {}", limits::NESTING);
        Fault::new(DiagnosticKind::TooLarge, span, what)
    }

    pub fn at(self, site: Site, pattern: &Pattern) -> Diagnostic {
        let mut message = format!("{}\n{}", self.what, caret(&pattern.text(), self.span));
        if let Some(help) = self.help {
            message += &format!("\nhelp: {help}");
        }
        Diagnostic::new(self.kind, site, message)
    }
}

pub(crate) const BYTES_HELP: &str = "to lex bytes, put `#[lexer(utf8 = false)]` on the enum";

/// A parsed pattern. Each `(?&name)` stands in it as the group `(?:name)`.
#[derive(Debug)]
pub(crate) struct Syntax {
    pub ast: Ast,
    pub unicode: bool,
    /// The offset and name of each reference, in order.
    pub references: Vec<(usize, String)>,
}

pub(crate) fn parse(pattern: &Pattern) -> Result<Syntax, Fault> {
    let mut text = pattern.text();
    let references = find_references(&text);
    for (offset, _) in &references {
        text.replace_range(offset + 2..offset + 3, ":");
    }
    let ast = ast::parse::ParserBuilder::new()
        .nest_limit(limits::NESTING as u32)
        .build()
        .parse(&text)
        .map_err(|error| explain(&error, &text))?;
    Ok(Syntax { ast, unicode: pattern.unicode, references })
}

pub(crate) fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(in_name)
}

fn in_name(c: char) -> bool {
    c == '_' || c.is_alphanumeric()
}

fn find_references(text: &str) -> Vec<(usize, String)> {
    let reference = |(offset, _): (usize, &str)| {
        let escapes = text[..offset].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest = &text[offset + 3..];
        let (name, after) = rest.split_at(rest.find(|c| !in_name(c))?);
        (escapes % 2 == 0 && is_name(name) && after.starts_with(')'))
            .then(|| (offset, name.to_owned()))
    };
    text.match_indices("(?&").filter_map(reference).collect()
}

fn explain(error: &ast::Error, text: &str) -> Fault {
    let fault = |what: &str| Fault::new(DiagnosticKind::Syntax, error.span(), what);
    let rest = text.get(error.span().start.offset..).unwrap_or_default();
    let named_back_reference = rest.starts_with("\\k") || rest.starts_with("P=");
    match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => Fault::too_deep(error.span()),
        ast::ErrorKind::UnsupportedLookAround if rest.starts_with("(?<") => fault(
            "look-behind is not supported",
        )
        .help("start the pattern with `^` or `\\b`, or use a mode to remember what came before"),
        ast::ErrorKind::UnsupportedLookAround => {
            let argument = if rest.starts_with("(?!") { "not_followed_by" } else { "followed_by" };
            fault("look-ahead is not supported inside a pattern")
                .help(format!("give the rule the argument `{argument} = \"...\"`"))
        }
        kind if named_back_reference || *kind == ast::ErrorKind::UnsupportedBackreference => {
            fault("back-references are not supported").help(
                "write each case out with `|`, or match the opener and let a callback find the \
                 closer in `remainder()` and `bump` past it",
            )
        }
        ast::ErrorKind::FlagUnrecognized if rest.starts_with('&') => {
            fault("malformed subpattern reference").help("write `(?&name)`")
        }
        kind => fault(&format!("invalid pattern: {kind}")),
    }
}

/// Applies the flags, and looks up the Unicode classes.
pub(crate) fn translate(
    ast: &Ast,
    unicode: bool,
    fold: bool,
    utf8: bool,
) -> Result<hir::Hir, Fault> {
    let mut builder = hir::translate::TranslatorBuilder::new();
    builder.unicode(unicode).case_insensitive(fold).utf8(utf8);
    builder.build().translate("", ast).map_err(|error| match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            let what = "this pattern can match invalid UTF-8, but the source is a `str`";
            Fault::new(DiagnosticKind::InvalidUtf8, error.span(), what).help(BYTES_HELP)
        }
        kind => {
            Fault::new(DiagnosticKind::Syntax, error.span(), format!("invalid pattern: {kind}"))
        }
    })
}
