//! The `go` example. The comparison with `go/scanner` needs Go, which `.ci/run` installs:
//!
//! ```sh
//! cargo test --release --test languages go:: -- --ignored --nocapture
//! ```

#[path = "../../../examples/go/token.rs"]
mod token;

use std::process::Command;

use maxmunch::{Lexer, Tokenize};
use token::Token::{self, *};

const SAMPLE: &str = include_str!("../../../examples/go/sample.go");

#[test]
fn semicolons_stand_at_line_breaks_in_comments_and_at_the_end() {
    let cases: [(&str, &[Token]); 10] = [
        ("a +\n b\r\n\n", &[Name, Plus, Name, Semi]),
        ("a /*\n*/ b", &[Name, Semi, Name, Semi]),
        ("a /**\n**/ b;", &[Name, Semi, Name, Semi]),
        ("a /* */ b /* */", &[Name, Name, Semi]),
        ("+ /*\n*/ if", &[Plus, If]),
        ("return // c\r\n}", &[Return, Semi, CloseBrace, Semi]),
        ("a // c\rb", &[Name, Semi]),
        ("1. 09.5 0x_f 0b1i '\\''", &[Float, Float, Integer, Imaginary, Rune, Semi]),
        ("\u{FEFF}`\n`", &[String, Semi]),
        ("", &[]),
    ];
    for (source, expected) in cases {
        let (tokens, errors) = Token::tokenize(source);
        assert_eq!((tokens.kinds(), &errors[..]), (expected, &[][..]), "{source:?}");
        assert!(Token::lexer(source).eq(expected.iter().copied().map(Ok)), "{source:?}");
    }
    assert_eq!(Token::LITERAL, [Integer, Float, Imaginary, Rune, String]);
    assert_eq!(Token::ENDS_LINE.len(), 15);
}

#[test]
fn a_bad_literal_or_an_unclosed_comment_is_one_error() {
    for source in ["'ab'", "''", r#""a\qb""#, "\"a", "`a\nb", "/* a\n*"] {
        let spans: Vec<_> = Token::tokenize(source).1.into_iter().map(|error| error.1).collect();
        assert_eq!((spans.len(), spans[0].len()), (1, source.len()), "{source:?}");
    }
}

#[test]
fn a_document_follows_edits() {
    crate::edits::wander::<Token>(
        &SAMPLE.repeat(30),
        &["/*", "*/", "`", "\"", "\n", "//", "+", "x"],
        200,
        1,
    );
}

#[test]
#[ignore = "needs `go` on PATH"]
fn the_standard_library_agrees_with_go_scanner() {
    let go = |arguments: &[&str]| {
        let output = Command::new("go").args(arguments).output().expect("go is not on PATH");
        assert!(output.status.success(), "{output:?}");
        std::string::String::from_utf8(output.stdout).unwrap()
    };
    let (root, program) = (
        go(&["env", "GOROOT"]),
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/languages/go/reference.go"),
    );
    let (mut files, mut count, mut rejected) = (0, 0, 0);
    for line in go(&["run", program, &format!("{}/src/", root.trim())]).lines() {
        let Some((path, expected)) = line.split_once('\t') else {
            rejected += 1;
            continue;
        };
        let source = std::fs::read_to_string(path).unwrap();
        let (tokens, errors) = Token::tokenize(&source);
        let show = |token: maxmunch::TokenRef<'_, '_, Token>| {
            let names = [
                (Name, "IDENT"),
                (Integer, "INT"),
                (Float, "FLOAT"),
                (Imaginary, "IMAG"),
                (Rune, "CHAR"),
                (String, "STRING"),
            ];
            let name = names.iter().find(|name| name.0 == token.kind()).map(|name| name.1);
            // The semicolon of a comment is at its first line break.
            let into: usize =
                token.slice().find('\n').filter(|_| token.kind() == Semi).unwrap_or(0);
            format!("{} {}", token.span().start + into, name.or(token.kind().text()).unwrap())
        };
        let differing =
            tokens.iter().map(show).zip(expected.split('\t')).find(|pair| pair.0 != pair.1);
        assert_eq!(
            (differing, tokens.len(), errors),
            (None, expected.split('\t').count(), vec![]),
            "{path}"
        );
        (files, count) = (files + 1, count + tokens.len());
    }
    println!(
        "Go: {files} files and {count} tokens agree; {rejected} more are empty or rejected by go/scanner"
    );
    assert!(files > 1_000);
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    crate::saved::check::<Token>(SAMPLE);
}
