//! The input of the pipeline: rules and options.

use crate::advice::Dialect;
use crate::previous::{Previous, PreviousClasses};

/// The text of a pattern, made from a string or from bytes.
///
/// In a pattern made from bytes, Unicode is off, as after `(?-u)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(crate) bytes: Vec<u8>,
    pub(crate) unicode: bool,
}

impl From<&str> for Pattern {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Pattern {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<String> for Pattern {
    fn from(text: String) -> Self {
        Pattern { bytes: text.into_bytes(), unicode: true }
    }
}

impl From<&[u8]> for Pattern {
    fn from(bytes: &[u8]) -> Self {
        Pattern { bytes: bytes.to_vec(), unicode: false }
    }
}

impl<const N: usize> From<&[u8; N]> for Pattern {
    fn from(bytes: &[u8; N]) -> Self {
        bytes.as_slice().into()
    }
}

impl Pattern {
    /// The pattern as a string, with the high bytes of a byte pattern written `\xNN`.
    pub(crate) fn text(&self) -> String {
        if self.unicode {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let spell = |&byte: &u8| match byte {
            0..0x80 => char::from(byte).to_string(),
            _ => format!("\\x{byte:02X}"),
        };
        self.bytes.iter().map(spell).collect()
    }

    /// The pattern as a regex. A backslash that escapes a high byte is dropped, since `\xNN` brings
    /// its own, and the two together would stand for a backslash.
    pub(crate) fn regex(&self) -> String {
        if self.unicode {
            return self.text();
        }
        let (mut bytes, mut escaped): (Vec<u8>, bool) = (Vec::new(), false);
        for &byte in &self.bytes {
            if escaped && !byte.is_ascii() {
                bytes.pop();
            }
            bytes.push(byte);
            escaped = byte == b'\\' && !escaped;
        }
        Pattern { bytes, unicode: false }.text()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Exact,
    Unicode,
    Ascii,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ModeChange {
    Push(String),
    Pop,
    Goto(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Capture {
    pub name: String,
    pub required: bool,
}

/// One rule of a [`Grammar`]. Its methods mirror the arguments of `#[token]` and `#[regex]`.
///
/// Rules with the same name and the same change of mode never conflict.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    /// `None` for a skip.
    pub(crate) name: Option<String>,
    pub(crate) pattern: Pattern,
    pub(crate) literal: bool,
    pub(crate) case: Case,
    pub(crate) priority: Option<usize>,
    /// In the logos dialect, what settles a tie between equal priorities.
    pub(crate) earlier_priority: usize,
    pub(crate) followed_by: Option<Pattern>,
    pub(crate) not_followed_by: Option<Pattern>,
    pub(crate) except: Option<Pattern>,
    pub(crate) modes: Vec<String>,
    /// The indices of those `modes` that are declared, in order. `Grammar::number_starts` fills it.
    pub(crate) mode_numbers: Vec<u32>,
    pub(crate) in_every_mode: bool,
    pub(crate) previous: Previous,
    pub(crate) change: Option<ModeChange>,
    pub(crate) captures: Vec<Capture>,
    pub(crate) has_callback: bool,
    /// A skip whose match becomes the start of the next lexeme.
    pub(crate) more: bool,
    /// Whether the pattern names U+FEFF, which lets it take a leading byte-order mark. Reading the
    /// patterns tells.
    pub(crate) names_mark: bool,
}

impl Rule {
    fn new(name: Option<&str>, pattern: Pattern, literal: bool) -> Self {
        Rule {
            name: name.map(str::to_owned),
            pattern,
            literal,
            case: Case::Exact,
            priority: None,
            earlier_priority: 0,
            followed_by: None,
            not_followed_by: None,
            except: None,
            modes: Vec::new(),
            mode_numbers: Vec::new(),
            in_every_mode: false,
            previous: Previous::default(),
            change: None,
            captures: Vec::new(),
            has_callback: false,
            more: false,
            names_mark: false,
        }
    }

    /// A rule that matches exactly `text`.
    pub fn token(name: &str, text: impl Into<Pattern>) -> Self {
        Rule::new(Some(name), text.into(), true)
    }

    /// A rule that matches a pattern in the `regex` crate's syntax.
    pub fn regex(name: &str, pattern: impl Into<Pattern>) -> Self {
        Rule::new(Some(name), pattern.into(), false)
    }

    /// A rule that matches like any other and yields nothing.
    pub fn skip(pattern: impl Into<Pattern>) -> Self {
        Rule::new(None, pattern.into(), false)
    }

    /// Among rules that match the same text, the higher priority wins.
    pub fn priority(mut self, priority: usize) -> Self {
        self.priority = Some(priority);
        self
    }

    /// Matches under Unicode simple case folding, or ASCII folding for a pattern of bytes.
    pub fn ignore_case(mut self) -> Self {
        self.case = Case::Unicode;
        self
    }

    /// Matches ASCII letters in either case.
    pub fn ignore_ascii_case(mut self) -> Self {
        self.case = Case::Ascii;
        self
    }

    /// Accepts only where the rest of the input starts with a match of `pattern`.
    pub fn followed_by(mut self, pattern: impl Into<Pattern>) -> Self {
        self.followed_by = Some(pattern.into());
        self
    }

    /// Accepts only where the rest of the input does not start with a match of `pattern`.
    pub fn not_followed_by(mut self, pattern: impl Into<Pattern>) -> Self {
        self.not_followed_by = Some(pattern.into());
        self
    }

    /// Takes the texts that `pattern` matches out of the rule's language.
    pub fn except(mut self, pattern: impl Into<Pattern>) -> Self {
        self.except = Some(pattern.into());
        self
    }

    /// Adds a mode in which the rule applies. With none, it applies in the first.
    pub fn mode(mut self, mode: &str) -> Self {
        self.modes.push(mode.to_owned());
        self
    }

    /// Makes the rule apply only where the last token has this name, or one given by another call.
    pub fn after(mut self, name: &str) -> Self {
        self.previous.after.push(name.to_owned());
        self
    }

    /// Keeps the rule from applying where the last token has this name.
    pub fn not_after(mut self, name: &str) -> Self {
        self.previous.not_after.push(name.to_owned());
        self
    }

    /// After a match, saves the current mode and enters `mode`.
    pub fn push(mut self, mode: &str) -> Self {
        self.change = Some(ModeChange::Push(mode.to_owned()));
        self
    }

    /// After a match, returns to the mode saved last.
    pub fn pop(mut self) -> Self {
        self.change = Some(ModeChange::Pop);
        self
    }

    /// After a match, replaces the current mode with `mode`.
    pub fn goto(mut self, mode: &str) -> Self {
        self.change = Some(ModeChange::Goto(mode.to_owned()));
        self
    }

    /// Reports the span of the group `(?<name>..)` in [`Token::captures`](crate::Token::captures).
    pub fn capture(self, name: &str) -> Self {
        self.__capture(name, false)
    }

    /// A capture for a field. One that is `required` must take part in every match.
    #[doc(hidden)]
    pub fn __capture(mut self, name: &str, required: bool) -> Self {
        self.captures.push(Capture { name: name.to_owned(), required });
        self
    }

    /// Gives the rule an outcome that no other rule shares.
    #[doc(hidden)]
    pub fn __callback(mut self) -> Self {
        self.has_callback = true;
        self
    }

    /// Marks a skip with `more = true`, whose outcome differs from a plain skip's.
    #[doc(hidden)]
    pub fn __more(mut self) -> Self {
        self.more = true;
        self
    }

    /// Makes the rule apply in every mode, and lose a tie to a rule for particular modes.
    #[doc(hidden)]
    pub fn __every_mode(mut self) -> Self {
        self.in_every_mode = true;
        self
    }

    /// How diagnostics refer to the rule.
    pub(crate) fn label(&self) -> String {
        const LONGEST: usize = 60;
        let text = if self.literal { self.pattern.text() } else { self.pattern.regex() };
        let mut text = crate::diagnostic::printable(&text);
        if let Some((cut, _)) = text.char_indices().nth(LONGEST) {
            text.replace_range(cut.., "...");
        }
        match &self.name {
            Some(name) => format!("`{name}` (`{text}`)"),
            None => format!("skip `{text}`"),
        }
    }
}

/// A list of rules and the options of `#[lexer(...)]`, ready to [`build`](Grammar::build).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Grammar {
    pub(crate) rules: Vec<Rule>,
    pub(crate) subpatterns: Vec<(String, Pattern)>,
    pub(crate) modes: Vec<String>,
    pub(crate) trivia: Vec<String>,
    /// Conditions on the token before that belong to no rule.
    pub(crate) other_conditions: Vec<Previous>,
    /// `number_starts` fills it.
    pub(crate) previous: PreviousClasses,
    pub(crate) bytes: bool,
    pub(crate) ties_first: bool,
    pub(crate) recover_prefix: bool,
    pub(crate) dialect: Dialect,
}

impl Grammar {
    /// A grammar over text, with no rules.
    pub fn new() -> Self {
        Grammar::default()
    }

    /// Adds a rule.
    pub fn rule(mut self, rule: Rule) -> Self {
        self.rules.push(rule);
        self
    }

    /// Defines a pattern that others use as `(?&name)`.
    pub fn subpattern(mut self, name: &str, pattern: impl Into<Pattern>) -> Self {
        self.subpatterns.push((name.to_owned(), pattern.into()));
        self
    }

    /// Declares a mode. The first is the start and the default.
    pub fn mode(mut self, name: &str) -> Self {
        self.modes.push(name.to_owned());
        self
    }

    /// Keeps the tokens of this name from counting for [`Rule::after`] and [`Rule::not_after`].
    pub fn trivia(mut self, name: &str) -> Self {
        self.trivia.push(name.to_owned());
        self
    }

    /// Makes the input bytes rather than text, as `utf8 = false` does.
    pub fn bytes(mut self) -> Self {
        self.bytes = true;
        self
    }

    /// Lets the earlier rule win a tie that priorities do not settle, as `ties = first` does.
    pub fn ties_first(mut self) -> Self {
        self.ties_first = true;
        self
    }

    /// Makes an error cover all that was read before the automaton got stuck, as
    /// `recover = prefix` does.
    pub fn recover_prefix(mut self) -> Self {
        self.recover_prefix = true;
        self
    }

    /// Makes messages give their advice in the derive's attributes.
    #[doc(hidden)]
    pub fn __derived(mut self) -> Self {
        if self.dialect == Dialect::Builder {
            self.dialect = Dialect::Derive;
        }
        self
    }

    pub(crate) fn mode_count(&self) -> usize {
        self.modes.len().max(1)
    }

    pub(crate) fn mode_index(&self, name: &str) -> Option<usize> {
        self.modes.iter().position(|mode| mode == name)
    }

    /// A scan has a *start* for each pair of a mode and a previous class.
    pub(crate) fn start_count(&self) -> usize {
        self.mode_count() * self.previous.count()
    }

    /// If a rule names the byte-order mark, each start has a twin for the place of a leading mark,
    /// at which only such rules apply. The twins come after the `start_count` others.
    pub(crate) fn start_count_with_twins(&self) -> usize {
        self.start_count() << usize::from(self.rules.iter().any(|rule| rule.names_mark))
    }

    /// Whether the input is a text as people save it: it may start with a byte-order mark, and a
    /// CR ends a line.
    pub(crate) fn reads_saved_text(&self) -> bool {
        !self.bytes && self.dialect != Dialect::Logos
    }

    pub(crate) fn start(&self, mode: usize, class: usize) -> usize {
        mode * self.previous.count() + class
    }

    pub(crate) fn mode_and_class(&self, start: usize) -> (usize, usize) {
        (start / self.previous.count() % self.mode_count(), start % self.previous.count())
    }

    /// Keeps these tokens in previous classes of their own, for the condition of an `eof` variant.
    #[doc(hidden)]
    pub fn __tell_apart(mut self, names: Vec<String>) -> Self {
        self.other_conditions.push(Previous { after: names, not_after: Vec::new() });
        self
    }

    /// Looks up the names in every rule once, since the stages ask about each rule at each start.
    pub(crate) fn number_starts(&mut self) {
        let conditions: Vec<&Previous> =
            self.rules.iter().map(|rule| &rule.previous).chain(&self.other_conditions).collect();
        self.previous = PreviousClasses::new(&conditions, &self.trivia);
        let declared: &[String] = &self.modes;
        for rule in &mut self.rules {
            // A rule in many modes usually names them in order, so each search goes on from the last.
            let mut next: usize = 0;
            for name in &rule.modes {
                let mut indices = (next..declared.len()).chain(0..next);
                if let Some(index) = indices.find(|&index| declared[index] == *name) {
                    rule.mode_numbers.push(index as u32);
                    next = index + 1;
                }
            }
            rule.mode_numbers.sort_unstable();
        }
    }

    /// Whether each rule applies at `start`.
    pub(crate) fn applying(&self, start: usize) -> Vec<bool> {
        let (mode, class) = self.mode_and_class(start);
        let is_twin: bool = start >= self.start_count();
        let mut applying: Vec<bool> = Vec::with_capacity(self.rules.len());
        for (index, rule) in self.rules.iter().enumerate() {
            let in_mode: bool = rule.in_every_mode
                || (rule.modes.is_empty() && mode == 0)
                || rule.mode_numbers.binary_search(&(mode as u32)).is_ok();
            let in_place: bool = in_mode && (rule.names_mark || !is_twin);
            applying.push(in_place && self.previous.allows(index, &rule.previous, class));
        }
        applying
    }

    /// Tells `start` from the others, as in ``in mode `Text` after `Name` ``. `None` for the only one.
    pub(crate) fn describe_start(&self, start: usize) -> Option<String> {
        let (mode, class) = self.mode_and_class(start);
        let mode: Option<String> = self.modes.get(mode).map(|mode| format!("in mode `{mode}`"));
        let after: Option<String> = match self.previous.members(class).first() {
            _ if start >= self.start_count() => Some("at a leading byte-order mark".to_owned()),
            Some(name) => Some(format!("after `{name}`")),
            None => (self.previous.count() > 1).then(|| "as the first token".to_owned()),
        };
        match (mode, after) {
            (Some(mode), Some(after)) => Some(format!("{mode} {after}")),
            (mode, after) => mode.or(after),
        }
    }
}
