//! From a match to an item: the scanner as an iterator.

use core::iter::FusedIterator;

use super::Scanner;
use crate::engine::{Action, DEFER, END, Match, QUEUED, SKIP};
use crate::modes::{Mode, Stack};
use crate::step::Step;
use crate::{LexErrorKind, Lexer};

/// The fields that change at every token. Every path through `next` ends by storing them, even
/// where they hold those values already. The optimiser then knows them, and keeps them in registers
/// for the caller's `span` and the next call, which would otherwise wait on memory.
#[derive(Clone, Copy)]
struct Mark {
    start: usize,
    end: usize,
    cursor: usize,
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    // This is in the caller's loop, so it holds only the paths that most tokens take.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, mark) = loop {
            let (action, mark) = match self.engine.blocks.ready.front() {
                Some((found, cursor)) => {
                    (found.action, Mark { start: found.start, end: found.end, cursor })
                }
                None => {
                    cold();
                    let (action, end) = match self.end {
                        from if !self.engine.is_direct(from) => self.attend(),
                        from if from < self.source.as_ref().len() => self.advance(from),
                        from => (END, from),
                    };
                    (action, Mark { end, ..self.mark() })
                }
            };
            self.set(mark);
            if action < T::__PLAIN {
                break (Some(Ok(T::__plain(action.into(), self.source, self.span()))), mark);
            }
            cold();
            let item = if action < QUEUED {
                match T::__act(action, self) {
                    step if self.ahead.has_emitted() => {
                        self.hold(step);
                        continue;
                    }
                    Step::Token(token) => Some(Ok(token)),
                    Step::Error(error) => Some(Err(error)),
                    Step::Skip | Step::End => continue,
                }
            } else if action == SKIP {
                continue;
            } else if action == END && !T::__EOF && !<T::Mode as Mode>::Stack::IS_MODAL {
                self.start = self.end;
                None
            } else {
                // Apart from the match above, or that step would go through memory as this does.
                match self.resolve(action) {
                    Step::Token(token) => Some(Ok(token)),
                    Step::Error(error) => Some(Err(error)),
                    Step::Skip => continue,
                    Step::End => None,
                }
            };
            break (item, self.mark());
        };
        self.set(mark);
        item
    }
}

/// Moves the code around a call out of the straight path.
#[cold]
#[inline]
fn cold() {}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline(always)]
    fn mark(&self) -> Mark {
        Mark { start: self.start, end: self.end, cursor: self.engine.blocks.ready.cursor }
    }

    #[inline(always)]
    fn set(&mut self, mark: Mark) {
        (self.start, self.end, self.engine.blocks.ready.cursor) =
            (mark.start, mark.end, mark.cursor);
    }

    #[inline(always)]
    fn enter(&mut self, found: Match) -> Action {
        (self.start, self.end) = (found.start, found.end);
        found.action
    }

    /// The action and end of the next match. Each token waits on the end of the one before, so
    /// that travels in registers. The direct scanner is inlined here, once for each lexer.
    #[inline(never)]
    fn advance(&mut self, from: usize) -> (Action, usize) {
        let found = T::__scan(self.source.as_ref(), from, self.progress.modes.current());
        self.start = found.start;
        (found.action, found.end)
    }

    #[cold]
    #[inline(never)]
    fn attend(&mut self) -> (Action, usize) {
        if !self.window.need_everything() || !self.ahead.is_empty() {
            return (QUEUED, self.end);
        }
        match self.engine.attend(
            T::__tables(),
            self.source.as_ref(),
            self.end,
            self.progress.modes.current(),
        ) {
            Some(found) => (self.enter(found), found.end),
            None => self.advance(self.end),
        }
    }

    /// The actions that are the runtime's own.
    #[cold]
    #[inline(never)]
    fn resolve(&mut self, mut action: Action) -> Step<T, T::Error> {
        if action == QUEUED {
            return self.dequeue();
        } else if action == DEFER {
            let mode = self.progress.modes.current();
            let found =
                self.engine.scan_exactly(T::__tables(), self.source.as_ref(), self.span(), mode);
            action = self.enter(found);
        }
        if action < T::__PLAIN {
            return Step::Token(T::__plain(action.into(), self.source, self.span()));
        }
        let step = self.apply(action);
        if !self.ahead.has_emitted() {
            return step;
        }
        self.hold(step);
        Step::Skip
    }

    /// Carries out the action of the current match, which is not plain.
    pub(crate) fn apply(&mut self, action: Action) -> Step<T, T::Error> {
        match action {
            SKIP => Step::Skip,
            END => self.finish(),
            _ => T::__act(action, self),
        }
    }

    fn finish(&mut self) -> Step<T, T::Error> {
        self.start = self.end;
        if self.progress.modes.clear() {
            Step::Error(T::__error(self, LexErrorKind::UnclosedMode))
        } else if T::__EOF && !core::mem::replace(&mut self.progress.eof_yielded, true) {
            T::__act(END, self)
        } else {
            Step::End
        }
    }

    /// Keeps `next` off the direct scanner, which would take the source for the whole input.
    #[cfg(feature = "std")]
    pub(crate) fn confine(&mut self, window: super::Window) {
        self.window = window;
        self.engine.pause();
    }
}
