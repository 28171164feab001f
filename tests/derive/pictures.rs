//! The DOT and Mermaid text of each stage.

use std::fs;
use std::path::Path;

use lexer_core::{Format, Grammar, Rule, Stage};
use maxmunch::Lexer;

fn grammar(rules: impl IntoIterator<Item = Rule>) -> Grammar {
    rules.into_iter().fold(Grammar::new(), Grammar::rule)
}

/// What a picture shows, with the escapes of its format undone.
#[derive(Debug, Default, PartialEq)]
struct Picture {
    /// For each state, what it accepts, or nothing.
    states: Vec<String>,
    starts: Vec<String>,
    edges: Vec<String>,
}

fn read(text: &str, format: Format) -> Picture {
    let mut picture = Picture::default();
    for line in text.lines().skip(1).map(str::trim) {
        let Some((head, rest)) = line.split_once('"') else { continue };
        let (label, tail) = rest.rsplit_once('"').unwrap();
        let label = match format {
            Format::Dot => unescape_dot(label),
            _ => unescape_mermaid(label),
        };
        if head.starts_with("start") {
            picture.starts.push(if label.is_empty() { "start".to_owned() } else { label });
        } else if head.contains("->") {
            let ends = format!("{head}{tail}");
            let ends: Vec<_> =
                ends.split(|c: char| !c.is_ascii_digit()).filter(|n| !n.is_empty()).collect();
            picture.edges.push(format!("{} {label} {}", ends[0], ends[1]));
        } else {
            let (number, accepts) = label.split_once('\n').unwrap_or((&label, ""));
            assert_eq!(number, picture.states.len().to_string());
            let is_ringed = tail.contains("peripheries=2") || tail == ")))";
            assert_eq!(is_ringed, !accepts.is_empty(), "{line}");
            picture.states.push(accepts.to_owned());
        }
    }
    picture
}

fn unescape_dot(label: &str) -> String {
    let mut chars = label.chars();
    let mut text = String::new();
    while let Some(c) = chars.next() {
        assert_ne!(c, '"', "a bare quote in {label}");
        text.push(match (c == '\\').then(|| chars.next().unwrap()) {
            None => c,
            Some('n') => '\n',
            Some(c @ ('\\' | '"')) => c,
            Some(c) => panic!("Graphviz would interpret \\{c} in {label}"),
        });
    }
    text.replace("&lt;", "<").replace("&amp;", "&")
}

fn unescape_mermaid(label: &str) -> String {
    let label = label.replacen("<br>", "\n", 1);
    assert!(!label.contains(['"', '<', '&', '`', '*', '\\']), "markup in {label}");
    let mut parts = label.split('#');
    let first = parts.next().unwrap().to_owned();
    parts.fold(first, |text, part| {
        let (code, rest) = part.split_once(';').unwrap();
        format!("{text}{}{rest}", char::from_u32(code.parse().unwrap()).unwrap())
    })
}

/// Also checks that both formats show the same, with as many states as are counted.
fn picture(grammar: &Grammar, stage: Stage) -> Picture {
    let automaton = grammar.clone().build().unwrap();
    let [dot, mermaid] =
        [Format::Dot, Format::Mermaid].map(|format| read(&automaton.draw(stage, format), format));
    assert_eq!(dot, mermaid);
    assert_eq!(dot.states.len(), automaton.state_count(stage));
    dot
}

#[test]
fn the_textbook_automaton() {
    let grammar = grammar([Rule::regex("R", "(a|b)*abb")]);
    let minimal = picture(&grammar, Stage::MinimalDfa);
    assert_eq!(minimal.states, ["", "", "", "R"]);
    assert_eq!(
        minimal.edges,
        ["0 b 0", "0 a 1", "1 a 1", "1 b 2", "2 a 1", "2 b 3", "3 b 0", "3 a 1"]
    );
    assert_eq!(picture(&grammar, Stage::Nfa).edges, ["0 [ab] 0", "0 a 1", "1 b 2", "2 b 3"]);
    let thompson = picture(&grammar, Stage::EpsilonNfa);
    assert_eq!(thompson.edges[0], "0 ε 1");
    assert_eq!(thompson.states.last().unwrap(), "R");
}

