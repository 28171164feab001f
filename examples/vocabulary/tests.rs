use std::io::{self, ErrorKind, Read};

use crate::filter::{self, Filter};
use crate::mocks::{Failing, Trickle};
use crate::vocabulary;

fn run(arguments: &[&str], mut input: impl Read) -> Result<String, String> {
    let command = filter::command().no_binary_name(true);
    let arguments = command.try_get_matches_from(arguments).map_err(|error| error.to_string())?;
    let mut output = Vec::new();
    filter::run(Filter::Stream(vocabulary), &arguments, &mut input, &mut output)?;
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
fn a_stated_encoding_is_read() {
    assert_eq!(run(&["--encoding", "windows-1252"], &b"caf\xe9 "[..]).unwrap(), "1\tcafé\n");
    assert_eq!(run(&["--encoding", "utf-16le"], &b"h\0i\0"[..]).unwrap(), "1\thi\n");
}

#[test]
fn bad_input_is_named() {
    let error = run(&[], &b"caf\xe9 "[..]).unwrap_err();
    assert!(
        error.starts_with("standard input: invalid UTF-8 at byte 3; ")
            && error.contains("--encoding")
    );
    assert!(run(&[], &b"h\0i\0"[..]).unwrap_err().contains("UTF-16 with no byte-order mark"));
    assert!(run(&[], Failing(ErrorKind::BrokenPipe)).unwrap_err().contains("cannot read"));
    assert!(run(&["no such file"], io::empty()).unwrap_err().starts_with("no such file: "));
    assert!(run(&["a", "b"], io::empty()).unwrap_err().contains("unexpected argument 'b'"));
}

#[test]
fn a_closed_pipe_is_no_error_but_a_full_disk_is() {
    let arguments = filter::command().get_matches_from(["vocabulary"]);
    let write = |kind| {
        filter::run(Filter::Stream(vocabulary), &arguments, &mut &b"word"[..], &mut Failing(kind))
    };
    assert_eq!(write(ErrorKind::BrokenPipe), Ok(()));
    assert!(write(ErrorKind::StorageFull).unwrap_err().starts_with("cannot write: "));
}
