//! Partial input for `maxmunch-logos`: the source is only the start of the input.
//!
//! Invariant: as in a stream, a match is used only once no further input could change it.

use crate::engine::{Match, Walk};
use crate::scanner::scan_in_loop;
use crate::source::Input;
use crate::tables::{DEFER, SKIP};
use crate::{Lexer, Scanner};

/// The next token, or `Err` where nothing matches. `None` means that it takes more input to decide,
/// and leaves an empty span at the undecided text. The lexer has only plain actions and one mode.
#[cold]
#[inline(never)]
pub fn next_partial<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Option<Result<T, ()>> {
    let (tables, input) = (T::__tables(), Input { complete: false, ..scanner.input() });
    // The direct scanner passes over skips. Once it has given up, trying it again after each of them
    // would take quadratic time.
    let mut is_quick: bool = true;
    loop {
        scanner.start = scanner.end;
        let quick: Option<Match> = if is_quick { find_quickly(scanner, input) } else { None };
        is_quick = quick.is_some();
        let found: Match = match quick {
            Some(found) => found,
            None if scanner.end == input.bytes.len() => return None,
            None => {
                scanner.engine.walk(&mut Walk::new(tables, input, scanner.end, 0), tables, input)?
            }
        };
        (scanner.start, scanner.end) = (found.start, found.end);
        if found.action < T::__PLAIN {
            return Some(Ok(T::__plain(found.action.into(), scanner.source, scanner.range())));
        } else if found.action != SKIP {
            return Some(Err(()));
        }
    }
}

/// The next match, if the direct scanner can be sure of it.
fn find_quickly<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, input: Input<'_>) -> Option<Match> {
    let found: Option<Match> = (scanner.engine.is_direct(scanner.end))
        .then(|| scan_in_loop::<T>(input.bytes, scanner.end, 0));
    found.filter(|found| found.action != DEFER && found.end < input.bytes.len())
}
