//! The lexers of `lexers.rs` for the reference, with each pattern as a function.

use maxmunch::LexErrorKind;

use crate::callbacks::*;

pub struct Grammar {
    /// The earlier rule wins a tie.
    pub rules: &'static [Rule],
    pub modes: usize,
    pub errors_cover_runs: bool,
    /// What becomes of text that matches nothing.
    pub unknown: Option<Outcome>,
    /// The variant that never counts as the token before.
    pub trivia: Option<&'static str>,
    /// The callback of the `eof` variant, if there is one.
    pub eof: Option<Callback>,
}

pub struct Rule {
    /// The length of the longest match at the start of a text.
    pub pattern: fn(&str) -> Option<usize>,
    pub outcome: Outcome,
    pub modes: &'static [usize],
    pub change: Change,
    after: Option<&'static [&'static str]>,
    not_after: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub enum Outcome {
    Unit(&'static str),
    Lexeme(&'static str),
    /// A variant whose field is a number that follows from the lexeme.
    Value(&'static str, fn(&str) -> Result<usize, LexErrorKind>),
    Call(&'static str, Callback),
    /// The same, where the callback's type allows no other variant and no skip.
    Settled(&'static str, Callback),
    Skip,
    More,
}

#[derive(Clone, Copy)]
pub enum Change {
    Stay,
    Push(usize),
    Pop,
    Goto(usize),
}

use Change::*;
use Outcome::*;

const fn rule(pattern: fn(&str) -> Option<usize>, outcome: Outcome) -> Rule {
    Rule { pattern, outcome, modes: &[CODE], change: Stay, after: None, not_after: &[] }
}

impl Rule {
    const fn within(self, modes: &'static [usize]) -> Rule {
        Rule { modes, ..self }
    }

    const fn then(self, change: Change) -> Rule {
        Rule { change, ..self }
    }

    const fn after(self, names: &'static [&'static str]) -> Rule {
        Rule { after: Some(names), ..self }
    }

    const fn not_after(self, not_after: &'static [&'static str]) -> Rule {
        Rule { not_after, ..self }
    }

    /// Whether the rule may follow a token of the variant `previous`.
    pub fn may_follow(&self, previous: Option<&str>) -> bool {
        let is_in = |names: &[&str]| previous.is_some_and(|name| names.contains(&name));
        self.after.is_none_or(is_in) && !is_in(self.not_after)
    }
}

const CODE: usize = 0;
const TEXT: usize = 1;
const NOTE: usize = 2;
const ALL: &[usize] = &[CODE, TEXT, NOTE];

fn run(text: &str, class: fn(char) -> bool) -> Option<usize> {
    Some(text.len() - text.trim_start_matches(class).len()).filter(|&len| len > 0)
}

fn one_of(text: &str, characters: &str) -> Option<usize> {
    text.chars().next().filter(|&first| characters.contains(first)).map(char::len_utf8)
}

fn between(text: &str, opener: &str, closer: &str) -> Option<usize> {
    Some(opener.len() + text.strip_prefix(opener)?.find(closer)? + closer.len())
}

fn space(text: &str) -> Option<usize> {
    run(text, |c| matches!(c, ' ' | '\r' | '\n'))
}

fn keyword(text: &str) -> Option<usize> {
    text.starts_with("if").then_some(2)
}

fn word(text: &str) -> Option<usize> {
    run(text, |c| matches!(c, 'a'..='z' | 'é'))
}

fn digits(text: &str) -> Option<usize> {
    run(text, |c| c.is_ascii_digit())
}

fn real(text: &str) -> Option<usize> {
    let whole = digits(text)?;
    Some(whole + 1 + digits(text[whole..].strip_prefix('.')?)?)
}

fn bang(text: &str) -> Option<usize> {
    Some(1 + word(text.strip_prefix('!')?).unwrap_or(0))
}

const TAG: Outcome = Value("Tag", |text| Ok(text.len()));
const REAL: Outcome =
    Value("Real", |text| whole_part(text).map(usize::from).ok_or(LexErrorKind::Rejected));
const UNKNOWN: Outcome = Value("Unknown", unless_three);

const PLAIN: Grammar = Grammar {
    rules: &[],
    modes: 1,
    errors_cover_runs: false,
    unknown: None,
    trivia: None,
    eof: None,
};

/// In the order in which they morph into one another.
pub static GRAMMARS: [Grammar; 4] = [
    Grammar { rules: FLAT, ..PLAIN },
    Grammar { rules: MODAL, modes: 3, errors_cover_runs: true, eof: Some(emits), ..PLAIN },
    Grammar { rules: BARE, errors_cover_runs: true, unknown: Some(UNKNOWN), ..PLAIN },
    Grammar { rules: SCRIPT, modes: 3, trivia: Some("Aside"), eof: Some(emits), ..PLAIN },
];

/// The index of the one grammar that depends on the token before.
pub const SCRIPT_LEXER: usize = 3;

const FLAT: &[Rule] = &[
    rule(space, Skip),
    rule(|text| between(text, "/*", "*/"), Skip),
    rule(keyword, Unit("If")),
    rule(word, Lexeme("Word")),
    rule(digits, Call("Number", refuses_nines)),
    rule(real, REAL),
    rule(|text| between(text, "<", ">"), TAG),
    rule(|text| one_of(text, "/*<.()"), Unit("Sign")),
    rule(|text| one_of(text, "%"), Call("Called", bumps)),
    rule(bang, Call("Called", gives_back)),
    rule(|text| one_of(text, ";"), Call("Called", emits)),
    rule(|text| one_of(text, ","), Call("Called", emits_and_skips)),
    rule(|text| one_of(text, "?"), Call("Called", explodes)),
    rule(|text| one_of(text, "&"), Call("Called", looks_ahead)),
    rule(|text| one_of(text, "="), Call("Called", joins)),
    rule(|text| one_of(text, "}"), Call("Called", pops)),
    rule(|text| one_of(text, "|"), Call("Called", morphs)),
];

const MODAL: &[Rule] = &[
    rule(space, Skip),
    rule(|text| one_of(text, "\n"), Skip).within(&[NOTE]).then(Goto(CODE)),
    rule(|text| one_of(text, "$"), More),
    rule(|text| one_of(text, "\""), More).then(Push(TEXT)),
    rule(|text| run(text, |c| matches!(c, 'a'..='z' | 'é' | ' ')), More).within(&[TEXT]),
    rule(word, Lexeme("Word")).within(&[CODE, NOTE]),
    rule(digits, Call("Number", refuses_nines)),
    rule(|text| one_of(text, "\""), Lexeme("Text")).within(&[TEXT]).then(Pop),
    rule(|text| one_of(text, "("), Unit("Open")).within(&[CODE, TEXT]).then(Push(CODE)),
    rule(|text| one_of(text, ")"), Unit("Close")).then(Pop),
    rule(|text| one_of(text, "~"), Unit("Tilde")).then(Goto(NOTE)),
    rule(|text| between(text, "<", ">"), TAG).within(ALL),
    rule(real, REAL),
    rule(|text| one_of(text, "*/"), Lexeme("Sign")),
    rule(|text| one_of(text, "%"), Call("Called", bumps)).within(ALL),
    rule(bang, Call("Called", gives_back)).within(ALL),
    rule(|text| one_of(text, ";"), Call("Called", emits)).within(ALL),
    rule(|text| one_of(text, ","), Call("Called", emits_and_skips)),
    rule(|text| one_of(text, "^"), Call("Called", pushes)),
    rule(|text| one_of(text, "?"), Call("Called", explodes)).within(ALL),
    rule(|text| one_of(text, "&"), Call("Called", looks_ahead)),
    rule(|text| one_of(text, "="), Call("Called", joins)),
    rule(|text| one_of(text, "}"), Call("Called", pops)),
    rule(|text| one_of(text, "|"), Call("Called", morphs)),
];

const BARE: &[Rule] = &[
    rule(space, Unit("Space")),
    rule(keyword, Unit("If")),
    rule(word, Unit("Word")),
    rule(digits, Unit("Number")),
    rule(|text| between(text, "(", ")").map(|_| 1), Unit("Open")),
    rule(|text| one_of(text, ");,"), Unit("Sign")),
];

const OPERANDS: &[&str] = &["Word", "Number", "Close"];

const SCRIPT: &[Rule] = &[
    rule(|text| run(text, |c| c == ' '), Skip).within(ALL),
    rule(|text| one_of(text, "\r\n"), Skip).within(ALL).not_after(OPERANDS),
    rule(|text| one_of(text, "$"), More).not_after(&["Marker"]),
    rule(keyword, Unit("If")).not_after(&["Sign"]),
    rule(word, Unit("First")).within(ALL).after(&["Marker", "Break"]),
    rule(word, Lexeme("Word")).within(ALL),
    rule(real, REAL),
    rule(digits, Call("Number", refuses_nines)),
    rule(|text| text.starts_with("&&").then_some(2), Settled("Break", looks_ahead)),
    rule(|text| one_of(text, "\r\n"), Unit("Break")).within(ALL).after(OPERANDS),
    rule(|text| between(text, "<", ">"), TAG).not_after(&["Word", "Number", "Real"]),
    rule(|text| one_of(text, "/*<."), Unit("Sign")),
    rule(|text| one_of(text, "("), Unit("Open")).within(ALL).then(Push(CODE)),
    rule(|text| one_of(text, ")"), Unit("Close")).then(Pop),
    rule(|text| one_of(text, "\""), Unit("Aside")).after(&["Open", "Called"]).then(Push(TEXT)),
    rule(|text| one_of(text, "\""), Unit("Aside")).within(&[TEXT]).then(Pop),
    rule(|text| between(text, "/*", "*/"), Unit("Aside")),
    rule(|text| one_of(text, "€"), Call("Aside", emits)),
    rule(|text| one_of(text, "%"), Call("Called", bumps)).within(ALL),
    rule(bang, Call("Called", gives_back)),
    rule(|text| one_of(text, ";"), Call("Called", emits)).within(ALL),
    rule(|text| one_of(text, ","), Call("Called", emits_and_skips)),
    rule(|text| one_of(text, "^"), Call("Called", pushes)).not_after(&["Called"]),
    rule(|text| one_of(text, "?"), Call("Called", explodes)),
    rule(|text| one_of(text, "&"), Call("Called", looks_ahead)),
    rule(|text| one_of(text, "="), Call("Called", joins)),
    rule(|text| one_of(text, "}"), Call("Called", pops)),
    rule(|text| one_of(text, "|"), Call("Called", morphs)),
];
