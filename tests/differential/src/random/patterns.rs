//! Random regex rules.

use fastrand::Rng;

use super::{Kind, RuleSpec};

/// Few characters, so that rules overlap: every UTF-8 length, and the odd case pairs of `s` and `k`.
pub(super) const CHARACTERS: &[char] = &[
    'a', 'a', 'b', 'b', 'k', 's', 'A', 'K', 'S', '0', '1', ' ', ' ', '\n', '\r', '"', '-', '/',
    'é', 'É', 'ж', 'Ж', 'ſ', '\u{212A}', '×', '€', '語', '🦀',
];

const CLASSES: &[&str] = &[
    "[ab]",
    "[a-z]",
    "[a-zA-Z]",
    "[0-9]",
    "[^a]",
    "[^\"]",
    "[^\\n]",
    "[a-z0-9é]",
    ".",
    "(?s:.)",
    "\\s",
    "[ \\r\\n]",
    "[а-я]",
    "[é€🦀]",
    "[^\\x00-\\x7F]",
    "[^ab\\s]",
    "[\"/0Aaks-]",
];

/// As UTF-8 automata these are too large to use by the hundred.
const TEXT_ONLY_CLASSES: &[&str] = &["\\p{L}", "\\w", "\\p{Lu}", "\\d", "\\P{L}"];

const FLAGS: &[&str] = &["i", "i", "-i", "-i", "s", "x", "U", "R", "-R", "is", "i-s"];

/// What can stand without Unicode in a lexer over text.
const ASCII_ONLY: &[&str] = &["(?-u:\\w)", "(?i-u:k)", "(?i-u:[r-t])", "(?-u:\\s)"];

const OPENERS: &[&str] =
    &["^", "(?m:^)", "(?mR:^)", "(?m-R:^)", "(?-u:\\b)", "(?-u:\\b{start})", "\\b", "\\B"];
const CLOSERS: &[&str] =
    &["$", "(?m:$)", "(?mR:$)", "(?m-R:$)", "(?-u:\\b)", "(?:-|\\z)", "\\b", "\\B"];

struct Patterns<'a> {
    rng: &'a mut Rng,
    bytes: bool,
    lazy: bool,
    /// The groups so far, if the pattern may have any.
    captures: Option<Vec<String>>,
}

impl Patterns<'_> {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn node(&mut self, depth: usize, repeated: bool) -> String {
        match self.rng.usize(..if depth == 0 { 4 } else { 14 }) {
            0..2 => self.pick(CHARACTERS).escape_debug().to_string(),
            2 if !self.bytes && self.rng.bool() => self.pick(TEXT_ONLY_CLASSES).to_owned(),
            2..4 => self.pick(CLASSES).to_owned(),
            4..7 => (0..self.rng.usize(2..4)).map(|_| self.node(depth - 1, repeated)).collect(),
            7 => {
                let second = if self.rng.usize(..5) == 0 {
                    String::new()
                } else {
                    self.node(depth - 1, repeated)
                };
                format!("(?:{}|{second})", self.node(depth - 1, repeated))
            }
            8 if !repeated && self.captures.is_some() => self.group(depth),
            12 => {
                let (flags, body) = (self.pick(FLAGS), self.node(depth - 1, repeated));
                // The second form reaches on to the end of the group that it is in.
                if self.rng.bool() {
                    format!("(?{flags}:{body})")
                } else {
                    format!("(?{flags}){body}")
                }
            }
            13 if self.rng.usize(..3) == 0 => self.pick(ASCII_ONLY).to_owned(),
            _ => {
                let repeat = self.pick(&["*", "*", "+", "+", "?", "{1}", "{2}", "{1,3}", "{2,}"]);
                let lazy = if self.lazy && self.rng.bool() { "?" } else { "" };
                format!("(?:{}){repeat}{lazy}", self.node(depth - 1, repeated || repeat != "?"))
            }
        }
    }

    fn group(&mut self, depth: usize) -> String {
        let names = self.captures.get_or_insert_default();
        let name = format!("g{}", names.len());
        names.push(name.clone());
        format!("(?<{name}>{})", self.node(depth - 1, false))
    }

    fn assertion(&mut self, choices: &[&'static str]) -> &'static str {
        // The last two are Unicode word boundaries.
        self.pick(&choices[..choices.len() - if self.bytes { 2 } else { 0 }])
    }
}

pub(super) fn regex_rule(rng: &mut Rng, bytes: bool, advanced: bool) -> RuleSpec {
    let mut sometimes = |odds: usize| advanced && rng.usize(..odds) == 0;
    let [lazy, captures, opener, closer, except] = [4, 4, 7, 6, 8].map(&mut sometimes);
    let [followed, not_followed] = [if lazy { 3 } else { 6 }; 2].map(&mut sometimes);
    let mut rule = RuleSpec {
        ignore_case: rng.usize(..6) == 0,
        holds_lexeme: rng.bool(),
        ..RuleSpec::default()
    };
    let mut patterns = Patterns { rng, bytes, lazy, captures: captures.then(Vec::new) };
    rule.pattern = if captures {
        patterns.group(3) + &patterns.node(2, false)
    } else if lazy && patterns.rng.bool() {
        format!("(?:{})+?{}", patterns.node(1, true), patterns.node(1, false))
    } else if (closer || followed || not_followed) && patterns.rng.bool() {
        // The condition may hold on one round of the loop, and fail on the last.
        format!("{}{}*", patterns.node(0, false), patterns.pick(CLASSES))
    } else {
        patterns.node(3, false)
    };
    rule.captures = patterns.captures.take().unwrap_or_default();
    if opener {
        rule.pattern.insert_str(0, patterns.assertion(OPENERS));
    }
    if closer && !captures {
        rule.pattern += patterns.assertion(CLOSERS);
    }
    let mut lookahead = || {
        let end = if patterns.rng.usize(..5) == 0 { patterns.assertion(CLOSERS) } else { "" };
        patterns.node(2, false) + end
    };
    (rule.followed_by, rule.not_followed_by) =
        (followed.then(&mut lookahead), not_followed.then(&mut lookahead));
    rule.except = except.then(|| patterns.node(1, false));
    if !captures && patterns.rng.usize(..6) == 0 {
        rule.kind = Kind::Skip;
    }
    rule
}
