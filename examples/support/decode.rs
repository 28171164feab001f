//! Bytes to text: the one place that knows of encodings and line ends.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use maxmunch::LineIndex;

pub struct Decoded {
    /// With no byte-order mark, and LF for every line end.
    pub text: String,
    pub warning: Option<String>,
}

/// Fails with the reason if `bytes` are not text in an encoding that can be recognised.
pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    // The first of these starts with the mark of UTF-16LE, so it has to be ruled out before.
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("UTF-32 is not supported; save it as UTF-8".to_owned());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let body = &bytes[mark..];
    let (text, warning) = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => (text, None),
        None if encoding == UTF_8 => {
            (WINDOWS_1252.decode_without_bom_handling(body).0, Some(fallback_warning(body)))
        }
        None => {
            return Err(format!(
                "it has a {} byte-order mark, but is cut short, damaged or binary",
                encoding.name()
            ));
        }
    };

    // Any bytes at all decode as Windows-1252, so that guess needs more evidence of being text.
    let is_binary = |c: char| c == '\0' || (warning.is_some() && is_foreign_to_text(c));
    if let Some(c) = text.chars().find(|&c| is_binary(c)) {
        return Err(if mark == 0 && looks_like_utf16(body) {
            "it has NUL bytes and looks like UTF-16 with no byte-order mark; save it as UTF-8"
                .to_owned()
        } else if text.contains('\0') {
            "it looks like a binary file: it has NUL bytes".to_owned()
        } else {
            format!("it looks like a binary file: it is not UTF-8 and has the control code {c:?}")
        });
    }

    // Done here, so that a string that spans lines has one value whatever saved the file.
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if u32::try_from(text.len()).is_err() {
        return Err("it has 4 GiB of text or more, which is too much for a token list".to_owned());
    }
    Ok(Decoded { text, warning })
}

fn fallback_warning(bytes: &[u8]) -> String {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let line = LineIndex::new(valid).position(valid.len()).line;
    let byte = bytes[valid.len()];
    format!("not valid UTF-8 (byte 0x{byte:02X} on line {line}); reading it as Windows-1252")
}

fn is_foreign_to_text(c: char) -> bool {
    // DOS editors end a file with Ctrl-Z.
    c.is_ascii_control() && !matches!(c, '\t'..='\r' | '\x1A')
}

/// Source code is mostly ASCII, which in UTF-16 is a printable byte beside a zero.
fn looks_like_utf16(bytes: &[u8]) -> bool {
    let is_ascii = |unit: &&[u8]| matches!(unit, [0, b'\t'..=b'~'] | [b'\t'..=b'~', 0]);
    bytes.len().is_multiple_of(2) && bytes.chunks(2).filter(is_ascii).count() > bytes.len() / 4
}
