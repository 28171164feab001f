//! A file gives the same output however it was saved.

use crate::SQL;
use crate::support::testing::run;

const SOURCE: &str = "é -- note\n'€\n\t' ?\nby";
const TOKENS: &str = "1:1\tIdent(\"é\")\té\n2:1\tString(\"€\\n\\t\")\t'€\\n\\t'\n4:1\tBy\tby\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_output() {
    let expected = run(&SQL, &["-"], SOURCE.as_bytes());
    assert_eq!((expected.status, expected.stdout.as_str()), (1, TOKENS));
    assert!(expected.stderr.starts_with("<stdin>:3:4: error: unexpected character '?'"));
    for line_end in ["\n", "\r\n", "\r"] {
        let text = SOURCE.replace('\n', line_end);
        let marked = format!("\u{FEFF}{text}");
        let (little, big) = (utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes));
        for bytes in [text.as_bytes(), marked.as_bytes(), &little, &big] {
            assert_eq!(run(&SQL, &["-"], bytes), expected, "{bytes:x?}");
        }
    }
}

#[test]
fn invalid_utf8_is_read_as_windows_1252_with_a_warning() {
    let outcome = run(&SQL, &["-"], b"\xE9 -- note\r\n'\x80\r\n\t'\r\nby");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (0, TOKENS));
    assert_eq!(
        outcome.stderr,
        "<stdin>: warning: not valid UTF-8 (byte 0xE9 on line 1); reading it as Windows-1252\n"
    );
}

#[test]
fn what_is_not_text_is_refused_with_the_reason() {
    for (bytes, reason) in [
        (&b"\x7FELF\x02\x01\x01\0\0\0"[..], "binary file: it has NUL bytes"),
        (b"\x1F\x8B\x08\x08", "binary file: it is not UTF-8"),
        (&utf16("select", u16::to_le_bytes), "UTF-16 with no byte-order mark"),
        (b"\xFF\xFEa\0b", "UTF-16LE byte-order mark, but is cut short"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
    ] {
        let outcome = run(&SQL, &["-"], bytes);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""));
        assert!(outcome.stderr.contains(reason), "{}", outcome.stderr);
    }
}
