//! Carries out a match that is more than a plain token.

use super::modes::Stack;
use super::progress::{NOTHING_KEPT, Progress};
use super::step::Spilled;
use super::{Scanner, Step};
use crate::engine::{Action, DEFER, END, Extent, Match, SKIP};
use crate::{LexErrorKind, Lexer};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Carries out the action of the match that the span is on. The callbacks are inlined here, and
    /// the optimiser inlines the whole in turn where it has one caller.
    #[inline]
    pub(super) fn resolve(&mut self, mut action: Action) -> Step<T, T::Error> {
        // One comparison takes a callback's action past all the codes from `SKIP` up.
        if action >= SKIP {
            if action == DEFER {
                action = self.scan_exactly();
            }
            if action == SKIP || action == END {
                self.enter(Match { action, start: self.start, end: self.end });
                return if action == SKIP { Step::Skip } else { self.at_end() };
            }
        }
        let start = self.start;
        self.enter(Match { action, start, end: self.end });
        if action < T::__PLAIN {
            self.release_kept();
            return Step::Token(T::__plain(action.into(), self.source, self.span()));
        }
        let step = self.act(action, start);
        if T::__HAS_CALLBACKS && self.pending.has_items() {
            self.put_in_order(step.spill()).step()
        } else {
            step
        }
    }

    #[inline(always)]
    fn at_end(&mut self) -> Step<T, T::Error> {
        if self.progress.tracked().is_some() {
            return self.finish_in_order().step();
        }
        self.start = self.end;
        Step::End
    }

    #[inline(always)]
    pub(crate) fn enter(&mut self, found: Match) {
        self.start = if T::__MORE { found.start.min(self.progress.kept()) } else { found.start };
        self.end = found.end;
    }

    /// Runs the generated code for an action that is not plain.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act(&mut self, action: Action, start: usize) -> Step<T, T::Error> {
        let step = T::__act(action, start, self);
        if !matches!(step, Step::Skip) {
            self.release_kept();
        } else if T::__MORE {
            // The span includes kept text, so `give_back` cannot see that no match is left.
            assert!(
                self.end > start || self.end <= self.progress.kept(),
                "give_back would empty the match that is skipped"
            );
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
    fn scan_exactly(&mut self) -> Action {
        let found =
            self.engine.settle(T::__tables(), self.input(), self.start, self.progress.mode());
        (self.start, self.end) = (found.start, found.end);
        found.action
    }

    /// The first item once a callback has emitted or peeked. It is never a skip that would let a
    /// later match overtake a pending item.
    #[cold]
    #[inline(never)]
    fn put_in_order(&mut self, spilled: Spilled<T, T::Error>) -> Spilled<T, T::Error> {
        let step = spilled.step();
        #[cfg(feature = "alloc")]
        let step = self.hold(step);
        if matches!(step, Step::Skip) { self.take_queued() } else { step }.spill()
    }

    /// The first pending item, or a skip if there is none.
    #[cold]
    #[inline(never)]
    pub(super) fn take_queued(&mut self) -> Step<T, T::Error> {
        #[cfg(feature = "alloc")]
        match self.dequeue() {
            Step::Skip => {}
            step => return step,
        }
        if self.pending.has_items() { Step::from_item(self.take_peeked()) } else { Step::Skip }
    }

    #[inline(never)]
    fn finish_in_order(&mut self) -> Spilled<T, T::Error> {
        if self.is_confined() {
            return Step::End.spill();
        }
        let step = self.finish().spill();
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
