//! Seeded random grammars and inputs. The build script shares this folder.

mod keywords;
mod language;
mod patterns;
mod previous;
mod source;

use std::ops::Range;

use fastrand::Rng;
use lexer_core::{Automaton, DiagnosticKind, Grammar, Rule, Site};

use self::patterns::{CHARACTERS, regex_rule};
pub use self::previous::Previous;

/// The seeds of a test that can afford `share` grammars for each that is compiled.
/// `MAXMUNCH_GRAMMARS` sets how many those are, and `MAXMUNCH_SEED` the first seed.
pub fn seeds(share: u64) -> Range<u64> {
    let number = |name: &str| std::env::var(name).ok().map(|text| text.parse().expect("a number"));
    let first: u64 = number("MAXMUNCH_SEED").unwrap_or(0);
    first..first + share * number("MAXMUNCH_GRAMMARS").unwrap_or(24)
}

/// The name under which the run-time scanner and the oracle give a skip with `more`.
pub const MORE: &str = "More";

pub const MARK: &str = "\u{FEFF}";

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

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Value {
    /// The lexeme as it is, borrowed if the enum may borrow.
    #[default]
    Lexeme,
    /// A copy, which a list makes on demand.
    Copy,
    /// Its length, by a `value` that cannot fail.
    Length,
    /// Its length, by a `value` that fails unless that is odd.
    OddLength,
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
    pub previous: Option<Previous>,
    pub trivia: bool,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub captures: Vec<String>,
    pub holds_lexeme: bool,
    /// How the lexeme becomes the field, if the rule holds it.
    pub value: Value,
    pub more: bool,
    pub names_mark: bool,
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
    /// Only without modes, whose errors an item does not tell from the others.
    pub recover_run: bool,
    pub is_language: bool,
}

impl Spec {
    /// A grammar that builds, and its automaton.
    pub fn random(seed: u64) -> (Spec, Automaton) {
        let mut rng = Rng::with_seed(seed);
        loop {
            let mut spec = Spec::draft(&mut rng, seed % 3 == 1);
            if let Some(automaton) = spec.settle() {
                return (spec, automaton);
            }
        }
    }

    fn draft(rng: &mut Rng, is_language: bool) -> Spec {
        let advanced = rng.bool();
        let mut spec = Spec {
            bytes: rng.usize(..6) == 0,
            modal: advanced && rng.usize(..3) == 0,
            recover_prefix: rng.usize(..6) == 0,
            is_language,
            ..Spec::default()
        };
        spec.recover_run = !spec.modal && !spec.recover_prefix && rng.usize(..5) == 0;
        if is_language {
            spec.add_language(rng);
        } else {
            spec.add_rules(rng, advanced);
        }
        if advanced && rng.usize(..4) == 0 {
            let pattern: &str = ["-", "[0/]+", "é|\"", "a[ \\n]"][rng.usize(..4)];
            let (kind, pattern) = (Kind::Skip, pattern.to_owned());
            spec.rules.push(RuleSpec { more: true, kind, pattern, ..RuleSpec::default() });
        }
        while rng.usize(..5) == 0 {
            let patterns = [MARK, r"[ \u{FEFF}]+", r"\x{feff}?[a-z]+", r"^[[\uFEFF]é][^\s]*"];
            let pattern: String = patterns[rng.usize(..patterns.len())].to_owned();
            let kind: Kind = [Kind::Regex, Kind::Skip][rng.usize(..2)];
            spec.rules.push(RuleSpec { names_mark: true, kind, pattern, ..RuleSpec::default() });
        }
        // Skips stand on the enum, which is before every variant.
        spec.rules.sort_by_key(|rule| rule.kind != Kind::Skip);
        for (index, rule) in spec.rules.iter_mut().enumerate() {
            rule.name = if rule.more { MORE.to_owned() } else { format!("R{index}") };
            if rule.kind != Kind::Skip && rule.captures.is_empty() && rng.usize(..3) == 0 {
                rule.holds_lexeme = true;
                rule.value = [Value::Copy, Value::Length, Value::OddLength][rng.usize(..3)];
            }
            rule.modes = [vec![0], vec![0], vec![1], vec![0, 1]]
                [if spec.modal { rng.usize(..4) } else { 0 }]
            .clone();
            let changes = [Change::Push(rng.usize(..2)), Change::Pop, Change::Goto(rng.usize(..2))];
            rule.change = changes.get(rng.usize(..7)).copied().filter(|_| spec.modal);
        }
        if rng.usize(..if is_language { 2 } else { 4 }) == 0 {
            spec.add_conditions(rng);
        }
        spec
    }

    fn add_rules(&mut self, rng: &mut Rng, advanced: bool) {
        let rule = |kind: Kind, pattern: &str| RuleSpec {
            kind,
            pattern: pattern.to_owned(),
            ..RuleSpec::default()
        };
        if rng.bool() {
            self.rules.push(rule(Kind::Skip, "[ \\r\\n]+"));
        }
        let has_keywords = rng.bool();
        let folding = rng.usize(..4);
        let count = if has_keywords { rng.usize(3..9) } else { rng.usize(..2) };
        let mut words: Vec<String> = (0..count).map(|_| keywords::word(rng)).collect();
        // With no rule for names, every keyword stays in the automaton.
        let has_names = has_keywords && rng.usize(..4) != 0;
        if has_keywords && rng.usize(..3) == 0 {
            words.truncate(rng.usize(..3));
            words.extend(keywords::family(rng));
        } else if !has_names && rng.usize(..40) == 0 {
            words.extend(keywords::crowd(rng));
        }
        for word in &words {
            let ignore_case = folding == 0 || (folding == 1 && rng.bool());
            self.rules.push(RuleSpec { ignore_case, ..rule(Kind::Token, word) });
        }
        self.rules.extend((0..rng.usize(1..5)).map(|_| regex_rule(rng, self.bytes, advanced)));
        if has_names {
            let names = ["[a-zA-Z][a-zA-Z0-9]*", "[^\\s\"/-]+", "\\p{L}\\w*"];
            self.rules.push(rule(Kind::Regex, names[rng.usize(..if self.bytes { 2 } else { 3 })]));
        }
        if rng.usize(..3) == 0 {
            self.rules.push(rule(Kind::Regex, "\"[^\"]*\""));
        }
    }

    /// Drops the rules that match the empty text, and marks those that never win.
    pub fn settle(&mut self) -> Option<Automaton> {
        loop {
            self.mark_unreachable();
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
        for rule in self.rules.iter().filter(|rule| !rule.dead) {
            grammar = grammar.rule(rule.rule(self.stated_previous(rule)));
            // A skip with `more` is a token here, but it must not count as the token before.
            if rule.trivia || rule.more {
                grammar = grammar.trivia(&rule.name);
            }
        }
        grammar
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
                7 | 8 if rule.kind == Kind::Token => keywords::near_miss(rng, &rule.pattern) + " ",
                9..16 if self.is_language && rule.kind == Kind::Token => rule.pattern.clone(),
                _ if self.is_language => language::fragment(rng),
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
    fn rule(&self, previous: Option<Previous>) -> Rule {
        let mut rule = match self.kind {
            Kind::Skip if self.more => Rule::regex(MORE, &self.pattern),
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
        if let Some(Previous { names, is_negated }) = previous {
            let add = if is_negated { Rule::not_after } else { Rule::after };
            rule = names.iter().fold(rule, |rule, name| add(rule, name));
        }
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
