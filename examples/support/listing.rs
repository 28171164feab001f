//! The output of `imp`, `sql` and `javascript`: a line for each token.

use std::fmt::{self, Debug, Display, Write as _};
use std::io::{self, Write};

use maxmunch::{LineIndex, Position, Tokenize};

use crate::support::Reporter;

/// Writes `line:column`, the token and the lexeme, with tabs between them.
pub fn list<'s, T>(
    source: &'s str,
    stdout: &mut dyn Write,
    reporter: &mut Reporter<'_>,
) -> io::Result<()>
where
    T: Tokenize<'s, Source = str, Error: Display, Extras: Default> + Debug,
{
    let ((tokens, errors), index) = (T::tokenize(source), LineIndex::new(source));
    let (mut tokens, mut errors) = (tokens.into_iter().peekable(), errors.into_iter());
    loop {
        let error = errors.next();
        let limit = error.as_ref().map_or(usize::MAX, |(_, span)| span.start);
        while let Some((token, span)) = tokens.next_if(|(_, span)| span.start < limit) {
            let Position { line, column } = index.position(span.start);
            writeln!(stdout, "{line}:{column}\t{token:?}\t{}", OneLine(&source[span]))?;
        }
        let Some((error, span)) = error else { return Ok(()) };
        // On a terminal, this keeps the error after the tokens that precede it.
        stdout.flush()?;
        reporter.error(span, &error)?;
    }
}

/// Text with its control characters and Unicode line separators escaped.
struct OneLine<'a>(&'a str);

impl Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') {
                write!(f, "{}", c.escape_debug())
            } else {
                f.write_char(c)
            }
        })
    }
}
