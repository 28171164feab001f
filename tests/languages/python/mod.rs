//! The Python example, against known answers and against `tokenize` of CPython 3.11.
//!
//! `MAXMUNCH_FULL=1` compares the whole standard library, and `MAXMUNCH_REQUIRE_PYTHON=1` makes a
//! missing interpreter a failure.

#[path = "../../../examples/python/layout.rs"]
mod layout;
#[path = "../../../examples/python/listing.rs"]
mod listing;
#[path = "../../../examples/python/token.rs"]
mod token;

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use maxmunch::{LexErrorKind, Lexer};
use token::Token;

#[test]
fn blocks_open_and_close() {
    use Token::*;
    let check = |source, expected: &[Token]| {
        assert_eq!(Token::lexer(source).collect::<Result<Vec<_>, _>>().unwrap(), expected);
    };
    check("", &[EndMarker]);
    check(
        "a\n b\n  c\nd\n",
        &[
            Name, Newline, Indent, Name, Newline, Indent, Name, Newline, Dedent, Dedent, Name,
            Newline, EndMarker,
        ],
    );
    check("a\n\n  # b\nc", &[Name, Newline, Nl, Comment, Nl, Name, Newline, EndMarker]);
    check("(\n  1\n)\\\n  ''\n", &[Op, Nl, Number, Nl, Op, String, Newline, EndMarker]);
    check("\ta\n        b", &[Indent, Name, Newline, Name, Newline, Dedent, EndMarker]);
}

#[test]
fn listing_has_the_coordinates_of_tokenize() {
    let lines: Vec<_> = listing::lines("é:\r\n  '''\n'''").map(Result::unwrap).collect();
    let expected = [
        "1,0-1,1 NAME é",
        "1,1-1,2 OP :",
        r"1,2-1,4 NEWLINE \r\n",
        "2,0-2,2 INDENT   ",
        r"2,2-3,3 STRING '''\n'''",
        "3,3-3,4 NEWLINE ",
        "4,0-4,0 DEDENT ",
        "4,0-4,0 ENDMARKER ",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn broken_structure_is_an_error() {
    for (source, kind, span) in [
        ("a\n    b\n  c\n", LexErrorKind::Rejected, 10..10),
        ("a = r'''b\n", LexErrorKind::Rejected, 4..8),
        ("f(a\n", LexErrorKind::UnclosedMode, 4..4),
        ("a)\n", LexErrorKind::UnmatchedPop, 1..2),
    ] {
        let errors = Token::lexer(source).filter_map(Result::err);
        let errors: Vec<_> = errors.map(|error| (error.kind, error.span)).collect();
        assert_eq!(errors, [(kind, span)], "{source:?}");
    }
}

#[test]
fn corner_cases_agree_with_tokenize() {
    let sources = [
        "",
        "# only",
        "if a:\n  b\n  # last",
        "if a:\n  b # last",
        "if a:\n  b\n   ",
        "if a:\n  b  ",
        "if a:\r\n\tb\r\n\r\n\x0c\tc\r\n\x0cd\r\n",
        "if a:\n  \\\n b\n\\\nc\n",
        "a = 1if 0777else 1_.e5j + 0x_f + 0b2 + 1..real + 1e + ....5\n",
        "a **= b //= c >>= d -> e := f != g <> h\n",
        "Rb'\\'' fR\"\\\"\" ur'' '''a''''' \"\"\"\\\"\"\"\" 'a\\\r\nb'\n",
        "a  $ ? ! \\ b '\n  `c`\n",
        "a = '\r' + b\rc\n",
        "\u{feff}größe = 变量 + e\u{301}\n",
    ];
    if let Some(agreeing) = compare("text", &sources) {
        assert_eq!(agreeing, sources.len());
    }
}

#[test]
fn standard_library_agrees_with_tokenize() {
    let step = if is_set("MAXMUNCH_FULL") { "1" } else { "97" };
    if let Some(agreeing) = compare("library", &[step]) {
        assert!(agreeing > 0, "no sources were found");
    }
}

/// Fails if any source differs. Gives how many agree, or `None` without an interpreter.
fn compare(command: &str, arguments: &[&str]) -> Option<usize> {
    let mut child = Command::new(interpreter()?)
        .args([
            "-X",
            "utf8",
            concat!(env!("CARGO_MANIFEST_DIR"), "/tests/languages/python/reference.py"),
        ])
        .arg(command)
        .args(arguments)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut records = BufReader::new(child.stdout.take().unwrap());
    let (mut agreeing, mut tokens, mut rejected, mut differing) = (0, 0, vec![], vec![]);
    while let Some(name) = field(&mut records) {
        let [source, expected] = [(); 2].map(|()| field(&mut records).unwrap());
        if expected.is_empty() {
            rejected.push(name);
        } else if let Some(difference) = first_difference(&source, &expected) {
            differing.push(format!("{name}: {difference}"));
        } else {
            agreeing += 1;
            tokens += expected.lines().count();
        }
    }
    assert!(child.wait().unwrap().success());
    report(&format!(
        "Python {command}: {} tried, {agreeing} agreeing ({tokens} tokens), \
         {} more rejected by tokenize {rejected:?}",
        agreeing + differing.len(),
        rejected.len(),
    ));
    assert!(differing.is_empty(), "{}", differing.join("\n"));
    Some(agreeing)
}

fn first_difference(source: &str, expected: &str) -> Option<String> {
    let mut ours = listing::lines(source).map(|line| line.unwrap_or_else(|e| e.to_string()));
    let mut theirs = expected.lines();
    loop {
        match (ours.next(), theirs.next()) {
            (None, None) => return None,
            (ours, theirs) if ours.as_deref() == theirs => {}
            (ours, theirs) => return Some(format!("{ours:?}, but tokenize has {theirs:?}")),
        }
    }
}

fn field(records: &mut impl BufRead) -> Option<String> {
    let len = records.lines().next()?.unwrap().parse().unwrap();
    let mut bytes = vec![0; len];
    records.read_exact(&mut bytes).unwrap();
    Some(String::from_utf8(bytes).unwrap())
}

/// Only 3.11 will do: later versions split f-strings into several tokens.
fn interpreter() -> Option<&'static str> {
    let found = ["python3.11", "python3", "python"].into_iter().find(|name| {
        let version = Command::new(name).arg("--version").output();
        version.is_ok_and(|version| version.stdout.starts_with(b"Python 3.11."))
    });
    if found.is_none() {
        assert!(!is_set("MAXMUNCH_REQUIRE_PYTHON"), "Python 3.11 is not on PATH");
        report("skipped a comparison with tokenize: Python 3.11 is not on PATH");
    }
    found
}

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| value == "1")
}

/// The harness would hide an `eprintln!` of a test that passes.
fn report(message: &str) {
    io::stderr().write_all(format!("{message}\n").as_bytes()).unwrap();
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    crate::saved::check::<Token>(include_str!("reference.py"));
}
