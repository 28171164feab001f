//! Seeded random grammars and inputs. The build script shares this file.

use fastrand::Rng;
use lexer_core::{Automaton, DiagnosticKind, Grammar, Rule, Site};

/// Few characters, so that rules overlap: every UTF-8 length, and the odd case pairs of `s` and `k`.
const CHARACTERS: &[char] = &[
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

const OPENERS: &[&str] = &["^", "(?m:^)", "(?mR:^)", "(?-u:\\b)", "(?-u:\\b{start})", "\\b", "\\B"];
const CLOSERS: &[&str] = &["$", "(?m:$)", "(?mR:$)", "(?-u:\\b)", "(?:-|\\z)", "\\b", "\\B"];

pub const MODES: [&str; 2] = ["A", "B"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    Skip,
    Token,
    #[default]
    Regex,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Push(usize),
    Pop,
    Goto(usize),
}

#[derive(Clone, Debug, Default)]
pub struct RuleSpec {
    pub name: String,
    pub kind: Kind,
    pub pattern: String,
    pub ignore_case: bool,
    pub followed_by: Option<String>,
    pub not_followed_by: Option<String>,
    pub except: Option<String>,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub captures: Vec<String>,
    pub holds_lexeme: bool,
    /// The pipeline says that it can never match. The oracle keeps it, to check that.
    pub dead: bool,
}

/// The earlier rule wins a tie.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub rules: Vec<RuleSpec>,
    pub bytes: bool,
    pub modal: bool,
    pub recover_prefix: bool,
}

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
        match self.rng.usize(..if depth == 0 { 4 } else { 12 }) {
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
            _ => {
                let repeat = self.pick(&["*", "*", "+", "+", "?", "{2}", "{1,3}", "{2,}"]);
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

fn word(rng: &mut Rng) -> String {
    let len = if rng.usize(..8) == 0 { rng.usize(14..19) } else { rng.usize(1..5) };
    (0..len).map(|_| ['a', 'b', 'k', 's', 'a', 'b', 'k', 's', 'S', 'é'][rng.usize(..10)]).collect()
}

fn regex_rule(rng: &mut Rng, bytes: bool, advanced: bool) -> RuleSpec {
    let mut sometimes = |odds: usize| advanced && rng.usize(..odds) == 0;
    let [lazy, captures, opener, closer, followed, not_followed, except] =
        [4, 4, 7, 6, 6, 6, 8].map(&mut sometimes);
    let mut rule = RuleSpec {
        ignore_case: rng.usize(..6) == 0,
        holds_lexeme: rng.bool(),
        ..RuleSpec::default()
    };
    let mut patterns = Patterns { rng, bytes, lazy, captures: captures.then(Vec::new) };
    rule.pattern = if captures {
        patterns.group(3) + &patterns.node(2, false)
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

impl Spec {
    /// A grammar that builds, and its automaton.
    pub fn random(seed: u64) -> (Spec, Automaton) {
        let mut rng = Rng::with_seed(seed);
        loop {
            let mut spec = Spec::draft(&mut rng);
            if let Some(automaton) = spec.settle() {
                return (spec, automaton);
            }
        }
    }

    fn draft(rng: &mut Rng) -> Spec {
        let advanced = rng.bool();
        let mut spec = Spec {
            bytes: rng.usize(..6) == 0,
            modal: advanced && rng.usize(..3) == 0,
            recover_prefix: rng.usize(..6) == 0,
            rules: Vec::new(),
        };
        let rule = |kind: Kind, pattern: &str| RuleSpec {
            kind,
            pattern: pattern.to_owned(),
            ..RuleSpec::default()
        };
        if rng.bool() {
            spec.rules.push(rule(Kind::Skip, "[ \\r\\n]+"));
        }
        let has_keywords = rng.bool();
        let folding = rng.usize(..4);
        for _ in 0..if has_keywords { rng.usize(3..9) } else { rng.usize(..2) } {
            let ignore_case = folding == 0 || (folding == 1 && rng.bool());
            spec.rules.push(RuleSpec { ignore_case, ..rule(Kind::Token, &word(rng)) });
        }
        spec.rules.extend((0..rng.usize(1..5)).map(|_| regex_rule(rng, spec.bytes, advanced)));
        if has_keywords {
            let names = ["[a-zA-Z][a-zA-Z0-9]*", "[^\\s\"/-]+", "\\p{L}\\w*"];
            spec.rules.push(rule(Kind::Regex, names[rng.usize(..if spec.bytes { 2 } else { 3 })]));
        }
        if rng.usize(..3) == 0 {
            spec.rules.push(rule(Kind::Regex, "\"[^\"]*\""));
        }
        // Skips stand on the enum, which is before every variant.
        spec.rules.sort_by_key(|rule| rule.kind != Kind::Skip);
        for (index, rule) in spec.rules.iter_mut().enumerate() {
            rule.name = format!("R{index}");
            rule.modes = [vec![0], vec![0], vec![1], vec![0, 1]]
                [if spec.modal { rng.usize(..4) } else { 0 }]
            .clone();
            let changes = [Change::Push(rng.usize(..2)), Change::Pop, Change::Goto(rng.usize(..2))];
            rule.change = changes.get(rng.usize(..7)).copied().filter(|_| spec.modal);
        }
        spec
    }

    /// Drops the rules that match the empty text, and marks those that never win.
    fn settle(&mut self) -> Option<Automaton> {
        loop {
            let live: Vec<usize> =
                (0..self.rules.len()).filter(|&index| !self.rules[index].dead).collect();
            let diagnostic = match self.grammar().build() {
                Ok(automaton) => return Some(automaton).filter(|_| !live.is_empty()),
                Err(error) => error.diagnostics[0].clone(),
            };
            match (diagnostic.kind, diagnostic.site) {
                (DiagnosticKind::MatchesEmpty, Site::Rule(rule)) => {
                    drop(self.rules.remove(live[rule]))
                }
                (DiagnosticKind::NeverMatches, Site::Rule(rule)) => {
                    self.rules[live[rule]].dead = true
                }
                (DiagnosticKind::TooLarge, _) => return None,
                _ => panic!("{diagnostic}\n{self:#?}"),
            }
        }
    }

    pub fn grammar(&self) -> Grammar {
        let mut grammar =
            MODES.iter().fold(Grammar::new().ties_first(), |grammar, mode| grammar.mode(mode));
        if self.bytes {
            grammar = grammar.bytes();
        }
        if self.recover_prefix {
            grammar = grammar.recover_prefix();
        }
        self.rules.iter().filter(|rule| !rule.dead).map(RuleSpec::rule).fold(grammar, Grammar::rule)
    }

    /// About `len` bytes of keywords, characters, and long repeats that wake the guard.
    pub fn input(&self, rng: &mut Rng, len: usize) -> Vec<u8> {
        let mut input: Vec<u8> = Vec::new();
        while input.len() < len {
            let rule = &self.rules[rng.usize(..self.rules.len())];
            let characters = |rng: &mut Rng, count: usize| -> String {
                (0..count).map(|_| CHARACTERS[rng.usize(..CHARACTERS.len())]).collect()
            };
            let piece = match rng.usize(..24) {
                0..4 if rule.kind == Kind::Token => format!("{} ", rule.pattern),
                4 if rule.kind == Kind::Token => rule.pattern.to_uppercase(),
                5 if rule.kind == Kind::Token => {
                    rule.pattern.replace('s', "ſ").replace('k', "\u{212A}")
                }
                6 if len > 40 => {
                    let count = rng.usize(1..3);
                    characters(rng, count).repeat(rng.usize(20..50))
                }
                _ => characters(rng, 1),
            };
            input.extend(piece.bytes());
            if self.bytes && rng.usize(..12) == 0 {
                input.push(rng.u8(0x80..));
            }
        }
        input
    }
}

impl RuleSpec {
    fn rule(&self) -> Rule {
        let mut rule = match self.kind {
            Kind::Skip => Rule::skip(&self.pattern),
            Kind::Token => Rule::token(&self.name, &self.pattern),
            Kind::Regex => Rule::regex(&self.name, &self.pattern),
        };
        if self.ignore_case {
            rule = rule.ignore_case();
        }
        rule = self.followed_by.iter().fold(rule, Rule::followed_by);
        rule = self.not_followed_by.iter().fold(rule, Rule::not_followed_by);
        rule = self.except.iter().fold(rule, Rule::except);
        rule = self.modes.iter().fold(rule, |rule, &mode| rule.mode(MODES[mode]));
        rule = self.captures.iter().fold(rule, |rule, name| rule.capture(name));
        match self.change {
            Some(Change::Push(mode)) => rule.push(MODES[mode]),
            Some(Change::Goto(mode)) => rule.goto(MODES[mode]),
            Some(Change::Pop) => rule.pop(),
            None => rule,
        }
    }
}
