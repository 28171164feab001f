//! Any patterns give diagnostics or an automaton, never a panic; the automaton agrees with the
//! oracle; and the derive generates code for exactly the grammars that build.
//!
//! The data is a byte of options, a line of input, and then a line for each pattern, whose first
//! character says what it is for.

#![no_main]

use differential::oracle::Oracle;
use differential::random::{Kind, Previous, RuleSpec, Spec, Value};
use lexer_core::{Automaton, Format, Grammar, Rule, Stage};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&options, rest)) = data.split_first() else { return };
    let Ok(text) = str::from_utf8(rest) else { return };
    let mut lines = text.split('\n');
    let input = lines.next().unwrap_or_default().replace('~', "\n");
    let patterns: Vec<(&str, &str)> =
        lines.filter_map(|line| line.split_at_checked(1)).take(8).collect();
    if options & 1 == 0 {
        against_oracle(options, &patterns, input.trim_start_matches('\u{FEFF}'));
    } else {
        without_panic(options, &patterns, &input);
    }
});

/// Builds a grammar, and takes `source`, which is the same as an enum, through code generation.
fn build(grammar: Grammar, source: &str) -> Option<Automaton> {
    let (built, expanded) = (grammar.build(), expansion::derive(source));
    // The derive refuses an enum without rules.
    if source.contains("#[regex") || source.contains("#[token") {
        assert_eq!(built.is_ok(), expanded.is_ok(), "{source}\n{built:?}\n{expanded:?}");
    }
    built.ok()
}

fn against_oracle(options: u8, patterns: &[(&str, &str)], input: &str) {
    let mut spec = Spec { bytes: options & 2 != 0, ..Spec::default() };
    for &(role, pattern) in patterns {
        let text = Some(pattern.to_owned());
        // The digits of a condition are the numbers of the rules that it names.
        let named = spec.rules.iter().filter(|rule| rule.kind != Kind::Skip);
        let names: Vec<String> = named
            .map(|rule| rule.name.clone())
            .filter(|name| pattern.contains(&name[1..]))
            .collect();
        match (role, spec.rules.last_mut()) {
            (">", Some(rule)) => rule.followed_by = text,
            ("!", Some(rule)) => rule.not_followed_by = text,
            ("-", Some(rule)) => rule.except = text,
            ("<" | "^", Some(rule)) if !names.is_empty() => {
                rule.previous = Some(Previous { names, is_negated: role == "^" });
            }
            _ => spec.rules.push(RuleSpec {
                name: format!("R{}", spec.rules.len()),
                kind: if role == " " { Kind::Skip } else { Kind::Regex },
                pattern: pattern.to_owned(),
                ignore_case: role == "i",
                trivia: role == "t",
                holds_lexeme: ["c", "l", "o"].contains(&role),
                value: match role {
                    "c" => Value::Copy,
                    "l" => Value::Length,
                    "o" => Value::OddLength,
                    _ => Value::Lexeme,
                },
                modes: vec![0],
                ..RuleSpec::default()
            }),
        }
    }
    // Skips stand on the enum, which is before every variant.
    spec.rules.sort_by_key(|rule| rule.kind != Kind::Skip);
    if let Some(automaton) = build(spec.grammar(), &spec.source(true)) {
        Oracle::new(&spec).check(&spec, &automaton, input.as_bytes());
    }
}

/// What the oracle lacks: subpatterns, byte patterns, ASCII folding, and ties settled by language.
fn without_panic(options: u8, patterns: &[(&str, &str)], input: &str) {
    let mut grammar = if options & 2 == 0 { Grammar::new() } else { Grammar::new().bytes() };
    let (mut attributes, mut variants) = (format!("utf8 = {}", options & 2 == 0), String::new());
    for (index, &(role, pattern)) in patterns.iter().enumerate() {
        let (name, text) = (format!("R{index}"), format!("{pattern:?}"));
        let regex = Rule::regex(&name, pattern);
        let (rule, attribute): (Rule, String) = match role {
            "a" | "b" => {
                grammar = grammar.subpattern(role, pattern);
                attributes += &format!(", subpattern {role} = {text}");
                continue;
            }
            "t" => {
                (Rule::token(&name, pattern).ignore_case(), format!("token({text}, ignore(case))"))
            }
            "k" => (Rule::token(&name, pattern), format!("token({text})")),
            "x" => {
                let bytes: &[u8] = pattern.as_bytes();
                (Rule::regex(&name, bytes), format!("regex(b\"{}\")", bytes.escape_ascii()))
            }
            "i" => (regex.ignore_ascii_case(), format!("regex({text}, ignore(ascii_case))")),
            "p" => (regex.priority(3), format!("regex({text}, priority = 3)")),
            _ => (regex, format!("regex({text})")),
        };
        let captures: bool = role == "c" && grammar.__named_groups(pattern).iter().any(|g| g.own);
        grammar = grammar.rule(if captures { rule.capture("a") } else { rule });
        let fields: &str = if captures { "{ a: Option<u8> }" } else { "" };
        variants += &format!("#[{attribute}] {name} {fields},");
    }
    let source: String = format!("#[lexer({attributes})] enum Token {{ {variants} }}");
    let Some(automaton) = build(grammar, &source) else { return };
    let mut end = if input.starts_with('\u{FEFF}') { None } else { Some(0) };
    for token in automaton.scan(input) {
        assert!(end.is_none_or(|end| end == token.span.start) && !token.span.is_empty());
        end = Some(token.span.end);
    }
    assert!(end.is_none_or(|end| end == input.len()));
    if automaton.state_count(Stage::EpsilonNfa) + automaton.state_count(Stage::Dfa) < 100 {
        assert!(
            Stage::ALL.iter().all(|&stage| automaton.draw(stage, Format::Dot).ends_with("}\n"))
        );
    }
}
