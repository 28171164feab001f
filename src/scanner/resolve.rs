//! Carries out a match that is more than a plain token.

use super::modes::Stack;
use super::queue::{Entry, Origin};
use super::status::MaybeStatus;
use super::step::Step;
use super::value::Scanner;
use crate::engine::{Extent, Walk};
use crate::tables::{Action, DEFER, END, SKIP};
use crate::{LexErrorKind, Lexer};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Carries out the action of the match that the span is on. It gives a skip if the item has to
    /// wait in the queue. After an error, `action` is the one whose value could not be made, if any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn resolve(&mut self, action: &mut Action) -> Step<T, T::Error> {
        // The special actions are `SKIP` and above, so a callback's passes them by one test.
        if *action >= SKIP {
            if *action == DEFER {
                *action = self.scan_exactly();
            }
            if *action == SKIP {
                return Step::Skip;
            } else if *action == END && self.status.get().is_none() {
                // A lexer without a status has nothing left to yield; see `finish`.
                self.start = self.end;
                return Step::End;
            }
        }
        let step: Step<T, T::Error> = self.act(action);
        if T::__HAS_CALLBACKS && !self.queue.is_empty() && self.has_emitted() {
            self.hold(step.into_item(), *action);
            return Step::Skip;
        }
        match &step {
            Step::Token(token) => self.note_token(token),
            Step::Error(_) => self.note_class(T::__class_of_action(*action)),
            Step::Skip | Step::End => {}
        }
        step
    }

    /// Makes the item of an action, by the generated code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, action: &mut Action) -> Step<T, T::Error> {
        if self.status.get().is_some() && *action == END {
            return self.finish();
        }
        let match_start: usize = self.start;
        if T::__MORE {
            self.start = self.status.take_kept(match_start);
        }
        if *action < T::__PLAIN {
            return Step::Token(T::__plain((*action).into(), self.source, self.span()));
        }
        let item_start: usize = self.start;
        let step: Step<T, T::Error> = T::__act(action, match_start, self);
        if T::__MORE {
            self.update_kept(matches!(step, Step::Skip), item_start, match_start);
        }
        step
    }

    pub(crate) fn has_kept_text(&self) -> bool {
        T::__MORE && self.status.item_start(usize::MAX) < usize::MAX
    }

    /// Keeps the current span for the next item. A skip without `more` only leaves kept what was.
    #[inline]
    pub(crate) fn keep(&mut self, match_start: usize, more: bool) {
        if let Some(status) = self.status.get_mut().filter(|_| more || self.start < match_start) {
            status.kept.keep_from(self.start);
        }
    }

    /// Corrects the kept text where a callback has turned a token into a skip, or a skip into an
    /// error. What that callback peeked was found with the wrong text.
    #[inline]
    fn update_kept(&mut self, is_skipped: bool, item_start: usize, match_start: usize) {
        let was_kept: bool = self.has_kept_text();
        if is_skipped && !was_kept && self.start == item_start && item_start < match_start {
            self.keep(match_start, true);
            self.queue.unpeek();
        } else if !is_skipped && was_kept {
            self.status.take_kept(0);
            self.queue.unpeek();
        }
        // The span includes kept text, so `give_back` cannot see that no match is left.
        assert!(
            self.end > match_start || self.end <= self.status.item_start(usize::MAX),
            "give_back would empty the match that is skipped"
        );
    }

    /// Finds the match at the start of the span again, by the exact scanner.
    #[cold]
    #[inline(never)]
    fn scan_exactly(&mut self) -> Action {
        let (tables, input) = (T::__tables(), self.input());
        self.engine.count_deferred(tables, self.end.saturating_sub(self.start));
        self.end = self.start;
        if !self.request_whole_input() || self.start >= input.bytes.len() {
            return END;
        }
        let mut walk = Walk::new(tables, input, self.start, self.condition());
        // A complete input decides every match.
        let Some(found) = self.engine.walk(&mut walk, tables, input) else { return END };
        (self.start, self.end) = (found.start, found.end);
        found.action
    }

    #[cold]
    fn has_emitted(&self) -> bool {
        self.queue.count_up_to(Origin::Emitted) > 0
    }

    /// Puts the item of the current match behind the tokens that its callback emitted.
    #[cold]
    #[inline(never)]
    fn hold(&mut self, item: Option<Result<T, T::Error>>, action: Action) {
        let (span, origin) = (self.span(), Origin::Matched);
        self.queue.insert(Entry { item, span, origin, action, status: None });
    }

    /// Queues a token ahead of the one that the running callback makes, as for indents and
    /// dedents. Its span is empty, at the start of the match.
    ///
    /// Outside a callback, the token comes next, with an empty span at the end of the current one.
    #[cfg(feature = "alloc")]
    pub fn emit(&mut self, token: T) {
        let (item, origin, action) = (Some(Ok(token)), Origin::Emitted, crate::tables::NO_MATCH);
        self.queue.insert(Entry { item, span: 0..0, origin, action, status: None });
    }

    /// What is left to yield at the end of the input, a step for each call.
    #[inline(never)]
    fn finish(&mut self) -> Step<T, T::Error> {
        // The end of a stream's buffer is not that of the input, and its callback has been refused.
        if self.engine.window().is_some_and(|window| window.overreached()) {
            return Step::End;
        }
        self.start = self.status.take_kept(self.end);
        let is_piece: bool = self.engine.extent == Extent::Piece
            || self.engine.window().is_some_and(|window| window.is_piece);
        let Some(status) = self.status.get_mut() else { return Step::End };
        if !is_piece && status.modes.close_all() {
            Step::Error(T::__error(self, LexErrorKind::UnclosedMode))
        } else if self.start < self.end {
            Step::Error(T::__error(self, LexErrorKind::Unfinished))
        } else if !is_piece && !core::mem::replace(&mut status.eof_yielded, true) {
            T::__eof(self)
        } else {
            Step::End
        }
    }
}
