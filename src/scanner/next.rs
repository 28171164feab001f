//! From a match to an item: the scanner as an iterator.

use core::iter::FusedIterator;

use super::Scanner;
use super::modes::Stack;
use super::pending::{Pending, Slot};
use super::progress::{NOTHING_KEPT, Progress};
use crate::engine::{Action, DEFER, END, Extent, Match, SKIP};
use crate::{LexErrorKind, Lexer, Span};

/// What a match comes to.
pub enum Step<T, E> {
    Token(T),
    Error(E),
    Skip,
    End,
}

impl<T, E> Step<T, E> {
    #[inline(always)]
    pub(crate) fn into_item(self) -> Option<Result<T, E>> {
        match self {
            Step::Token(token) => Some(Ok(token)),
            Step::Error(error) => Some(Err(error)),
            Step::Skip | Step::End => None,
        }
    }

    #[inline(always)]
    pub(super) fn from_item(item: Option<Result<T, E>>) -> Self {
        match item {
            Some(Ok(token)) => Step::Token(token),
            Some(Err(error)) => Step::Error(error),
            None => Step::End,
        }
    }

    #[inline(always)]
    pub fn map<U>(self, make: impl FnOnce(T) -> U) -> Step<U, E> {
        match self {
            Step::Token(value) => Step::Token(make(value)),
            Step::Error(error) => Step::Error(error),
            Step::Skip => Step::Skip,
            Step::End => Step::End,
        }
    }
}