#[test]
fn edge_labels() {
    for (pattern, label) in [
        ("\"", "'\"'"),
        (r"\\", r"'\\'"),
        ("'", r"'\''"),
        (r"\n", r"'\n'"),
        (" ", "' '"),
        (r"\.", "'.'"),
        ("ε", "'ε'"),
        ("(?s).", "any"),
        (".", r"[^\n\r]"),
        ("[<&>`*#]", "[#&*<>`]"),
        (r#"[^"\\]"#, r#"[^"\\]"#),
        (r"[\x00 \-\]␣]", r"[\x00␣\-\]\u{2423}]"),
        ("[а-я]", "[а-я]"),
        ("[א-ת]", r"[\u{5D0}-\u{5EA}]"),
        ("[acegikmoqsuwy]", "[acegikmoqsuwy]"),
        ("[aαγεηιλν]", "[aαγε … 4 more ranges]"),
    ] {
        for &stage in Stage::ALL {
            let edges = picture(&grammar([Rule::regex("R", pattern)]), stage).edges;
            assert_eq!(edges, [format!("0 {label} 1")], "{pattern} in the {stage}");
        }
    }
    let bytes = grammar([Rule::regex("R", br"[\x80-\xFF]")]).bytes();
    assert_eq!(picture(&bytes, Stage::Dfa).edges, [r"0 [\x80-\xFF] 1"]);
}

#[test]
fn names_are_escaped() {
    let name = r#"<b>"\N&lt;#35;`"#;
    for &stage in Stage::ALL {
        assert_eq!(picture(&grammar([Rule::token(name, "a")]), stage).states, ["", name]);
    }
}

#[test]
fn a_state_is_named_for_the_winner() {
    let grammar = grammar([Rule::token("A", "a"), Rule::regex("Id", "[a-z]+"), Rule::skip(" ")]);
    let mut states = picture(&grammar, Stage::MinimalDfa).states;
    states.sort();
    assert_eq!(states, ["", "A", "Id", "skip"]);
    assert_eq!(picture(&grammar, Stage::Nfa).starts, ["A", "Id", "skip"]);
}

#[test]
fn lookahead() {
    let grammar = grammar([Rule::token("Call", "f").followed_by(r"\("), Rule::regex("Id", "f")]);
    assert_eq!(picture(&grammar, Stage::Nfa).starts, ["Call", "Call followed_by", "Id"]);
    for stage in [Stage::Dfa, Stage::MinimalDfa] {
        assert_eq!(picture(&grammar, stage).states, ["", "Call? Id?"]);
    }
}

#[test]
fn assertions() {
    let grammar = grammar([Rule::regex("R", r"(?m-R)^a(\b|$)")]);
    let nfa = picture(&grammar, Stage::Nfa);
    assert_eq!(nfa.edges, ["0 (?m:^) a 1"]);
    assert_eq!(nfa.states, ["", r"R at (?m:$) or \b"]);
    assert_eq!(picture(&grammar, Stage::MinimalDfa).starts, [r"at the start or after \n"]);
}

#[test]
fn modes() {
    let rules = [Rule::token("Open", "<").push("Tag"), Rule::token("Close", ">").mode("Tag").pop()];
    let minimal = picture(&grammar(rules).mode("Text").mode("Tag"), Stage::MinimalDfa);
    assert_eq!(minimal.starts, ["Text", "Tag"]);
    assert_eq!(minimal.states, ["", "Open (push Tag)", "", "Close (pop)"]);
}

#[derive(Lexer)]
#[lexer(export_dir = "target/pictures-test")]
enum Exported {
    #[regex("(0|1)*01")]
    Binary,
}

#[test]
fn export_dir_writes_every_stage_in_both_formats() {
    assert!(matches!(Exported::lexer("101").next(), Some(Ok(Exported::Binary))));
    let automaton = grammar([Rule::regex("Binary", "(0|1)*01")]).build().unwrap();
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/pictures-test");
    for (slug, stage) in [
        ("epsilon-nfa", Stage::EpsilonNfa),
        ("nfa", Stage::Nfa),
        ("dfa", Stage::Dfa),
        ("minimal-dfa", Stage::MinimalDfa),
    ] {
        for (extension, format) in [("dot", Format::Dot), ("mmd", Format::Mermaid)] {
            let written =
                fs::read_to_string(directory.join(format!("Exported.{slug}.{extension}")));
            assert_eq!(written.unwrap(), automaton.draw(stage, format));
        }
    }
}
