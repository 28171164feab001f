//! Writes grammars out as enums with a test each: the shared cases, the manual's, and seeded random ones.

mod manual;
#[expect(dead_code, reason = "inputs are made only by the tests")]
#[path = "src/random/mod.rs"]
mod random;

use std::path::PathBuf;
use std::{env, fs};

use random::{Kind, RuleSpec, Spec};
use serde_json::Value;

/// The ways to scan input that comes in pieces, as values for `Subject::stream`.
const STREAM: &str =
    "Some(|reader| drain(Token::stream_map(reader, |token| format!(\"{token:?}\"))))";
const FEED: &str = "Some(|reader| {
    let mut feed = Token::feed();
    crate::harness::pushed(reader, &mut |piece, seen| {
        match piece { [] => feed.finish(), _ => feed.push(piece) }
        while let Some(shown) = feed.next_token().map(|item| item.ok().map(|t| format!(\"{t:?}\"))) {
            seen.push((shown, feed.span()));
        }
    })
})";

fn main() {
    println!("cargo::rerun-if-changed=longest-match.jsonl");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let cases = fs::read_to_string("longest-match.jsonl").unwrap();
    fs::write(out.join("cases.rs"), cases.lines().enumerate().map(case).collect::<String>())
        .unwrap();
    fs::write(out.join("manual.rs"), manual::tests()).unwrap();

    println!("cargo::rerun-if-env-changed=MAXMUNCH_GRAMMARS");
    println!("cargo::rerun-if-env-changed=MAXMUNCH_SEED");
    let (mut lexers, mut list, mut tests) = (String::new(), String::new(), String::new());
    for (index, seed) in random::seeds(1).enumerate() {
        // Input in pieces doubles the code of a lexer, and so do lists.
        let pieces: &str = [STREAM, "None", "None", FEED, "None", "None"][seed as usize % 6];
        let subject = subject(&Spec::random(seed).0, pieces, [1, 2, 4].contains(&(seed % 6)));
        lexers += &format!("fn seed_{seed}() -> Subject {{\n{subject}}}\n");
        list += &format!("({seed}, seed_{seed}), ");
        tests += &format!("#[test]\nfn seed_{seed}() {{ check(LEXERS[{index}]); }}\n");
    }
    lexers += &format!("pub const LEXERS: &[Seeded] = &[{list}];\n");
    fs::write(out.join("lexers.rs"), lexers).unwrap();
    fs::write(out.join("random.rs"), tests).unwrap();
}

fn case((index, line): (usize, &str)) -> String {
    let case: Value = serde_json::from_str(line).unwrap();
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let rule = |rule: &Value| RuleSpec {
        name: text(&rule["name"]),
        kind: match rule["kind"].as_str() {
            Some("skip") => Kind::Skip,
            Some("token") => Kind::Token,
            _ => Kind::Regex,
        },
        pattern: text(&rule["pattern"]),
        ..RuleSpec::default()
    };
    let spec = Spec {
        rules: case["rules"].as_array().unwrap().iter().map(rule).collect(),
        ..Spec::default()
    };
    let run = |run: &Value| {
        let tokens = run["tokens"].as_array().unwrap().iter();
        let tokens: Vec<(Option<&str>, String)> =
            tokens.map(|token| (token[0].as_str(), text(&token[1]))).collect();
        format!(
            "check(&subject, {:?}, {:?}, &{tokens:?});\n",
            text(&case["about"]),
            text(&run["input"])
        )
    };
    let runs: String = case["runs"].as_array().unwrap().iter().map(run).collect();
    format!(
        "#[test]\nfn case_{index}() {{\nlet subject = {{\n{}}};\n{runs}}}\n",
        subject(&spec, STREAM, true)
    )
}

/// The enum, and an expression for its `Subject`.
fn subject(spec: &Spec, stream: &str, lists: bool) -> String {
    let input = if spec.bytes { "input" } else { "str::from_utf8(input).unwrap()" };
    // A document needs an enum that borrows nothing.
    let owns: bool =
        lists && stream != STREAM && !spec.bytes && !spec.rules.len().is_multiple_of(4);
    let edit: &str = if owns { "Some(edits::wander::<Token>)" } else { "None" };
    let (mut source, mut list): (String, String) = (spec.source(!owns), "None".to_owned());
    if lists {
        source.insert_str(0, "    #[lexer(kind = Kind)]\n");
        list = format!("Some(|input, way| listed(Token::lexer({input}), way))");
    }
    format!(
        "    #[allow(dead_code)]
    #[derive(Lexer, Clone, Debug, PartialEq)]
{source}    Subject {{ scanner: |input| Box::new(Token::lexer({input})), stream: {stream}, list: {list}, edit: {edit} }}
"
    )
}
