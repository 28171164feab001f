//! Finds the next match, or says that it needs more input.
//!
//! Invariant: a match is used only once no further input could change it, so the items never depend
//! on how the input was cut. The direct scanner finds the matches that end inside what it is shown.
//! Any other starts again in the exact scanner, which waits where it is for more input, so small
//! pushes cost no more reading than large ones.

use core::mem;

use super::buffer::Buffer;
use super::driver::{Driver, Error, Stage};
use super::error::StreamError;
use crate::engine::{GuardStore, Match, Walk};
use crate::scanner::{scan_after_single, take_kept};
use crate::source::Input;
use crate::tables::layout::OVERREAD;
use crate::tables::{DEFER, END, SKIP};
use crate::{Lexer, Streamable};

/// The longest character, which a token of the longest length may need after it.
const ONE_CHARACTER: usize = 4;

impl<T: Streamable, Owned> Driver<T, Owned> {
    /// The next match, if the direct scanner is sure of it. Its offsets are those in the buffer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_directly(&mut self, buffer: &Buffer<T::Text>) -> Option<Match> {
        let from: usize = self.offset - buffer.origin();
        let bytes: &[u8] = &buffer.source().as_ref()[..self.direct_len];
        if from >= bytes.len() {
            return None;
        }
        if let Some(action) = T::Token::__single(bytes, from, self.condition()) {
            return Some(Match { action, start: from, end: from + 1 });
        }
        let found: Match = scan_after_single::<T::Token<'static>>(bytes, from, self.condition());
        if found.action != DEFER && found.end < bytes.len() {
            return Some(found);
        }
        self.engine.count_steps(found.end.saturating_sub(from));
        self.exact_until = buffer.origin() + found.end.max(found.start + 1);
        None
    }

    /// The next match, where `find_directly` has given up. `None` means that an item waits, that more input
    /// is needed, or that the scan has ended.
    #[cold]
    #[inline(never)]
    pub fn find_slowly(&mut self, buffer: &Buffer<T::Text>) -> Option<Match> {
        let (shown, offset) = (mem::take(&mut self.direct_len), self.offset);
        if !self.waiting.is_empty() {
            return None;
        }
        // Whatever moves the origin or the flush leads here before the next callback.
        let record = self.engine.store.record_mut();
        (record.origin, record.ends_at_flush) = (buffer.origin(), !self.flushes.is_empty());
        let is_shown_more = matches!(self.stage, Stage::Idle) && self.show_more(buffer, shown);
        let found: Option<Match> = match self.stage {
            // An empty skip makes the caller try the direct scanner again.
            _ if is_shown_more => Some(Match { action: SKIP, start: offset, end: offset }),
            Stage::Idle | Stage::Walking(_) => self.find_exactly(buffer),
            Stage::Matched(found) => self.await_lookahead(buffer, found).map(|_| found),
            Stage::Dropping { from, until } => {
                let input: Input<'_> = Self::input(buffer, until);
                let mut walk = Walk::new(Self::tables(), input, from, self.condition());
                let found: Option<Match> = self.engine.walk(&mut walk, Self::tables(), input);
                let end: usize = found.map_or(until, |found| found.end).max(offset);
                Some(Match { action: SKIP, start: offset, end })
            }
            Stage::TooLong { .. } | Stage::Done => None,
        };
        if found.is_none() && self.waiting.is_empty() {
            self.clear_span();
            self.report_bad_ending(buffer);
        }
        if found.is_some_and(|found| found.action != SKIP) {
            self.exact_until = 0;
        }
        found.inspect(|_| self.stage = Stage::Idle)
    }

    /// Shows the direct scanner the input as far as its end and the limit allow, if that is more than
    /// it was `shown`, and tells whether it did.
    fn show_more(&mut self, buffer: &Buffer<T::Text>, shown: usize) -> bool {
        let furthest = self.item_start().saturating_add(self.limit.saturating_sub(OVERREAD));
        let end: usize = buffer.floor(self.end(buffer).0.min(furthest));
        // The direct scanner may pass a lookahead that the exact one would read to the limit, so with a
        // long one the result would depend on which of them got the token.
        let is_worth_it = end > self.offset.max(buffer.origin() + shown)
            && (shown > 0 || self.offset >= self.exact_until)
            && self.engine.is_direct(self.offset)
            && !Self::tables().has_long_lookahead;
        self.direct_len = if is_worth_it { end - buffer.origin() } else { 0 };
        is_worth_it
    }

    /// The next match by the exact scanner, unless that takes more input than there is.
    fn find_exactly(&mut self, buffer: &Buffer<T::Text>) -> Option<Match> {
        let (start, (end, ending)) = (self.item_start(), self.end(buffer));
        let is_complete = matches!(ending, Some(Ok(())));
        if self.offset == end && is_complete {
            return Some(Match { action: END, start: end, end });
        } else if self.offset < end {
            let last: usize = start.saturating_add(self.limit).saturating_add(ONE_CHARACTER);
            let input: Input<'_> = Self::input(buffer, buffer.floor(last.min(end)));
            let input = Input { complete: is_complete && end < last, ..input };
            if matches!(self.stage, Stage::Idle) {
                let walk = Walk::new(Self::tables(), input, self.offset, self.condition());
                self.stage = Stage::Walking(walk);
            }
            let Stage::Walking(walk) = &mut self.stage else { unreachable!("it was just set") };
            match self.engine.walk(walk, Self::tables(), input) {
                Some(found) if found.end - start <= self.limit => return Some(found),
                None if end < last => {}
                _ => self
                    .fail(buffer, StreamError::TokenTooLong { offset: start, limit: self.limit }),
            }
        }
        None
    }

    /// Fails if the input has ended in an error, and tells whether it has.
    pub fn report_bad_ending(&mut self, buffer: &Buffer<T::Text>) -> bool {
        let is_reached: bool = self.flushes.is_empty() && !self.has_ended();
        let ending = self.ending.take_if(|ending| is_reached && ending.is_err());
        ending.and_then(Result::err).map(|error| self.fail(buffer, error)).is_some()
    }

    /// Ends the scan with an error over what has come and was not yielded, up to the limit.
    #[cold]
    pub fn fail(&mut self, buffer: &Buffer<T::Text>, error: Error<T>) {
        let (from, start) = (self.offset, take_kept(&mut self.status, self.offset));
        let end: usize = buffer.floor(self.end(buffer).0.min(start.saturating_add(self.limit)));
        (self.span, self.offset, self.restart) = (start..end, start, None);
        self.stage = match error {
            StreamError::TokenTooLong { .. } => {
                Stage::TooLong { from: Some(from), end: end.max(from) }
            }
            _ => Stage::Done,
        };
        self.waiting.push_back((Err(error), None));
        if let Some(&flush) = self.flushes.front() {
            self.resume_after_too_long(flush);
        }
    }
}
