//! Bytes to text, and the option that names their encoding.

use std::io::Read;

use clap::Arg;
use encoding_rs::{Encoding, UTF_8};
use maxmunch::LineIndex;

pub fn argument() -> Arg {
    let encoding = |label: &str| {
        Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or("expected a name such as utf-8, utf-16le, windows-1252 or shift_jis")
    };
    Arg::new("encoding")
        .long("encoding")
        .value_name("NAME")
        .value_parser(encoding)
        .help("The encoding of input that has no byte-order mark [default: utf-8]")
}

/// All the text of `input`, without its byte-order mark, or the reason that it is not text.
pub fn read(input: &mut dyn Read, stated: Option<&'static Encoding>) -> Result<String, String> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes).map_err(|error| format!("cannot read it: {error}"))?;
    let (text, encoding, is_malformed) = stated.unwrap_or(UTF_8).decode(&bytes);
    // UTF-16 that holds only ASCII is valid UTF-8 too, with a NUL beside each character.
    if stated.is_none() && text.contains('\0') {
        return Err(HAS_NUL.to_owned());
    }
    if is_malformed {
        let line = LineIndex::new(&text).position(text.find('\u{FFFD}').unwrap_or(0)).line;
        return Err(format!("it is not valid {} from line {line} on; {ADVICE}", encoding.name()));
    }
    Ok(text.into_owned())
}

pub const HAS_NUL: &str = "it has NUL bytes, so it may be binary, UTF-32, or UTF-16 with no \
    byte-order mark; `--encoding utf-16le` reads the last";

pub const ADVICE: &str = "if it is not damaged, name its encoding, as in `--encoding windows-1252`";