/// Returns the item of a step, and goes on after a skip. Each `match` of its own lets the optimiser
/// keep one step in registers though another comes through memory.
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

    // This is copied into every caller, so it holds only the items that are ready.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match self.pending {
            Pending::Slot(Slot::Empty) => {}
            Pending::Slot(Slot::Peeked { .. }) => return self.take_peeked(),
            _ => yield_or_skip!(self.take_queued()),
        }
        if !T::__MORE
            && let Some(found) = self.engine.take_buffered(T::__PLAIN)
        {
            (self.start, self.end) = (found.start, found.end);
            return Some(Ok(self.plain(found)));
        }
        self.advance()
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, start: B, mut each: F) -> B {
        self.fold_spanned(start, move |state, item, _| each(state, item))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Scans for the next item. The direct scanner and the callbacks are inlined here, and the
    /// optimiser inlines the whole in turn where it has one caller.
    #[inline]
    pub(super) fn advance(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let found = if self.engine.is_direct(self.end) {
                T::__scan(self.source.as_ref(), self.end, self.progress.mode())
            } else if let Some(found) = self.find_otherwise() {
                found
            } else {
                continue;
            };
            yield_or_skip!(self.resolve(found));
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
        let (source, plain) = (self.source, if T::__MORE { 0 } else { T::__PLAIN });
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
                state = self.engine.fold_buffered(plain, state, |state, found| {
                    end = found.end;
                    each(state, Ok(token(found)), found.start..found.end)
                });
                let gate = self.engine.gate();
                let found = loop {
                    if end >= gate {
                        self.end = end;
                        break self.find_otherwise();
                    }
                    let found = T::__scan(source.as_ref(), end, mode);
                    if found.action < plain {
                        state = each(state, Ok(token(found)), found.start..found.end);
                    } else if found.action != SKIP {
                        break Some(found);
                    }
                    end = found.end;
                };
                found.map_or(Step::Skip, |found| self.resolve(found))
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

    /// The next match while the gate is closed; `None` if it has opened.
    #[inline(always)]
    fn find_otherwise(&mut self) -> Option<Match> {
        self.engine.take_buffered(Action::MAX).or_else(|| self.attend())
    }

    #[cold]
    #[inline(never)]
    fn attend(&mut self) -> Option<Match> {
        if !self.need_everything() {
            return Some(Match { action: END, start: self.end, end: self.end });
        }
        self.engine.attend(T::__tables(), self.input(), self.end, self.progress.mode())
    }

    /// Makes a match the current one, and carries out its action.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resolve(&mut self, mut found: Match) -> Step<T, T::Error> {
        loop {
            self.enter(found);
            if found.action < T::__PLAIN {
                let token = self.plain(Match { start: self.start, ..found });
                self.release_kept();
                return Step::Token(token);
            }
            match found.action {
                SKIP => return Step::Skip,
                DEFER => found = self.scan_exactly(found.start),
                END if self.progress.tracked().is_none() => {
                    self.start = self.end;
                    return Step::End;
                }
                END => return self.finish_in_order(),
                _ => {
                    let step = self.act(found);
                    return if self.pending.has_items() { self.put_in_order(step) } else { step };
                }
            }
        }
    }

    #[inline(always)]
    pub(crate) fn enter(&mut self, found: Match) {
        self.start = if T::__MORE { found.start.min(self.progress.kept()) } else { found.start };
        self.end = found.end;
    }

    #[inline(always)]
    pub(super) fn plain(&self, found: Match) -> T {
        T::__plain(found.action.into(), self.source, found.start..found.end)
    }

    /// Runs the generated code for an action that is not plain.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act(&mut self, found: Match) -> Step<T, T::Error> {
        let step = T::__act(found.action, found.start, self);
        if !matches!(step, Step::Skip) {
            self.release_kept();
        }
        step
    }

    /// An item has taken the text that `more` kept.
    #[inline(always)]
    fn release_kept(&mut self) {
        if T::__MORE
            && self.progress.kept() != NOTHING_KEPT
            && let Some(tracked) = self.tracked_mut()
        {
            tracked.kept = NOTHING_KEPT;
        }
    }

    #[cold]
    #[inline(never)]
    fn scan_exactly(&mut self, start: usize) -> Match {
        self.engine.settle(T::__tables(), self.input(), start, self.progress.mode())
    }

    /// The first item once a callback has emitted or peeked. It is never a skip that would let a
    /// later match overtake a pending item.
    #[cold]
    #[inline(never)]
    fn put_in_order(&mut self, step: Step<T, T::Error>) -> Step<T, T::Error> {
        #[cfg(feature = "alloc")]
        let step = self.hold(step);
        if matches!(step, Step::Skip) { self.take_pending() } else { step }
    }

    /// The first pending item, or a skip if there is none.
    #[inline(always)]
    pub(super) fn take_pending(&mut self) -> Step<T, T::Error> {
        match self.pending {
            Pending::Slot(Slot::Peeked { .. }) => Step::from_item(self.take_peeked()),
            _ => self.take_queued(),
        }
    }

    #[cold]
    #[inline(never)]
    fn take_queued(&mut self) -> Step<T, T::Error> {
        #[cfg(feature = "alloc")]
        match self.dequeue() {
            Step::Skip => {}
            step => return step,
        }
        if self.pending.has_items() { Step::from_item(self.take_peeked()) } else { Step::Skip }
    }

    #[inline(never)]
    fn finish_in_order(&mut self) -> Step<T, T::Error> {
        if self.is_confined() {
            return Step::End;
        }
        let step = self.finish();
        if self.pending.has_items() { self.put_in_order(step) } else { step }
    }

    /// What is left to yield at the end of the input, a step for each call.
    pub(crate) fn finish(&mut self) -> Step<T, T::Error> {
        let (is_piece, end) = (self.engine.extent() == Extent::Piece, self.end);
        self.start = end.min(self.progress.kept());
        let Some(tracked) = self.tracked_mut() else { return Step::End };
        let was_kept = core::mem::replace(&mut tracked.kept, NOTHING_KEPT) != NOTHING_KEPT;
        if !is_piece && tracked.modes.close_all() {
            Step::Error(T::__error(self, LexErrorKind::UnclosedMode))
        } else if was_kept {
            Step::Error(T::__error(self, LexErrorKind::Unfinished))
        } else if !is_piece && !core::mem::replace(&mut tracked.eof_yielded, true) {
            T::__eof(self)
        } else {
            Step::End
        }
    }
}
