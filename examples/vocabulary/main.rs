//! Counts the words of a text, lower-cased: `cargo run --example vocabulary -- [FILE]`.
//!
//! Memory grows with the number of different words, not with the text.

#[path = "../filter/mod.rs"]
mod filter;
#[cfg(test)]
#[path = "../filter/mocks.rs"]
mod mocks;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::{Read, Write};
use std::process::ExitCode;

use filter::{Filter, decode};
use maxmunch::{Lexer, StreamError};

// A stream holds a whole match in memory, so gaps are skipped a character at a time. NUL has
// no rule, or UTF-16 with no byte-order mark would be counted as words of one letter.
#[derive(Lexer)]
#[lexer(skip r"[^\p{L}\x00]", subpattern letters = r"\p{L}[\p{L}\p{M}]*")]
enum Token<'s> {
    #[regex(r"(?&letters)(['’](?&letters))*")]
    Word(&'s str),
}

fn main() -> ExitCode {
    filter::main("Counts the words of a text", Filter::Stream(vocabulary))
}

/// Writes each word after its count, the most frequent first.
fn vocabulary(input: &mut dyn Read, output: &mut dyn Write) -> filter::Outcome {
    let mut counts = HashMap::<String, u64>::new();
    for word in Token::stream_map(input, |Token::Word(word)| word.to_lowercase()) {
        match word {
            Ok(word) => *counts.entry(word).or_default() += 1,
            Err(StreamError::Lex(_)) => return Err(decode::HAS_NUL.into()),
            Err(error @ StreamError::InvalidUtf8 { .. }) => {
                return Err(format!("{error}; {}", decode::ADVICE).into());
            }
            Err(error) => return Err(error.into()),
        }
    }
    let mut rows: Vec<_> = counts.into_iter().map(|(word, count)| (Reverse(count), word)).collect();
    rows.sort_unstable();
    for (Reverse(count), word) in rows {
        writeln!(output, "{count}\t{word}")?;
    }
    Ok(())
}
