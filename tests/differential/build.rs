//! Writes grammars out as enums with a test each: the shared cases, and seeded random ones.
//!
//! `MAXMUNCH_GRAMMARS` sets how many random ones, and `MAXMUNCH_SEED` the first seed.

#[expect(dead_code, reason = "inputs are made only by the tests")]
#[path = "src/random.rs"]
mod random;

use std::path::PathBuf;
use std::{env, fs};

use random::{Change, Kind, MODES, RuleSpec, Spec};
use serde_json::Value;

fn main() {
    println!("cargo::rerun-if-changed=longest-match.jsonl");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let cases = fs::read_to_string("longest-match.jsonl").unwrap();
    fs::write(out.join("cases.rs"), cases.lines().enumerate().map(case).collect::<String>())
        .unwrap();

    let first = variable("MAXMUNCH_SEED", 0);
    let (mut lexers, mut list, mut tests) = (String::new(), String::new(), String::new());
    for (index, seed) in (first..first + variable("MAXMUNCH_GRAMMARS", 200)).enumerate() {
        // A stream doubles the code of a lexer.
        let subject = subject(&Spec::random(seed).0, seed % 3 == 0);
        lexers += &format!("fn seed_{seed}() -> Subject {{\n{subject}}}\n");
        list += &format!("({seed}, seed_{seed}), ");
        tests += &format!("#[test]\nfn seed_{seed}() {{ check(LEXERS[{index}]); }}\n");
    }
    lexers += &format!("pub const LEXERS: &[Seeded] = &[{list}];\n");
    fs::write(out.join("lexers.rs"), lexers).unwrap();
    fs::write(out.join("random.rs"), tests).unwrap();
}

fn variable(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().unwrap())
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
        subject(&spec, true)
    )
}

/// The enum, and an expression for its `Subject`.
fn subject(spec: &Spec, stream: bool) -> String {
    let (source, input) =
        if spec.bytes { ("[u8]", "input") } else { ("str", "str::from_utf8(input).unwrap()") };
    let options = [
        (spec.bytes, ", utf8 = false"),
        (spec.recover_prefix, ", recover = prefix"),
        (spec.modal, ", modes(A, B)"),
    ];
    let mut options: String =
        options.iter().filter(|option| option.0).map(|option| option.1).collect();
    let mut variants = String::new();
    for rule in spec.rules.iter().filter(|rule| !rule.dead) {
        let arguments = arguments(rule, spec.modal);
        let fields = match rule.captures.as_slice() {
            [] if rule.holds_lexeme => format!("(&'s {source})"),
            [] => String::new(),
            names => format!(
                " {{ {} }}",
                names
                    .iter()
                    .map(|name| format!("{name}: Option<&'s {source}>, "))
                    .collect::<String>()
            ),
        };
        match rule.kind {
            Kind::Skip => options += &format!(", skip({arguments})"),
            Kind::Token => {
                variants += &format!("        #[token({arguments})] {}{fields},\n", rule.name)
            }
            Kind::Regex => {
                variants += &format!("        #[regex({arguments})] {}{fields},\n", rule.name)
            }
        }
    }
    let stream = if stream {
        "Some(|reader| drain(Token::stream_map(reader, |token| format!(\"{token:?}\"))))"
    } else {
        "None"
    };
    format!(
        "    #[allow(dead_code)]
    #[derive(Lexer, Clone, Debug)]
    #[lexer(ties = first{options})]
    enum Token<'s> {{
{variants}        Unused(&'s ()),
    }}
    Subject {{ scanner: |input| Box::new(Token::lexer({input})), stream: {stream} }}
"
    )
}

fn arguments(rule: &RuleSpec, modal: bool) -> String {
    let mut arguments = vec![format!("{:?}", rule.pattern)];
    arguments.extend(rule.ignore_case.then(|| "ignore(case)".to_owned()));
    for (name, pattern) in [
        ("followed_by", &rule.followed_by),
        ("not_followed_by", &rule.not_followed_by),
        ("except", &rule.except),
    ] {
        arguments.extend(pattern.iter().map(|pattern| format!("{name} = {pattern:?}")));
    }
    let modes: Vec<&str> = rule.modes.iter().map(|&mode| MODES[mode]).collect();
    arguments.extend(modal.then(|| format!("mode({})", modes.join(", "))));
    arguments.extend(rule.change.map(|change| match change {
        Change::Push(mode) => format!("push = {}", MODES[mode]),
        Change::Goto(mode) => format!("goto = {}", MODES[mode]),
        Change::Pop => "pop".to_owned(),
    }));
    arguments.join(", ")
}
