//! Partial input for `maxmunch-logos`: the source is only the start of the input.
//!
//! Invariant: as in a stream, a match is used only once no further input could change it.

use crate::engine::{DEFER, Match, SKIP, Walk};
use crate::scanner::scan_in_loop;
use crate::source::Input;
use crate::{Lexer, Scanner};

/// The next token, or `Err` where nothing matches. `None` means that it takes more input to decide,
/// and leaves an empty span at the undecided text. The lexer has only plain actions and one mode.
#[cold]
#[inline(never)]
pub fn next_partial<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Option<Result<T, ()>> {
    let (tables, input) = (T::__tables(), Input { complete: false, ..scanner.input() });
    // A fast scanner passes over skips. Once it has given up, trying it again after each of them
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
        scanner.enter(found);
        if found.action < T::__PLAIN {
            return Some(Ok(T::__plain(found.action.into(), scanner.source, scanner.span())));
        } else if found.action != SKIP {
            return Some(Err(()));
        }
    }
}

/// The next match, if a fast scanner can be sure of it.
#[inline(always)]
fn find_quickly<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, input: Input<'_>) -> Option<Match> {
    let (engine, from) = (&mut scanner.engine, scanner.end);
    let mut found: Option<Match> = engine.take_buffered();
    if found.is_none() && !engine.is_direct(from) {
        found = engine.attend(T::__tables(), input, from, 0);
    }
    let found: Match = found.unwrap_or_else(|| scan_in_loop::<T>(input.bytes, from, 0));
    if found.action != DEFER && found.end < input.bytes.len() {
        return Some(found);
    }
    engine.leave_block();
    None
}
