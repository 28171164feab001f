//! Counts the words of a text in UTF-8, lower-cased: `cargo run --example vocabulary -- [FILE]`.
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

use maxmunch::Lexer;

// A stream holds a whole match in memory, so gaps are skipped a character at a time.
#[derive(Lexer)]
#[lexer(skip r"\P{L}", subpattern letters = r"\p{L}[\p{L}\p{M}]*")]
enum Token<'s> {
    #[regex(r"(?&letters)(['’](?&letters))*")]
    Word(&'s str),
}

fn main() -> ExitCode {
    filter::main(vocabulary)
}

/// Writes each word after its count, the most frequent first.
fn vocabulary(input: &mut dyn Read, output: &mut dyn Write) -> filter::Outcome {
    let mut counts = HashMap::<String, u64>::new();
    for word in Token::stream_map(input, |Token::Word(word)| word.to_lowercase()) {
        *counts.entry(word?).or_default() += 1;
    }
    let mut rows: Vec<_> = counts.into_iter().map(|(word, count)| (Reverse(count), word)).collect();
    rows.sort_unstable();
    for (Reverse(count), word) in rows {
        writeln!(output, "{count}\t{word}")?;
    }
    Ok(())
}
