//! Errors shown with their line and a caret.

use std::cell::OnceCell;
use std::fmt::Display;
use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use maxmunch::{LineIndex, Position, Span};

/// The most characters shown before, inside and after an error. Showing whole lines would take
/// quadratic time on one long line with many errors.
const CONTEXT: usize = 40;

pub struct Reporter<'a> {
    name: &'a str,
    source: &'a str,
    /// Built at the first error.
    index: OnceCell<LineIndex<'a>>,
    /// `None` once a write has failed.
    stderr: Option<&'a mut dyn Write>,
    /// Whether the reports go to the same place as the output, as after `2>&1`.
    is_merged: bool,
}

impl<'a> Reporter<'a> {
    pub fn new(name: &'a str, source: &'a str, stderr: &'a mut dyn Write, is_merged: bool) -> Self {
        Reporter { name, source, index: OnceCell::new(), stderr: Some(stderr), is_merged }
    }

    pub fn has_errors(&self) -> bool {
        self.index.get().is_some()
    }

    /// Reports an error over `span`, of which only the first line is shown.
    ///
    /// It fails only if the output is lost too. Otherwise the work goes on without reports.
    pub fn error(&mut self, span: Span, message: &dyn Display) -> io::Result<()> {
        let Some(stderr) = &mut self.stderr else { return Ok(()) };
        let index = self.index.get_or_init(|| LineIndex::new(self.source));
        let Position { line, column } = index.position(span.start);
        let bounds = index.line_span(line).expect("a position is on a line");
        let start = span.start.clamp(bounds.start, bounds.end);
        let end = span.end.clamp(start, bounds.end);

        let before = tail(&self.source[bounds.start..start]);
        let marked = head(&self.source[start..end]);
        let after = head(&self.source[end..bounds.end]);
        let caret = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let snippet = Snippet::source(before + &marked + &after).line_start(line).annotation(caret);
        let picture = Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)]);

        // The renderer would count the column in the excerpt, so the heading is written here.
        let report = format!("{}:{line}:{column}: error: {message}\n{picture}\n", self.name);
        stderr.write_all(report.as_bytes()).or_else(|error| {
            self.stderr = None;
            if self.is_merged { Err(error) } else { Ok(()) }
        })
    }
}

fn head(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", printable(&text[..cut])),
        None => printable(text),
    }
}

fn tail(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT) {
        Some((cut, c)) => format!("...{}", printable(&text[cut + c.len_utf8()..])),
        None => printable(text),
    }
}

/// The renderer replaces ASCII's control characters, but a terminal may obey the others too.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !c.is_ascii(), "\u{FFFD}")
}
