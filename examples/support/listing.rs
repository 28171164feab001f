//! The output of `imp`, `sql`, `go` and `javascript`: a line for each token.

use std::fmt::{self, Debug, Display, Write as _};
use std::io::{self, Write};
use std::iter;

use maxmunch::{Lexer, LineIndex, Position, Span, Tokenize};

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
    let index = LineIndex::new(source);
    let mut show = |(item, span): (Result<T, T::Error>, Span)| match item {
        Ok(token) => {
            let Position { line, column } = index.position(span.start);
            writeln!(stdout, "{line}:{column}\t{token:?}\t{}", OneLine(&source[span]))
        }
        // On a terminal, flushing keeps the error after the tokens that precede it.
        Err(error) => stdout.flush().and_then(|()| reporter.error(span, &error)),
    };
    if has_too_many_errors::<T>(source) {
        return T::lexer(source).spanned().try_for_each(show);
    }
    let (tokens, errors) = T::tokenize(source);
    let mut tokens = tokens.into_iter().map(|(token, span)| (Ok(token), span)).peekable();
    for (error, span) in errors {
        iter::from_fn(|| tokens.next_if(|token| token.1.start < span.start))
            .try_for_each(&mut show)?;
        show((Err(error), span))?;
    }
    tokens.try_for_each(show)
}

/// A list holds all its errors, so input that is not in the language at all is better read a token
/// at a time.
pub fn has_too_many_errors<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source) -> bool {
    T::lexer(source).filter(Result::is_err).nth(10_000).is_some()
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
