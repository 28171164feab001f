//! The scanner as an iterator.
//!
//! Speed here depends on what stays in registers. A value that a call returns through memory drags
//! whatever it is merged with into memory too, so matches travel as two words, with their start
//! stored in the scanner, and steps are taken apart as soon as they arrive.

use core::iter::FusedIterator;

use super::progress::Progress;
use super::{Scanner, Step};
use crate::engine::{Action, END, Match, SKIP};
use crate::{Lexer, Span};

/// Returns the item of a step, and goes on after a skip.
macro_rules! yield_or_skip {
    ($step:expr) => {
        match $step {
            Step::Token(token) => return Some(Ok(token)),
            Step::Error(error) => return Some(Err(error)),
            Step::End => return None,
            Step::Skip => {}
        }
    };
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if !self.pending.is_empty() {
            if self.pending.is_peeked() {
                return self.take_peeked();
            }
            cold();
            yield_or_skip!(self.take_queued());
        }
        self.scan()
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut each: F) -> B {
        self.fold_spanned(start, move |state, item, _| each(state, item))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

/// Moves the code around a call out of the straight path.
#[cold]
#[inline]
pub(super) fn cold() {}

/// The direct scanner behind a call, which the optimiser may undo for a small one with one caller.
#[inline(always)]
fn scan_directly<'s, T: Lexer<'s>>(
    bytes: &[u8],
    position: usize,
    mode: u8,
    start: &mut usize,
) -> (Action, usize) {
    #[inline]
    fn small<'s, T: Lexer<'s>>(
        bytes: &[u8],
        position: usize,
        mode: u8,
        start: &mut usize,
    ) -> (Action, usize) {
        let found = T::__scan(bytes, position, mode);
        *start = found.start;
        (found.action, found.end)
    }

    // Otherwise it would be compiled again for each module that scans.
    #[inline(never)]
    fn large<'s, T: Lexer<'s>>(
        bytes: &[u8],
        position: usize,
        mode: u8,
        start: &mut usize,
    ) -> (Action, usize) {
        let found = T::__scan(bytes, position, mode);
        *start = found.start;
        (found.action, found.end)
    }

    if T::__IS_SMALL {
        small::<T>(bytes, position, mode, start)
    } else {
        large::<T>(bytes, position, mode, start)
    }
}

/// The direct scanner for a loop of the runtime's own, of which a program has few. A small scanner
/// is copied into each; a large one is shared, which keeps the build short.
#[inline(always)]
pub(crate) fn scan_in_loop<'s, T: Lexer<'s>>(bytes: &[u8], position: usize, mode: u8) -> Match {
    if let Some(action) = T::__single(bytes, position, mode) {
        return Match { action, start: position, end: position + 1 };
    } else if T::__IS_SMALL {
        return T::__scan(bytes, position, mode);
    }
    let mut start = position;
    let (action, end) = scan_directly::<T>(bytes, position, mode, &mut start);
    Match { action, start, end }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Actions under this need no more than the token made. With `more`, there are none.
    pub(super) const SIMPLE: Action = if T::__MORE { 0 } else { T::__PLAIN };

    /// Scans for the next item.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            // Taken branches would be most of a buffered token's cost, so it has a straight path.
            if !self.engine.is_direct(self.end)
                && let Some(found) = self.engine.take_buffered_below(Self::SIMPLE)
            {
                let span = found.start..found.end;
                (self.start, self.end) = (found.start, found.end);
                return Some(Ok(T::__plain(found.action.into(), self.source, span)));
            }
            let (action, end) = self.find();
            self.end = end;
            if action < Self::SIMPLE {
                return Some(Ok(T::__plain(action.into(), self.source, self.start..end)));
            } else if action != SKIP {
                yield_or_skip!(self.resolve(action));
            }
        }
    }

    /// The action and end of the next match, whose start becomes the scanner's. This is copied into
    /// every caller, so it has only the cases that are cheaper than a call.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&mut self) -> (Action, usize) {
        let (bytes, from, mode) = (self.source.as_ref(), self.end, self.progress.mode());
        if self.engine.is_direct(from) {
            if let Some(action) = T::__single(bytes, from, mode) {
                self.start = from;
                return (action, from + 1);
            }
            scan_directly::<T>(bytes, from, mode, &mut self.start)
        } else if let Some(found) = self.engine.take_buffered() {
            self.start = found.start;
            (found.action, found.end)
        } else {
            self.attend()
        }
    }

    /// Runs the loop from inside, where the position can stay in a register, since nobody can look
    /// at the scanner between two plain tokens.
    #[inline]
    pub(super) fn fold_spanned<B>(
        mut self,
        mut state: B,
        mut each: impl FnMut(B, Result<T, T::Error>, Span) -> B,
    ) -> B {
        let source = self.source;
        let token = |found: Match| T::__plain(found.action.into(), source, found.start..found.end);
        loop {
            let step = 'step: {
                if !self.pending.is_empty() {
                    match self.take_queued() {
                        Step::Skip => {}
                        step => break 'step step,
                    }
                }
                let (mut end, mode) = (self.end, self.progress.mode());
                state = self.engine.fold_buffered(Self::SIMPLE, state, |state, found| {
                    end = found.end;
                    each(state, Ok(token(found)), found.start..found.end)
                });
                let gate = self.engine.gate();
                let found = loop {
                    if end >= gate {
                        break self.engine.take_buffered();
                    }
                    let found = scan_in_loop::<T>(source.as_ref(), end, mode);
                    if found.action < Self::SIMPLE {
                        state = each(state, Ok(token(found)), found.start..found.end);
                    } else if found.action != SKIP {
                        break Some(found);
                    }
                    end = found.end;
                };
                self.end = end;
                let action;
                (action, self.end) = match found {
                    Some(found) => {
                        self.start = found.start;
                        (found.action, found.end)
                    }
                    None => self.attend(),
                };
                self.resolve(action)
            };
            let item = match step {
                Step::Token(token) => Ok(token),
                Step::Error(error) => Err(error),
                Step::Skip => continue,
                Step::End => return state,
            };
            state = each(state, item, self.span());
        }
    }

    /// The next match when neither fast path is open. If it opens the gate, that is an empty skip.
    #[cold]
    #[inline(never)]
    fn attend(&mut self) -> (Action, usize) {
        if !self.need_everything() {
            return (END, self.end);
        }
        let found = self.engine.attend(T::__tables(), self.input(), self.end, self.progress.mode());
        let Some(found) = found else { return (SKIP, self.end) };
        self.start = found.start;
        (found.action, found.end)
    }
}
