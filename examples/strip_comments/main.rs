//! Removes the comments from C or C++: `cargo run --example strip_comments -- [FILE]`.
//!
//! A block comment becomes one space and a line comment nothing. All other bytes pass through.

#[path = "../filter/mod.rs"]
mod filter;
#[cfg(test)]
#[path = "../filter/mocks.rs"]
mod mocks;
mod piece;
#[cfg(test)]
mod tests;

use std::io::{Read, Write};
use std::process::ExitCode;

use filter::Filter;
use maxmunch::{LexErrorKind, Lexer, StreamError};
use piece::{LOOKAHEAD, Piece};

fn main() -> ExitCode {
    filter::main("Removes the comments from C or C++", Filter::Stream(strip_comments))
}

fn strip_comments(input: &mut dyn Read, output: &mut dyn Write) -> filter::Outcome {
    let mut pieces = Piece::stream(input).lookahead(LOOKAHEAD);
    // The error for an unclosed mode is at the end of the input; the opening is more use.
    let mut opened = ("", pieces.position());
    while let Some(piece) = pieces.next() {
        match piece {
            // No comment would be found in UTF-16, where each character of ASCII has a NUL beside it.
            Ok(Piece::Text)
                if matches!(
                    (pieces.span().start, pieces.slice()),
                    (0, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
                ) =>
            {
                return Err(
                    "it has the byte-order mark of UTF-16, which `--encoding utf-16` reads".into(),
                );
            }
            Ok(Piece::Text) => output.write_all(pieces.slice())?,
            Ok(Piece::BlockComment) => {
                opened = ("comment", pieces.position());
                output.write_all(b" ")?;
            }
            Ok(Piece::RawString) => {
                opened = ("raw string", pieces.position());
                output.write_all(pieces.slice())?;
            }
            Err(StreamError::Lex(error)) if error.kind == LexErrorKind::UnclosedMode => {
                let (what, at) = opened;
                return Err(format!("{}:{}: unclosed {what}", at.line, at.column).into());
            }
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}
