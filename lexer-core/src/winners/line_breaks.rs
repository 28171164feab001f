//! Finds a token for line breaks that a skip for white space hides by matching more.

use crate::automata::alphabet::Alphabet;
use crate::automata::context::Context;
use crate::automata::dfa::StateId;
use crate::diagnostic::{Warning, WarningKind};
use crate::winners::resolve::{Accept, Minimal};
use crate::{Grammar, Site};

/// The usual surroundings of a line break.
const PROBES: [&str; 4] = [" \n", "\t\n", "\r\n", "\n "];

pub(crate) fn warning(
    grammar: &Grammar,
    alphabet: &Alphabet,
    minimal: &Minimal,
) -> Option<Warning> {
    let winner = |start: StateId, text: &str| {
        let step = |state, byte: u8| minimal.dfa.step(state, alphabet.class_of(byte.into()));
        match minimal.accept(text.bytes().fold(start, step)) {
            Accept::Rule(rule) => Some(rule),
            _ => None,
        }
    };
    let drops = |rule: usize| {
        let rule = &grammar.rules[rule];
        rule.name.is_none() && !rule.has_callback && !rule.more && rule.change.is_none()
    };
    minimal.starts.iter().map(|row| row[Context::Other as usize]).find_map(|start| {
        let token: usize = winner(start, "\n").filter(|&rule| grammar.rules[rule].name.is_some())?;
        let text: &str = PROBES.into_iter().find(|text| winner(start, text).is_some_and(drops))?;
        let message = format!(
            "{} is lost in {text:?}, since a skip matches all of that and the longest match wins\n\
             help: keep line breaks out of the skip, as in `[ \\t]+`, and match them with `\\r\\n?|\\n`",
            grammar.rules[token].label(),
        );
        Some(Warning { kind: WarningKind::HiddenLineBreak, site: Site::Rule(token), message })
    })
}
