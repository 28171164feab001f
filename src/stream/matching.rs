//! Finds the next match, or says that it needs more input.
//!
//! Invariant: a match is used only once no further input could change it, so the items never depend
//! on how the input was cut. The direct scanner finds the matches that end well inside the buffer.
//! Any other starts again in the exact scanner, which waits where it is for more input, so small
//! pieces cost no more reading than large ones.

use super::buffer::Buffer;
use super::driver::{Driver, Ending, Enqueue, Error, Polled, Stage};
use super::error::StreamError;
use crate::engine::{Match, Walk};
use crate::scanner::{scan_in_loop, take_kept};
use crate::source::Input;
use crate::tables::layout::OVERREAD;
use crate::tables::{DEFER, END};
use crate::{Lexer, Streamable};

/// The longest character, which a token of the longest length may need after it.
const ONE_CHARACTER: usize = 4;

impl<T: Streamable> Driver<T> {
    /// The next match if it is a plain token that the direct scanner is sure of, as most are. After
    /// `None`, the caller must `poll`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_plain(&mut self, buffer: &Buffer<T::Text>) -> Option<Match> {
        let found: Match = self.find_directly(buffer, None, self.plain_until)?;
        if found.action < <T::Token<'static>>::__PLAIN {
            return Some(found);
        }
        self.stage = Stage::Matched(found);
        None
    }

    /// Carries out matches until one gives an item, or the input runs out.
    #[inline(never)]
    pub fn poll<'a>(
        &mut self,
        buffer: &'a Buffer<T::Text>,
        enqueue: Enqueue<'_, 'a, T>,
    ) -> Polled<'a, T> {
        self.plain_until = 0;
        // The direct scanner passes over blanks. Once it has given up, trying it again after each of
        // them would take quadratic time.
        let mut is_quick: bool = true;
        let polled: Polled<'a, T> = loop {
            match self.find(buffer, &mut is_quick) {
                Ok(Some(found)) => match self.apply(buffer, found, enqueue) {
                    Some(polled) => break polled,
                    None => continue,
                },
                Ok(None) if self.has_ended() => break Polled::Done,
                Ok(None) => break Polled::NeedsInput,
                Err(error) => return Polled::Item(Err(self.fail(buffer, error))),
            }
        };
        match polled {
            Polled::Item(_) if !<T::Token<'a>>::__MORE && self.end(buffer).0 == buffer.end() => {
                self.plain_until = self.direct_until(buffer);
            }
            Polled::Item(_) | Polled::Queued => {}
            Polled::NeedsInput | Polled::Done => self.clear_span(),
        }
        polled
    }

    /// The next match, or `None` if there is none yet or none any more.
    #[inline]
    fn find(
        &mut self,
        buffer: &Buffer<T::Text>,
        is_quick: &mut bool,
    ) -> Result<Option<Match>, Error<T>> {
        match self.stage {
            Stage::Idle => {}
            Stage::Matched(found) => return Ok(Some(found)),
            Stage::Walking(_) => return self.find_exactly(buffer),
            Stage::Overreached { is_cut_short: true } => return Err(self.take_failure(buffer)),
            Stage::Overreached { .. } => {
                return Err(StreamError::BeyondLookahead { offset: self.offset });
            }
            Stage::Dropping { from, until } => self.drop_match(buffer, from, until),
            Stage::TooLong { .. } | Stage::Done => return Ok(None),
        }
        let flush: Option<usize> = self.flushes.front().copied();
        let until: usize = if *is_quick { self.direct_until(buffer) } else { 0 };
        let found: Option<Match> = self.find_directly(buffer, flush, until);
        *is_quick = found.is_some();
        if *is_quick { Ok(found) } else { self.find_exactly(buffer) }
    }

    /// A match that ends before this was cut short by neither the input's end nor the limit.
    #[inline]
    fn direct_until(&self, buffer: &Buffer<T::Text>) -> usize {
        // The direct scanner may pass a lookahead that the exact one would read to the limit, so with a
        // long one the result would depend on which of them got the token.
        if Self::tables().has_long_lookahead {
            return 0;
        }
        let longest: usize = self.limit.saturating_sub(OVERREAD);
        self.end(buffer).0.min(self.item_start().saturating_add(longest))
    }

    /// The next match, if the direct scanner finds one that ends before `until`. It sees nothing past
    /// the `flush`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_directly(
        &mut self,
        buffer: &Buffer<T::Text>,
        flush: Option<usize>,
        until: usize,
    ) -> Option<Match> {
        if self.offset >= until || !self.engine.is_direct(self.offset) {
            return None;
        }
        let Input { bytes, origin, .. } = Self::input(buffer, flush.unwrap_or(buffer.end()));
        let found: Match =
            scan_in_loop::<T::Token<'static>>(bytes, self.offset - origin, self.condition());
        if found.action == DEFER || origin + found.end >= until {
            self.engine.count_steps((origin + found.end).saturating_sub(self.offset));
            return None;
        }
        Some(Match { start: origin + found.start, end: origin + found.end, ..found })
    }

    /// The next match by the exact scanner, or `None` if that takes more input.
    fn find_exactly(&mut self, buffer: &Buffer<T::Text>) -> Result<Option<Match>, Error<T>> {
        let (start, (end, ending)) = (self.item_start(), self.end(buffer));
        let (is_open, is_clean) = (ending.is_none(), matches!(ending, Some(Ending::Clean)));
        // No token can hold invalid UTF-8, so the input is complete before it.
        let is_complete: bool = is_clean || matches!(ending, Some(Ending::InvalidUtf8));
        if self.offset == end && is_clean {
            return Ok(Some(Match { action: END, start: end, end }));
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
                Some(found) if found.end - start <= self.limit => return Ok(Some(found)),
                None if end < last => {}
                _ => return Err(StreamError::TokenTooLong { offset: start, limit: self.limit }),
            }
        }
        if is_open { Ok(None) } else { Err(self.take_failure(buffer)) }
    }

    /// Ends the input with an error over what has come and was not yielded, up to the limit.
    #[cold]
    fn fail(&mut self, buffer: &Buffer<T::Text>, error: Error<T>) -> Error<T> {
        let (from, start) = (self.offset, take_kept(&mut self.status, self.offset));
        let end: usize = buffer.floor(self.end(buffer).0.min(start.saturating_add(self.limit)));
        (self.span, self.offset, self.restart) = (start..end, start, None);
        self.stage = match error {
            StreamError::TokenTooLong { .. } => {
                Stage::TooLong { from: Some(from), end: end.max(from) }
            }
            _ => Stage::Done,
        };
        if let Some(&flush) = self.flushes.front() {
            self.resume_after_too_long(flush);
        }
        error
    }

    /// Passes over the rest of the overlong match at `from`, as far as it goes before `until`.
    #[cold]
    fn drop_match(&mut self, buffer: &Buffer<T::Text>, from: usize, until: usize) {
        let input: Input<'_> = Self::input(buffer, until);
        let mut walk = Walk::new(Self::tables(), input, from, self.condition());
        let found: Option<Match> = self.engine.walk(&mut walk, Self::tables(), input);
        self.offset = self.offset.max(found.map_or(until, |found| found.end));
        self.stage = Stage::Idle;
    }
}
