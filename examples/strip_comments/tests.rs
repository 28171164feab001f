use std::io::{self, ErrorKind, Read, Write};

use crate::filter::{self, Filter};
use crate::mocks::{Failing, Trickle};
use crate::strip_comments;

fn strip(input: &mut dyn Read, output: &mut dyn Write) -> Result<(), String> {
    let arguments = filter::command().get_matches_from(["strip_comments"]);
    filter::run(Filter::Stream(strip_comments), &arguments, input, output)
}

fn run(mut input: impl Read) -> Result<Vec<u8>, String> {
    let mut output = Vec::new();
    strip(&mut input, &mut output).map(|()| output)
}

#[track_caller]
fn check(source: impl AsRef<[u8]>, expected: impl AsRef<[u8]>) {
    let show = |bytes: &[u8]| bytes.escape_ascii().to_string();
    assert_eq!(show(&run(source.as_ref()).unwrap()), show(expected.as_ref()));
    assert_eq!(show(&run(Trickle(source.as_ref())).unwrap()), show(expected.as_ref()));
}

/// The code is kept, and the comment after it shows that the lexer is back in step.
#[track_caller]
fn check_kept(code: &str) {
    check(format!("{code}/**/;"), format!("{code} ;"));
}

#[test]
fn comments_go() {
    check("", "");
    check("a/* b\n */c", "a c");
    check("a/***/b/*/*/c/* /* */*/", "a b c */");
    check("a// b /*\r\nc// d\re// f", "a\r\nc\re");
    check("a/ /b/* \"' // */c/", "a/ /b c/");
}

#[test]
fn splices_join_lines() {
    check("a// b\\\nc\\ \r\nd\\e\nf", "a\nf");
    check("a/\\\n\\\r\n* b *\\\n/c/\\\n/ d", "a c");
    check_kept("#define A \\\n b");
    check_kept("\"a\\\n// b\"");
    check_kept("\"a\\\\\n\"// b\"");
    check_kept("1\\\n'\\\n0");
}

#[test]
fn literals_and_header_names_are_left_alone() {
    for code in [r#""/* a */ // b""#, r#""\"//\\""#, r#"'"'"#, r"'\''", "'//'", "#include <a//b>"] {
        check_kept(code);
    }
}

#[test]
fn a_digit_separator_opens_no_literal() {
    for code in ["1'000", "0xa'b", ".1'0e+1'0'0", "u8'a'", "case 1:'\"'"] {
        check_kept(code);
    }
}

#[test]
fn a_raw_string_ends_at_its_own_delimiter() {
    for code in [
        r#"R"(" // \)""#,
        "u8R\"x()\" /* \n )y\" */ ))x\"",
        r#"R"(a)""//""#,
        r#"LR""(//)"//)"""#,
        r#"R"0123456789abcdef()"//)0123456789abcdef""#,
        "R\"()\\\n\"//)\"",
        r#"BAR"(""#,
    ] {
        check_kept(code);
    }
    check(r#"R"()""#, r#"R"()""#);
}

#[test]
fn an_unclosed_literal_ends_with_its_line() {
    check_kept("#error don't\n");
    check("\"a // b\\", "\"a // b\\");
}

#[test]
fn any_encoding_that_extends_ascii_passes_through() {
    assert!(run(&b"\xff\xfe/\0/\0"[..]).unwrap_err().contains("--encoding utf-16"));
    check(b"\xef\xbb\xbf\xe9\0\"\xff\"/*\xfe*/'\x80'//\xc3", b"\xef\xbb\xbf\xe9\0\"\xff\" '\x80'");
    check(b"\xef\xbb\xbfR\"(\"//)\"", b"\xef\xbb\xbfR\"(\"//)\"");
}

#[test]
fn what_is_unclosed_is_reported_where_it_opens() {
    assert_eq!(run(&b"/**/\n a /* b\n*"[..]).unwrap_err(), "standard input: 2:4: unclosed comment");
    assert_eq!(run(Trickle(b"R\"x()\"")).unwrap_err(), "standard input: 1:1: unclosed raw string");
}

#[test]
fn comments_and_strings_may_be_longer_than_any_token() {
    const LEN: usize = (4 << 20) + 100;
    let long = |open: &str, close: &str| {
        run(open.as_bytes().chain(io::repeat(b'x').take(LEN as u64)).chain(close.as_bytes()))
    };
    assert_eq!(long("/*", "*/a").unwrap(), b" a");
    assert_eq!(long("//", "\na").unwrap(), b"\na");
    assert_eq!(long("\"", "\"//").unwrap().len(), LEN + 2);
    assert_eq!(long("R\"(", ")\"//").unwrap().len(), LEN + 5);
}

#[test]
fn a_closed_pipe_stops_an_endless_input() {
    let mut closed = Failing(ErrorKind::BrokenPipe);
    assert_eq!(strip(&mut io::repeat(b';'), &mut closed), Ok(()));
}

#[test]
fn a_failed_read_is_an_error() {
    let error = run(b"a /* b".chain(Failing(ErrorKind::TimedOut))).unwrap_err();
    assert!(error.starts_with("standard input: cannot read past byte 6"), "{error}");
}
