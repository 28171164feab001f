//! Arguments, streams and exit status. Encodings are tested with `sql`, which has strings.

use std::io::{self, ErrorKind, Write};

use crate::IMP;
use crate::support::testing::{Outcome, run};

#[test]
fn standard_output_has_a_line_per_token() {
    let stdout = "1:1\tId(\"x\")\tx\n1:3\tLeq\t≤\n1:5\tNum(-1)\t-1\n2:2\tDo\tdo\n".to_owned();
    let expected = Outcome { status: 0, stdout, stderr: String::new() };
    assert_eq!(run(&IMP, &["--code", "x ≤ -1\n do"], b""), expected);
    assert_eq!(run(&IMP, &["-"], "x ≤ -1\n do".as_bytes()), expected);
}

#[test]
fn no_argument_reads_the_sample() {
    let outcome = run(&IMP, &[], b"?");
    assert_eq!((outcome.status, outcome.stderr.as_str()), (0, ""));
    assert!(outcome.stdout.contains("While"));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/imp/sample.imp");
    assert_eq!(run(&IMP, &[path], b""), outcome);
}

#[test]
fn code_may_be_empty_or_start_with_a_hyphen() {
    for (code, tokens) in [("", 0), ("-1", 1), ("-", 1), ("--", 2), ("--help", 3)] {
        let outcome = run(&IMP, &["--code", code], b"");
        assert_eq!((outcome.status, outcome.stdout.lines().count()), (0, tokens), "{code}");
    }
}

#[test]
fn an_error_has_a_place_and_a_caret_and_lexing_goes_on() {
    let outcome = run(&IMP, &["-"], "\n≤ -042 y".as_bytes());
    assert_eq!(outcome.status, 1);
    assert_eq!(outcome.stdout, "2:1\tLeq\t≤\n2:8\tId(\"y\")\ty\n");
    let expected = [
        "<stdin>:2:3: error: an integer cannot have a leading zero; write `-42`",
        "  |",
        "2 | ≤ -042 y",
        "  |   ^^^^",
    ];
    assert_eq!(outcome.stderr.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn an_error_on_a_long_line_shows_a_bounded_excerpt() {
    const ERRORS: usize = 2000;
    let outcome = run(&IMP, &["-"], "≤ x ? ".repeat(ERRORS).as_bytes());
    assert_eq!(outcome.stderr.matches(": error: ").count(), ERRORS);
    assert!(outcome.stderr.contains(&format!("<stdin>:1:{}: ", 6 * ERRORS - 1)));
    assert!(outcome.stderr.lines().all(|line| line.chars().count() < 100));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let outcome = run(&IMP, &["--code", "x \x1b[2J \u{9b}2J"], b"");
    assert_eq!(outcome.status, 1);
    assert!(!outcome.stderr.contains(['\x1b', '\u{9b}']), "{:?}", outcome.stderr);
}

#[test]
fn bad_usage_and_unreadable_input_have_status_2() {
    for (args, message) in [
        (&["--bogus"][..], "--bogus"),
        (&["--code"], "a value is required"),
        (&["a.imp", "--code", "x"], "cannot be used with"),
        (&["no-such-file.imp"], "no-such-file.imp: error: cannot read it"),
        (&["."], ".: error: cannot read it"),
    ] {
        let outcome = run(&IMP, args, b"");
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""));
        assert!(outcome.stderr.contains(message), "{}", outcome.stderr);
    }
}

#[test]
fn help_goes_to_standard_output() {
    let outcome = run(&IMP, &["--help"], b"");
    assert_eq!((outcome.status, outcome.stderr.as_str()), (0, ""));
    assert!(outcome.stdout.contains("--code <TEXT>"));
}

struct Failing(ErrorKind);

impl Write for Failing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn status(code: &str, stdout: &mut dyn Write, stderr: &mut dyn Write) -> u8 {
    IMP.run(["imp", "--code", code].map(Into::into), &mut io::empty(), stdout, stderr, false)
}

#[test]
fn a_closed_pipe_is_not_an_error_but_a_full_disk_is() {
    let mut stderr = Vec::new();
    assert_eq!(status("x", &mut Failing(ErrorKind::BrokenPipe), &mut stderr), 0);
    assert_eq!(stderr, b"");
    assert_eq!(status("x", &mut Failing(ErrorKind::StorageFull), &mut stderr), 2);
    assert!(stderr.starts_with(b"error: cannot write the output"));
}

#[test]
fn tokens_are_listed_with_standard_error_closed() {
    let mut stdout = Vec::new();
    assert_eq!(status("? do", &mut stdout, &mut Failing(ErrorKind::BrokenPipe)), 1);
    assert_eq!(stdout, b"1:3\tDo\tdo\n");
}

/// A pipe whose reader has gone. It counts the writes that are tried.
#[derive(Default)]
struct Closed(usize);

impl Write for Closed {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        self.0 += 1;
        Err(ErrorKind::BrokenPipe.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn reports_end_when_their_pipe_closes_and_so_does_a_listing_that_shares_it() {
    let code = "?".repeat(1000) + "do";
    for (is_merged, listing) in [(true, ""), (false, "1:1001\tDo\tdo\n")] {
        let (mut stdout, mut stderr) = (Vec::new(), Closed::default());
        let args = ["imp", "--code", &code].map(Into::into);
        let status = IMP.run(args, &mut io::empty(), &mut stdout, &mut stderr, is_merged);
        assert_eq!((status, stderr.0, stdout.as_slice()), (1, 1, listing.as_bytes()));
    }
}

#[cfg(unix)]
#[test]
fn a_shared_pipe_is_told_from_two() {
    use crate::support::same_file::is_same_file;

    let ((_, one), (_, other)) = (io::pipe().unwrap(), io::pipe().unwrap());
    assert!(is_same_file(&one, &one.try_clone().unwrap()));
    assert!(!is_same_file(&one, &other));
}

#[test]
fn input_that_is_all_errors_gives_them_all_in_order_without_a_list() {
    let source = "? x ".repeat(10_001);
    assert!(crate::listing::has_too_many_errors::<crate::Token>(&source));
    assert!(!crate::listing::has_too_many_errors::<crate::Token>(&source[4..]));
    let outcome = run(&IMP, &["-"], source.as_bytes());
    assert_eq!(
        (outcome.stdout.lines().count(), outcome.stderr.matches("error:").count()),
        (10_001, 10_001)
    );
}
