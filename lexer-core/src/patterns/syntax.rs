//! Pattern text to a syntax tree, by `regex-syntax`, with subpattern references marked.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};
use regex_syntax::hir;

use crate::advice::Dialect;
use crate::diagnostic::caret;
use crate::patterns::look_ahead;
use crate::support::budget::Spent;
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

    pub fn whole(kind: DiagnosticKind, pattern: &Pattern, what: String) -> Self {
        Fault { kind, span: 0..pattern.text().len(), what, help: None }
    }

    pub fn invalid(error: &hir::Error) -> Self {
        let what = format!("invalid pattern: {}", error.kind());
        Fault::new(DiagnosticKind::Syntax, error.span(), what)
    }

    /// The same fault at `span`, if there is one.
    pub fn moved(self, span: Option<ast::Span>) -> Self {
        Fault { span: span.map_or(self.span, |span| span.start.offset..span.end.offset), ..self }
    }

    /// The message, with a caret under the place in `pattern`.
    pub fn show(self, pattern: &str) -> String {
        let mut message = format!("{}\n{}", self.what, caret(pattern, self.span));
        if let Some(help) = self.help {
            message += &format!("\nhelp: {help}");
        }
        message
    }
}

/// Why a pattern could not be read.
#[derive(Debug)]
pub(crate) enum Failure {
    Fault(Fault),
    /// The pattern uses a subpattern whose fault is reported at its definition.
    Inherited,
    /// These subpatterns use one another, the last using the first.
    Cycle(Vec<usize>),
    /// The grammar's budget ran out here.
    Spent,
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Failure::Fault(fault)
    }
}

impl From<Spent> for Failure {
    fn from(_: Spent) -> Self {
        Failure::Spent
    }
}

impl Failure {
    /// What to report at `pattern`, unless a subpattern's definition is the place for it.
    pub fn at(self, site: Site, pattern: &str) -> Option<Diagnostic> {
        match self {
            Failure::Fault(fault) => Some(Diagnostic::new(fault.kind, site, fault.show(pattern))),
            Failure::Inherited | Failure::Cycle(_) => None,
            Failure::Spent => {
                let message = format!(
                    "with this pattern, the grammar is past the limit of {} steps to read its \
                     patterns\nhelp: a subpattern is written out in full wherever it is used",
                    limits::PATTERN_STEPS
                );
                Some(Diagnostic::new(DiagnosticKind::TooLarge, site, message))
            }
        }
    }
}

/// A parsed pattern. Each `(?&name)` stands in it as the group `(?:name)`.
#[derive(Debug)]
pub(crate) struct Syntax {
    pub ast: Ast,
    /// What the spans in `ast` refer to.
    pub text: String,
    pub unicode: bool,
    /// The offset and name of each reference, in order.
    pub references: Vec<(usize, String)>,
}

impl Syntax {
    /// The name of the subpattern that `group` stands for, if it is a reference.
    pub fn reference(&self, group: &ast::Group) -> Option<&str> {
        let index = self.references.binary_search_by_key(&group.span.start.offset, |r| r.0).ok()?;
        Some(&self.references[index].1)
    }
}

pub(crate) fn parse(pattern: &Pattern, dialect: Dialect) -> Result<Syntax, Fault> {
    let mut text = pattern.regex();
    let references = find_references(&text);
    for (offset, _) in &references {
        text.replace_range(offset + 2..offset + 3, ":");
    }
    let ast = ast::parse::ParserBuilder::new()
        .nest_limit(limits::NESTING as u32)
        .build()
        .parse(&text)
        .map_err(|error| explain(&error, &text, dialect))?;
    Ok(Syntax { ast, text, unicode: pattern.unicode, references })
}

pub(crate) fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(in_name)
}

fn in_name(c: char) -> bool {
    c == '_' || c.is_alphanumeric()
}

/// The offset and name of each `(?&name)` whose parenthesis is not escaped.
pub(crate) fn find_references(text: &str) -> Vec<(usize, String)> {
    let reference = |(offset, _): (usize, &str)| {
        let escapes = text[..offset].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest = &text[offset + 3..];
        let (name, after) = rest.split_at(rest.find(|c| !in_name(c))?);
        (escapes % 2 == 0 && is_name(name) && after.starts_with(')'))
            .then(|| (offset, name.to_owned()))
    };
    text.match_indices("(?&").filter_map(reference).collect()
}

fn explain(error: &ast::Error, text: &str, dialect: Dialect) -> Fault {
    let fault = |what: &str| Fault::new(DiagnosticKind::Syntax, error.span(), what);
    let rest = text.get(error.span().start.offset..).unwrap_or_default();
    let named_back_reference = rest.starts_with("\\k") || rest.starts_with("P=");
    match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => Fault::too_deep(error.span()),
        ast::ErrorKind::UnsupportedLookAround if rest.starts_with("(?<") => {
            fault("look-behind is not supported").help(dialect.look_behind())
        }
        ast::ErrorKind::UnsupportedLookAround => {
            let help: String = look_ahead::help(text, error.span().start.offset, dialect);
            fault("look-ahead is not supported inside a pattern").help(help)
        }
        kind if named_back_reference || *kind == ast::ErrorKind::UnsupportedBackreference => {
            fault("back-references are not supported").help(dialect.back_reference())
        }
        ast::ErrorKind::FlagUnrecognized if rest.starts_with('&') => {
            fault("malformed subpattern reference").help("write `(?&name)`")
        }
        kind if text.len() <= 3 && text.bytes().all(|byte| byte.is_ascii_punctuation()) => {
            fault(&format!("invalid pattern: {kind}")).help(dialect.exact_text(text))
        }
        kind => fault(&format!("invalid pattern: {kind}")),
    }
}

/// The least and the most times that a repeat takes its body.
pub(crate) fn bounds(repetition: &ast::Repetition) -> (u32, Option<u32>) {
    match repetition.op.kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}
