use std::ffi::OsString;
use std::io::{self, ErrorKind, Read};

use crate::mocks::{Failing, Trickle};
use crate::{filter, vocabulary};

fn run(arguments: &[&str], mut input: impl Read) -> Result<String, String> {
    let arguments: Vec<_> = arguments.iter().map(OsString::from).collect();
    let mut output = Vec::new();
    filter::run(vocabulary, &arguments, &mut input, &mut output)?;
    Ok(String::from_utf8(output).unwrap())
}

#[test]
fn words_are_counted_however_the_reads_are_cut() {
    for (text, expected) in [
        ("", ""),
        ("The cat, THE dog; a the-cat", "3\tthe\n2\tcat\n1\ta\n1\tdog\n"),
        ("\u{feff}Été été 42 ΟΔΟΣ e\u{301}", "2\tété\n1\te\u{301}\n1\tοδος\n"),
        ("'Don't' dogs' l’eau", "1\tdogs\n1\tdon't\n1\tl’eau\n"),
    ] {
        assert_eq!(run(&[], text.as_bytes()).unwrap(), expected);
        assert_eq!(run(&["-"], Trickle(text.as_bytes())).unwrap(), expected);
    }
}

#[test]
fn a_gap_may_be_longer_than_any_token() {
    assert_eq!(run(&[], io::repeat(b' ').take(5 << 20).chain(&b"end"[..])).unwrap(), "1\tend\n");
}

#[test]
fn an_endless_word_is_an_error() {
    assert!(run(&[], io::repeat(b'a')).unwrap_err().contains("runs past the limit"));
}

#[test]
fn a_file_is_read_in_place_of_standard_input() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/LICENSE-MIT");
    assert!(run(&[path], io::empty()).unwrap().contains("\tpermission\n"));
}

#[test]
fn bad_input_is_named() {
    assert_eq!(run(&[], &b"caf\xe9 "[..]).unwrap_err(), "standard input: invalid UTF-8 at byte 3");
    assert!(run(&[], Failing(ErrorKind::BrokenPipe)).unwrap_err().contains("cannot read"));
    assert!(run(&["no such file"], io::empty()).unwrap_err().starts_with("no such file: "));
    assert!(run(&["a", "b"], io::empty()).unwrap_err().starts_with("expected one file"));
}

#[test]
fn a_closed_pipe_is_no_error_but_a_full_disk_is() {
    let write = |kind| filter::run(vocabulary, &[], &mut &b"word"[..], &mut Failing(kind));
    assert_eq!(write(ErrorKind::BrokenPipe), Ok(()));
    assert!(write(ErrorKind::StorageFull).unwrap_err().starts_with("cannot write: "));
}
