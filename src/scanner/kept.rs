//! The text that skips with `more = true` have kept for the next item.
//!
//! Invariant: text is kept only between matches, or while a skip's callback runs. Any other match
//! takes it before its callback starts, so neither a look ahead nor a panic can hand it to a second
//! item.

use super::scanner::Scanner;
use super::status::{MaybeStatus, NOTHING_KEPT};
use crate::Lexer;

/// Where an item starts whose match starts at `start`, given the text that is kept for it.
#[inline]
pub(crate) fn item_start(status: &impl MaybeStatus, start: usize) -> usize {
    status.get().map_or(start, |status| status.kept_from.min(start))
}

/// As `item_start`, for the item that takes the kept text.
#[inline]
pub(crate) fn take_kept(status: &mut impl MaybeStatus, start: usize) -> usize {
    status
        .get_mut()
        .map_or(start, |status| core::mem::replace(&mut status.kept_from, NOTHING_KEPT).min(start))
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Widens the span over the text that is kept for it, and gives its start.
    #[inline(always)]
    pub(super) fn take_kept(&mut self) -> usize {
        if T::__MORE {
            self.start = take_kept(&mut self.status, self.start);
        }
        self.start
    }

    pub(crate) fn has_kept_text(&self) -> bool {
        T::__MORE && item_start(&self.status, NOTHING_KEPT) < NOTHING_KEPT
    }

    /// Keeps the current span for the next item. A skip without `more` only leaves kept what was.
    #[inline]
    pub(crate) fn keep(&mut self, match_start: usize, more: bool) {
        if let Some(status) = self.status.get_mut().filter(|_| more || self.start < match_start) {
            status.kept_from = self.start;
        }
    }

    /// Corrects the kept text where a callback has turned a token into a skip, or a skip into an
    /// error. What that callback peeked was found with the wrong text.
    #[inline]
    pub(super) fn update_kept(&mut self, is_skipped: bool, start: usize, match_start: usize) {
        let was_kept: bool = self.has_kept_text();
        if is_skipped && !was_kept && self.start == start && start < match_start {
            self.keep(match_start, true);
            self.queue.unpeek();
        } else if !is_skipped && was_kept {
            take_kept(&mut self.status, 0);
            self.queue.unpeek();
        }
        // The span includes kept text, so `give_back` cannot see that no match is left.
        assert!(
            self.end > match_start || self.end <= item_start(&self.status, NOTHING_KEPT),
            "give_back would empty the match that is skipped"
        );
    }
}
