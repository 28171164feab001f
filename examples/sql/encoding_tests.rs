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
fn a_stated_encoding_reads_what_has_no_mark_and_yields_to_a_mark() {
    let expected = run(&SQL, &["-"], SOURCE.as_bytes());
    for (encoding, bytes) in [
        ("windows-1252", &b"\xE9 -- note\r\n'\x80\r\n\t' ?\r\nby"[..]),
        ("utf-16be", &utf16(SOURCE, u16::to_be_bytes)),
        ("windows-1252", format!("\u{FEFF}{SOURCE}").as_bytes()),
    ] {
        assert_eq!(run(&SQL, &["-", "--encoding", encoding], bytes), expected, "{bytes:x?}");
    }
    let unknown = run(&SQL, &["-", "--encoding", "runes"], b"");
    assert!(unknown.status == 2 && unknown.stderr.contains("such as utf-8"), "{unknown:?}");
}

#[test]
fn other_bytes_are_refused_with_the_reason() {
    for (bytes, reason) in [
        (&b"by\r\n'caf\xE9'"[..], "not valid UTF-8 from line 2 on; if it is not damaged, name its"),
        (b"\x7FELF\x02\x01\x01\0\0\0", "NUL bytes, so it may be binary"),
        (b"\x1F\x8B\x08\x08", "not valid UTF-8"),
        (&utf16("select", u16::to_le_bytes), "UTF-16 with no byte-order mark"),
        (b"\xFF\xFEa\0b", "not valid UTF-16LE"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
    ] {
        let outcome = run(&SQL, &["-"], bytes);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""));
        assert!(outcome.stderr.contains(reason), "{}", outcome.stderr);
    }
}
