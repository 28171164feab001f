//! Indentation: the part of Python's lexical grammar that is not regular.

use maxmunch::{Filter, LexError, LexErrorKind, Scanner};

use super::token::{Token, TokenMode};

const TAB_STOP: usize = 8;

/// The open blocks.
#[derive(Default)]
pub struct Blocks {
    /// The width of each one's indentation, the innermost last.
    widths: Vec<usize>,
    /// The indentation of this line, from `indent` for `dedent`.
    margin: usize,
}

impl Blocks {
    fn innermost(&self) -> usize {
        self.widths.last().copied().unwrap_or(0)
    }
}

/// Measures the blanks before a statement. They are a token if they open a block.
pub fn indent(scanner: &mut Scanner<'_, Token>) -> Filter<()> {
    let width = scanner.slice().bytes().fold(0, |width, blank| match blank {
        b' ' => width + 1,
        b'\t' => (width / TAB_STOP + 1) * TAB_STOP,
        _ => 0,
    });
    scanner.extras.margin = width;
    if width <= scanner.extras.innermost() {
        return Filter::Skip;
    }
    scanner.extras.widths.push(width);
    Filter::Emit(())
}

/// Closes blocks at the first character of a statement.
pub fn dedent(scanner: &mut Scanner<'_, Token>) -> Result<(), LexError> {
    // No rule may match the empty text, so this one took a character, which it gives back.
    scanner.seek(scanner.span().start);
    let margin = std::mem::take(&mut scanner.extras.margin);
    while scanner.extras.widths.pop_if(|width| *width > margin).is_some() {
        scanner.emit(Token::Dedent);
    }
    if margin == scanner.extras.innermost() { Ok(()) } else { Err(LexErrorKind::Rejected.into()) }
}

/// Ends the last line, if the source does not, and closes every block.
pub fn finish(scanner: &mut Scanner<'_, Token>) {
    match scanner.mode() {
        TokenMode::Line => scanner.emit(Token::Newline),
        TokenMode::Remark => scanner.emit(Token::Nl),
        TokenMode::Margin | TokenMode::Nested => {}
    }
    while scanner.extras.widths.pop().is_some() {
        scanner.emit(Token::Dedent);
    }
}
