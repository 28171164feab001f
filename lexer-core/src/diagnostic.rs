//! Mistakes in a grammar, as data.

use std::fmt;
use std::ops::Range;

/// The part of a grammar that a [`Diagnostic`] is about. Rules and subpatterns count from zero,
/// in the order they were added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Site {
    /// A rule, or its own pattern.
    Rule(usize),
    /// The `followed_by` pattern of a rule.
    FollowedBy(usize),
    /// The `not_followed_by` pattern of a rule.
    NotFollowedBy(usize),
    /// The `except` pattern of a rule.
    Except(usize),
    /// A subpattern's definition.
    Subpattern(usize),
    /// The grammar as a whole.
    Grammar,
}

/// What sort of mistake a [`Diagnostic`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// A pattern is malformed, or uses something unsupported.
    Syntax,
    /// A pattern can match invalid UTF-8, in a grammar over text.
    InvalidUtf8,
    /// A subpattern is unknown, duplicated, cyclic or misplaced.
    Subpattern,
    /// A mode is unknown or duplicated.
    Mode,
    /// A condition on the token before names a token that no rule makes.
    UnknownToken,
    /// A group cannot fill its field.
    Capture,
    /// A rule matches the empty text.
    MatchesEmpty,
    /// A rule matches no text, or loses on every text it matches.
    NeverMatches,
    /// Rules match the same text and none wins.
    Ambiguous,
    /// The grammar is past a stated limit.
    TooLarge,
}

/// One mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The sort of mistake.
    pub kind: DiagnosticKind,
    /// Where it is.
    pub site: Site,
    /// What is wrong and how to mend it. It may span several lines.
    pub message: String,
    /// A second place that takes part, with a remark about it.
    pub related: Option<(Site, String)>,
}

impl Diagnostic {
    pub(crate) fn new(kind: DiagnosticKind, site: Site, message: String) -> Self {
        Diagnostic { kind, site, message, related: None }
    }

    /// A limit is passed, and no one rule is to blame.
    pub(crate) fn too_large(limit: usize, unit: &str) -> Self {
        let message = format!("the grammar is past the limit of {limit} {unit}");
        Diagnostic::new(DiagnosticKind::TooLarge, Site::Grammar, message)
    }
}

/// Something in a grammar that builds, but is unlikely to be what was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// The sort of trap.
    pub kind: WarningKind,
    /// Where it is.
    pub site: Site,
    /// What happens and how to mend it. It may span several lines.
    pub message: String,
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningKind {
    /// A lazy repeat has only optional parts after it, so it never repeats.
    IdleLazyRepeat,
    /// A pattern has a `.` and an LF but no CR, so it gets stuck at a CRLF.
    OnlyLineFeed,
    /// A skip takes a line break, for which there is a token, together with a blank beside it.
    HiddenLineBreak,
    /// A rule gives no token. Outside the logos dialect this is an error.
    NeverWins,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Why a grammar could not be built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuildError {
    /// Every mistake found; never empty.
    pub diagnostics: Vec<Diagnostic>,
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let messages: Vec<&str> = self.diagnostics.iter().map(|d| d.message.as_str()).collect();
        f.write_str(&messages.join("\n"))
    }
}

impl std::error::Error for BuildError {}

/// `text` with its control characters escaped.
pub(crate) fn printable(text: &str) -> String {
    let spell = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    text.chars().map(spell).collect()
}

/// The line of `pattern` that holds `span`, with carets under the span.
pub(crate) fn caret(pattern: &str, span: Range<usize>) -> String {
    const MARGIN: usize = 40;
    let before = pattern.get(..span.start).unwrap_or_default();
    let rest = &pattern[before.len()..];
    let before = before.rsplit('\n').next().unwrap_or_default();
    let rest = rest.split('\n').next().unwrap_or_default();
    let marked = rest.get(..span.len()).unwrap_or(rest);

    let hidden = before.chars().count().saturating_sub(MARGIN);
    let dots = |cut: bool| if cut { "..." } else { "" };
    let before = printable(&before.chars().skip(hidden).collect::<String>());
    let before = format!("{}{before}", dots(hidden > 0));
    let shown: String = rest.chars().take(2 * MARGIN).collect();
    format!(
        "    {before}{}{}\n    {}{}",
        printable(&shown),
        dots(shown.len() < rest.len()),
        " ".repeat(before.chars().count()),
        "^".repeat(printable(marked).chars().count().clamp(1, 2 * MARGIN)),
    )
}

/// "a", "a and b", "a, b and c"; a long list is cut short.
pub(crate) fn list(items: &[String]) -> String {
    const LONGEST: usize = 6;
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > LONGEST => {
            format!("{} and {} more", items[..LONGEST].join(", "), items.len() - LONGEST)
        }
        [rest @ .., last] => format!("{} and {last}", rest.join(", ")),
    }
}
