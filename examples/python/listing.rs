//! Tokens as lines of text, with the names and coordinates that `tokenize` gives them.

use maxmunch::{LexError, Lexer};

use super::token::Token;

/// A line for each token, such as `1,0-1,2 NAME if`. Rows count from 1 and columns from 0.
pub fn lines(source: &str) -> impl Iterator<Item = Result<String, LexError>> {
    // `Scanner::position` would also end a row at a lone CR, which `tokenize` does not.
    let (mut offset, mut place) = (0, (1, 0));
    let mut unended_row = false;
    Token::lexer(source).spanned().map(move |(token, span)| {
        let token = token?;
        let text = &source[span.clone()];
        let mut start = advance(place, &source[offset..span.start]);
        (offset, place) = (span.end, advance(start, text));
        let mut end = place;
        match token {
            Token::Newline | Token::Nl => {
                unended_row = text.is_empty();
                // A line end stays on its row, and a missing NEWLINE is one column wide.
                end = (start.0, start.1 + text.len().max(usize::from(token == Token::Newline)));
            }
            Token::Dedent | Token::EndMarker if span.start == source.len() => {
                start = (start.0 + usize::from(unended_row), 0);
                end = start;
            }
            _ => {}
        }
        let name = match token {
            Token::Stray => "ERRORTOKEN".into(),
            _ => format!("{token:?}").to_uppercase(),
        };
        let text = text.replace('\\', r"\\").replace('\n', r"\n").replace('\r', r"\r");
        Ok(format!("{},{}-{},{} {name} {text}", start.0, start.1, end.0, end.1))
    })
}

fn advance(place: (usize, usize), text: &str) -> (usize, usize) {
    text.chars().fold(place, |(row, column), character| match character {
        '\n' => (row + 1, 0),
        _ => (row, column + 1),
    })
}
