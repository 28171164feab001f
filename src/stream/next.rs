//! The loop from matches to items.
//!
//! It is forced into its callers, as the scanner's `next` is, and all that is rare is a call.

use core::ops::ControlFlow;

use super::driver::{Driver, Error};
use crate::scanner::MaybeStatus;
use crate::tables::Action;
use crate::{Lexer, Span, Streamable};

/// Returns the next item of a driver over `T` from the calling function, with `$give` making its
/// `$token` into what that yields. It falls through if an item waits, more input is needed, or the scan
/// has ended. `$own` makes a token fit to wait, and `$before_skip` runs before any match that may be
/// skipped.
///
/// As a function, it would pass every token through an item of its own in memory.
macro_rules! return_next {
    ($driver:ident, $buffer:ident, |$token:ident| $give:expr, $own:expr $(, $before_skip:expr)?) => {
        use crate::Lexer as _;
        use crate::source::sealed::Source as _;

        loop {
            // These offsets count from the start of the buffer.
            let (action, mut start, end) = match $driver.find_directly($buffer) {
                Some(found) => (found.action, found.start, found.end),
                None => match $driver.find_slowly($buffer) {
                    Some(found) => {
                        (found.action, found.start - $buffer.origin(), found.end - $buffer.origin())
                    }
                    None => break,
                },
            };
            let (source, origin) = ($buffer.source(), $buffer.origin());
            if action < T::Token::__PLAIN {
                if T::Token::__MORE {
                    start = crate::scanner::take_kept(&mut $driver.status, origin + start) - origin;
                }
                $driver.pass_token(action, origin + start..origin + end);
                let $token = T::Token::__plain(action.into(), source, start..end);
                return Some(Ok($give));
            } else if action < T::Token::__CONVERTED && !T::Token::__MORE {
                // A conversion that panics uses its match up. One that fails needs a scanner.
                let before: usize = core::mem::replace(&mut $driver.offset, origin + end);
                if let Some(Ok($token)) = T::Token::__convert(action, source.part(start..end), None)
                {
                    $driver.pass_token(action, origin + start..origin + end);
                    return Some(Ok($give));
                }
                $driver.offset = before;
            }
            $($before_skip;)?
            let found = crate::engine::Match { action, start: origin + start, end: origin + end };
            match $driver.run($buffer, found, $own) {
                Some(Ok($token)) => return Some(Ok($give)),
                Some(Err(error)) => return Some(Err(StreamError::Lex(error))),
                None => {}
            }
        }
    };
}

pub(super) use return_next;

impl<T: Streamable, Owned> Driver<T, Owned> {
    #[inline(always)]
    pub fn pass_token(&mut self, action: Action, span: Span) {
        self.offset = span.end;
        self.enter(span);
        if let Some(class) = <T::Token<'static>>::__class_of_action(action) {
            self.status.set_previous(class);
        }
    }

    /// The first token that waits, or else the error or the lack of an item.
    ///
    /// The result must not have the type of an item. The optimiser would give the two one place in
    /// memory, and force every token through it.
    #[inline(never)]
    pub fn take_waiting(&mut self) -> ControlFlow<Option<Error<T>>, Owned> {
        let Some((item, span)) = self.waiting.pop_front() else { return ControlFlow::Break(None) };
        if let Some(span) = span {
            self.enter(span);
        }
        item.map_or_else(|error| ControlFlow::Break(Some(error)), ControlFlow::Continue)
    }
}
