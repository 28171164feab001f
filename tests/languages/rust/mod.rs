//! The Rust example, against known answers and against `proc-macro2`.
//!
//! `MAXMUNCH_FULL=1` compares every source file of this project's dependencies.

#[path = "../../../examples/rust/delimited.rs"]
mod delimited;
mod reference;
mod sources;
#[path = "../../../examples/rust/token.rs"]
mod token;

use std::io::{self, Write};

use maxmunch::{Lexer, Span};
use token::Token;

/// Sources that `proc-macro2` accepts too.
const VALID: &[(&str, &str)] = &[
    ("1..2 1. ..=", "Integer(1) Punct(..) Integer(2) Float(1.) Punct(..=)"),
    (
        "1.foo() 1._x",
        "Integer(1) Punct(.) Ident(foo) Open(() Close()) Integer(1) Punct(.) Ident(_x)",
    ),
    ("1e3 1.5E-3_f32 0x1e3 1_u8", "Float(1e3) Float(1.5E-3_f32) Integer(0x1e3) Integer(1_u8)"),
    ("0x1e+3 1.e3", "Integer(0x1e) Punct(+) Integer(3) Integer(1) Punct(.) Ident(e3)"),
    ("'a 'a' '_ 'r#fn 'é'x", "Lifetime('a) Char('a') Lifetime('_) Lifetime('r#fn) Char('é'x)"),
    (r"'\'' '\u{1_F600}' b'\xff'", r"Char('\'') Char('\u{1_F600}') Byte(b'\xff')"),
    (r#""\""x b"\xff" c"é\xff""#, r#"Str("\""x) ByteStr(b"\xff") CStr(c"é\xff")"#),
    (r###"r##"a"#b"##x br"\" cr#"""#"###, r###"Str(r##"a"#b"##x) ByteStr(br"\") CStr(cr#"""#)"###),
    ("\"a\\\r\n b\r\n\"", "Str(\"a\\\r\n b\r\n\")"),
    (
        "fn r#fn fnord größe 变量",
        "Keyword(fn) RawIdent(r#fn) Ident(fnord) Ident(größe) Ident(变量)",
    ),
    ("a /* /* */ /*/ */ */ b /**/ /***/ //// c", "Ident(a) Ident(b)"),
    ("/// a\n//! b\n///", "OuterDoc(/// a) InnerDoc(//! b) OuterDoc(///)"),
    ("/// a\r\n//! b\r\n// c\rd\r\ne", "OuterDoc(/// a) InnerDoc(//! b) Ident(e)"),
    ("/** /* a */ */ /*!*/", "OuterDoc(/** /* a */ */) InnerDoc(/*!*/)"),
    ("#! /* a */ // b\n[]", "Punct(#) Punct(!) Open([) Close(])"),
    (" #!a", "Punct(#) Punct(!) Ident(a)"),
];

#[test]
fn valid_sources_have_known_tokens() {
    for (source, expected) in VALID {
        assert_eq!(describe(source), *expected);
        assert_eq!(first_difference(source, &reference::tokens(source).unwrap()), None);
    }
}

#[test]
fn a_shebang_is_the_first_line() {
    assert_eq!(describe("#!/bin/run 'a\r\nb"), "Shebang(#!/bin/run 'a) Ident(b)");
    assert_eq!(describe("\u{feff}#!run\nb"), "Shebang(#!run) Ident(b)");
}

#[test]
fn a_broken_token_is_one_error() {
    let too_many_hashes = format!("r{0}\"\"{0}", "#".repeat(256));
    for source in [
        "/* /* */ a",
        "/** a",
        "\"a b",
        r#""\q a""#,
        "b\"é\"",
        "r#\"a\" b",
        "r#self",
        r#"c"a\x00""#,
        &too_many_hashes,
    ] {
        assert_eq!(describe(source), format!("Error({source})"));
        assert!(reference::tokens(source).is_err(), "{source}");
    }
}

#[test]
fn comments_nest_to_any_depth() {
    let source = format!("{}{}a", "/* ".repeat(10_000), "*/ ".repeat(10_000));
    assert_eq!(describe(&source), "Ident(a)");
}

#[test]
fn dependencies_agree_with_proc_macro2() {
    let full = std::env::var_os("MAXMUNCH_FULL").is_some_and(|value| value == "1");
    let mut files = sources::of_dependencies();
    if !full {
        files.retain(|path| path.metadata().unwrap().len() < 100_000);
        files = files.into_iter().step_by(29).collect();
    }
    let (mut agreeing, mut tokens, mut rejected, mut differing) = (0, 0, vec![], vec![]);
    for path in &files {
        let source = std::fs::read_to_string(path).unwrap();
        // `proc-macro2` knows nothing of shebangs.
        let shebang = if source.starts_with("#!/") { source.find('\n').unwrap_or(0) } else { 0 };
        let source = &source[shebang..];
        let Ok(expected) = reference::tokens(source) else {
            rejected.push(path);
            continue;
        };
        if let Some(difference) = first_difference(source, &expected) {
            differing.push(format!("{}: {difference}", path.display()));
        } else {
            agreeing += 1;
            tokens += expected.len();
        }
    }
    let report = format!(
        "Rust: {} tried, {agreeing} agreeing ({tokens} tokens), \
         {} more rejected by proc-macro2 {rejected:?}\n",
        agreeing + differing.len(),
        rejected.len(),
    );
    // The harness would hide an `eprintln!` of a test that passes.
    io::stderr().write_all(report.as_bytes()).unwrap();
    assert!(differing.is_empty(), "{}", differing.join("\n"));
    assert!(agreeing > 0, "no sources were found");
}

fn describe(source: &str) -> String {
    let items = Token::lexer(source).spanned().map(|(token, span)| match token {
        Ok(token) => format!("{token:?}({})", &source[span]),
        Err(_) => format!("Error({})", &source[span]),
    });
    items.collect::<Vec<_>>().join(" ")
}

fn first_difference(source: &str, expected: &[(Token, Span)]) -> Option<String> {
    let mut found = Vec::new();
    for (token, span) in Token::lexer(source).spanned() {
        match token {
            Ok(Token::Punct) => found.extend(span.map(|at| (Token::Punct, at..at + 1))),
            Ok(Token::Keyword) => found.push((Token::Ident, span)),
            Ok(token) => found.push((token, span)),
            Err(error) => return Some(error.to_string()),
        }
    }
    (0..found.len().max(expected.len()))
        .map(|index| (found.get(index), expected.get(index)))
        .find(|(ours, theirs)| ours != theirs)
        .map(|(ours, theirs)| format!("{ours:?}, but proc-macro2 has {theirs:?}"))
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    crate::saved::check::<Token>(include_str!("mod.rs"));
}
