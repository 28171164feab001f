//! Arguments to a grammar.

use clap::ArgMatches;
use clap::error::{Error, ErrorKind};
use lexer_core::{Grammar, Rule};

const SAMPLE: &str = "(a|b)*abb";
const FIRST_MODE: &str = "Main";

type Modifier = fn(Rule, &str) -> Rule;

const RULES: [&str; 4] = ["pattern", "regex", "token", "skip"];
const MODIFIERS: [(&str, Modifier); 5] = [
    ("followed-by", |rule, pattern| rule.followed_by(pattern)),
    ("not-followed-by", |rule, pattern| rule.not_followed_by(pattern)),
    ("except", |rule, pattern| rule.except(pattern)),
    ("mode", Rule::mode),
    ("goto", Rule::goto),
];

pub fn grammar(matches: &ArgMatches) -> Result<Grammar, Error> {
    let mut rules = Vec::new();
    for (option, value) in in_order(matches) {
        let rule = if let Some((_, modify)) = MODIFIERS.iter().find(|(name, _)| *name == option) {
            modify(rules.pop().ok_or_else(|| usage(option, "must come after a rule"))?, value)
        } else if option == "pattern" {
            Rule::regex(&format!("R{}", rules.len() + 1), value)
        } else if option == "skip" {
            Rule::skip(value)
        } else {
            let (name, text) = value
                .split_once('=')
                .filter(|(name, _)| !name.is_empty())
                .ok_or_else(|| usage(option, "needs a name and `=` before the pattern"))?;
            if option == "token" { Rule::token(name, text) } else { Rule::regex(name, text) }
        };
        rules.push(rule);
    }
    if rules.is_empty() {
        rules.push(Rule::regex("R1", SAMPLE));
    }

    let grammar = rules.into_iter().fold(Grammar::new(), Grammar::rule);
    let grammar = modes(matches).into_iter().fold(grammar, Grammar::mode);
    Ok(if matches.get_flag("ties-first") { grammar.ties_first() } else { grammar })
}

/// Rules and their options as they were typed; clap groups them by option.
fn in_order(matches: &ArgMatches) -> impl Iterator<Item = (&'static str, &str)> {
    let mut found = Vec::new();
    for option in RULES.into_iter().chain(MODIFIERS.map(|(name, _)| name)) {
        let indices = matches.indices_of(option).unwrap_or_default();
        let values = matches.get_many::<String>(option).unwrap_or_default();
        found.extend(indices.zip(values).map(|(index, value)| (index, option, value.as_str())));
    }
    found.sort_unstable();
    found.into_iter().map(|(_, option, value)| (option, value))
}

/// Using a mode declares it. A lone mode is left without a name.
fn modes(matches: &ArgMatches) -> Vec<&str> {
    let mut modes = vec![FIRST_MODE];
    for mode in matches.get_many::<String>("mode").unwrap_or_default() {
        if !modes.contains(&mode.as_str()) {
            modes.push(mode);
        }
    }
    if matches.contains_id("mode") || matches.contains_id("goto") { modes } else { Vec::new() }
}

fn usage(option: &str, problem: &str) -> Error {
    Error::raw(ErrorKind::InvalidValue, format!("--{option} {problem}\n"))
}
