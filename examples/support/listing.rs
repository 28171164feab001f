//! The output of `imp` and `sql`: a line for each token.

use std::fmt::{self, Debug, Display, Write as _};
use std::io::{self, Write};

use maxmunch::{Lexer, Position, Scanner};

use crate::support::Reporter;

/// Writes `line:column`, the token and the lexeme, with tabs between them.
pub fn list<'s, T>(
    mut scanner: Scanner<'s, T>,
    stdout: &mut dyn Write,
    reporter: &mut Reporter<'_>,
) -> io::Result<()>
where
    T: Lexer<'s, Source = str, Error: Display> + Debug,
{
    while let Some(item) = scanner.next() {
        match item {
            Ok(token) => {
                let Position { line, column } = scanner.position();
                writeln!(stdout, "{line}:{column}\t{token:?}\t{}", OneLine(scanner.slice()))?;
            }
            Err(error) => {
                // On a terminal, this keeps the error after the tokens that precede it.
                stdout.flush()?;
                reporter.error(scanner.span(), &error)?;
            }
        }
    }
    Ok(())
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
