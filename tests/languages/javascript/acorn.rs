//! The comparison with acorn, on a folder of npm packages. `.ci/run` tries a few, and this tries more:
//!
//! ```sh
//! npm install --prefix /tmp/js --ignore-scripts acorn lodash jquery react-dom vue d3 three eslint \
//!     typescript@5 prettier moment rxjs core-js
//! MAXMUNCH_NPM=/tmp/js/node_modules cargo test --release --test languages acorn -- --ignored --nocapture
//! ```

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::{env, fs};

use maxmunch::{Lexer, Tokenize};

use super::token::Token;

/// The start, the end and the class of a token, as `reference.js` gives them.
type Expected<'a> = (usize, usize, &'a str);

#[test]
#[ignore = "needs node, and MAXMUNCH_NPM to name a node_modules folder that holds acorn"]
fn packages_agree_with_acorn() {
    let root = env!("CARGO_MANIFEST_DIR");
    let mut child = Command::new("node")
        .arg(format!("{root}/tests/languages/javascript/reference.js"))
        .arg(env::var_os("MAXMUNCH_NPM").expect("MAXMUNCH_NPM is not set"))
        .arg(format!("{root}/examples/javascript/sample.js"))
        .stdout(Stdio::piped())
        .spawn()
        .expect("node is not on PATH");
    let (mut agreeing, mut minified, mut tokens, mut bytes) = (0, 0, 0, 0);
    let (mut rejected, mut differing) = (0, vec![]);
    for line in BufReader::new(child.stdout.take().unwrap()).lines() {
        let line = line.unwrap();
        let (path, expected): (String, Option<Vec<Expected<'_>>>) =
            serde_json::from_str(&line).unwrap();
        let Some(expected) = expected else {
            rejected += 1;
            continue;
        };
        let source = fs::read_to_string(&path).unwrap();
        if let Some(difference) = first_difference(&source, &expected) {
            differing.push(format!("{path}: {difference}"));
            continue;
        }
        (agreeing, tokens, bytes) = (agreeing + 1, tokens + expected.len(), bytes + source.len());
        minified += usize::from(is_minified(&source));
    }
    assert!(child.wait().unwrap().success());
    println!(
        "JavaScript: {} tried, {agreeing} agreeing ({minified} minified, {tokens} tokens, \
         {bytes} bytes), {rejected} more rejected by acorn",
        agreeing + differing.len(),
    );
    assert!(differing.is_empty(), "{}", differing.join("\n"));
    assert!(agreeing > 1, "no packages were found");
}

/// Many minified files are not named so, but all have long lines.
fn is_minified(source: &str) -> bool {
    source.len() > 500 * source.lines().count()
}

fn first_difference(source: &str, expected: &[Expected<'_>]) -> Option<String> {
    let (tokens, errors) = Token::tokenize(source);
    for (ours, &(start, end, theirs)) in tokens.cursor().zip(expected) {
        // A parser knows that the `if` of `{ if: 1 }` is a name.
        let classes = (class(ours.kind()), theirs);
        if ours.span() != (start..end) || (classes.0 != theirs && classes != ("keyword", "name")) {
            return Some(format!("{ours:?}, but acorn has {theirs}@{start}..{end}"));
        }
    }
    if tokens.len() != expected.len() {
        return Some(format!("{} tokens, but acorn has {}", tokens.len(), expected.len()));
    }
    if let Some((error, span)) = errors.first() {
        return Some(format!("{error} at {span:?}"));
    }
    let listed = tokens.cursor().map(|token| (Ok(token.kind()), token.span()));
    listed.ne(Token::lexer(source).spanned()).then(|| "the scanner and the list differ".to_owned())
}

fn class(token: Token) -> &'static str {
    match token {
        Token::Name => "name",
        Token::PrivateName => "privateId",
        Token::Number | Token::BigInt => "num",
        Token::String => "string",
        Token::Regex => "regexp",
        Token::TemplateText => "template",
        Token::Comment => "comment",
        _ if token.text().is_some_and(|text| text.starts_with(char::is_alphabetic)) => "keyword",
        _ => "punctuator",
    }
}
