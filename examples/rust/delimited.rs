//! Callbacks that find the end of a token. One that is never closed takes the rest of the source.

use maxmunch::{LexErrorKind, Lexer, Scanner};

use super::token::Token;

const MAX_HASHES: usize = 255;

#[derive(Lexer)]
#[lexer(skip r"[^*/]+|[*/]")]
enum Nesting {
    #[token("/*")]
    Open,
    #[token("*/")]
    Close,
}

#[derive(Lexer)]
enum Suffix {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
}

/// A mode with `more` would be shorter, but modes nest only 256 deep, and Rust sets no limit.
pub fn block_comment(scanner: &mut Scanner<'_, Token>) -> Result<(), LexErrorKind> {
    let mut depth = 1_usize;
    let close = Nesting::lexer(scanner.remainder()).spanned().find(|(delimiter, _)| {
        depth = if matches!(delimiter, Ok(Nesting::Open)) { depth + 1 } else { depth - 1 };
        depth == 0
    });
    take(scanner, close.map(|(_, span)| span.end))
}

/// The string ends at a quote with as many hashes as opened it.
pub fn raw_string(scanner: &mut Scanner<'_, Token>) -> Result<(), LexErrorKind> {
    let hashes = scanner.slice().trim_matches(|character| character != '#');
    let close = format!("\"{hashes}");
    take(scanner, scanner.remainder().find(&close).map(|at| at + close.len()))?;
    if let Some((Ok(Suffix::Name), span)) = Suffix::lexer(scanner.remainder()).spanned().next() {
        scanner.bump(span.end);
    }
    if hashes.len() <= MAX_HASHES { Ok(()) } else { Err(LexErrorKind::Rejected) }
}

/// Lets a rule look ahead from the middle of its token.
pub fn rest_of_line(scanner: &mut Scanner<'_, Token>) {
    scanner.bump(scanner.remainder().lines().next().map_or(0, str::len));
}

fn take(scanner: &mut Scanner<'_, Token>, len: Option<usize>) -> Result<(), LexErrorKind> {
    scanner.bump(len.unwrap_or(scanner.remainder().len()));
    len.map(drop).ok_or(LexErrorKind::Rejected)
}
