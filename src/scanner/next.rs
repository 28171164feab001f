//! From a match to an item: the scanner as an iterator.

use core::iter::FusedIterator;

use super::Scanner;
use crate::engine::{Action, DEFER, END, Match, QUEUED, SKIP};
use crate::modes::{Mode, Stack};
use crate::step::Step;
use crate::{LexErrorKind, Lexer};

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    // This is in the caller's loop, so it holds only the paths that most tokens take.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let action = match self.engine.pop() {
                Some(found) => self.enter(found),
                None => self.advance(),
            };
            if action < T::__PLAIN {
                return Some(Ok(T::__plain(action, self)));
            }
            let step = if action < QUEUED {
                let step = T::__act(action, self);
                if self.ahead.has_emitted() {
                    self.hold(step);
                    continue;
                }
                step
            } else if action == END && !T::__EOF && !<T::Mode as Mode>::Stack::IS_MODAL {
                self.start = self.end;
                return None;
            } else {
                // Taken apart here, or the common steps would go through memory as this one does.
                match self.resolve(action) {
                    Step::Token(token) => return Some(Ok(token)),
                    Step::Error(error) => return Some(Err(error)),
                    Step::Skip => continue,
                    Step::End => return None,
                }
            };
            match step {
                Step::Token(token) => return Some(Ok(token)),
                Step::Error(error) => return Some(Err(error)),
                Step::Skip | Step::End => {}
            }
        }
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline(always)]
    fn enter(&mut self, found: Match) -> Action {
        (self.start, self.end) = (found.start, found.end);
        found.action
    }

    /// The direct scanner is inlined here, once for each lexer.
    #[inline(never)]
    fn advance(&mut self) -> Action {
        if !self.engine.is_direct(self.end) {
            return self.attend();
        }
        self.enter(T::__scan(self.source.as_ref(), self.end, self.progress.modes.current()))
    }

    #[cold]
    #[inline(never)]
    fn attend(&mut self) -> Action {
        if !self.window.need_everything() || !self.ahead.is_empty() {
            return QUEUED;
        }
        match self.engine.attend(
            T::__tables(),
            self.source.as_ref(),
            self.end,
            self.progress.modes.current(),
        ) {
            Some(found) => self.enter(found),
            None => self.advance(),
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
        let step = self.apply(action);
        if !self.ahead.has_emitted() {
            return step;
        }
        self.hold(step);
        Step::Skip
    }

    /// Carries out the action of the current match, whatever it is.
    pub(crate) fn apply(&mut self, action: Action) -> Step<T, T::Error> {
        match action {
            _ if action < T::__PLAIN => Step::Token(T::__plain(action, self)),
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
