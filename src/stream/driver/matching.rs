//! Finds the next item, or says that it needs more input.
//!
//! Invariant: a match is used only once no further input could change it, so the items never depend
//! on how the input was cut. The direct scanner finds the matches that end well inside
//! the buffer. Any other starts again in the exact scanner, which waits where it is for more input,
//! so small pieces cost no more reading than large ones.

use super::{Buffer, Driver, Ending, Item, Polled, Stage, StreamError};
use crate::engine::{Match, Walk};
use crate::scanner::{MaybeStatus, scan_in_loop};
use crate::source::Input;
use crate::source::sealed::Source as _;
use crate::tables::layout::SHORT_FALLBACK;
use crate::tables::{DEFER, END, SKIP};
use crate::{Lexer, Span, Streamable};

/// The longest character, which a token of the longest length may need after it.
const ONE_CHARACTER: usize = 4;

/// The most that the direct scanner reads past the end of its match.
const OVERREAD: usize = SHORT_FALLBACK + 2 * ONE_CHARACTER;

type Fallible<V, T> = Result<V, StreamError<<T as Streamable>::Failure>>;

impl<T: Streamable> Driver<T> {
    /// The next item if it is a plain token that the direct scanner is sure of, as most are. After
    /// `None`, the caller must `poll`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_plain<'a>(&mut self, buffer: &'a Buffer<T::Text>) -> Option<T::Token<'a>> {
        if self.offset >= self.fence {
            return None;
        }
        let found = self.find_quickly(buffer, self.fence)?;
        if found.action < <T::Token<'a>>::__PLAIN {
            return Some(self.plain(buffer, found));
        }
        self.stage = Stage::Matched(found);
        None
    }

    #[inline(always)]
    fn plain<'a>(&mut self, buffer: &'a Buffer<T::Text>, found: Match) -> T::Token<'a> {
        (self.span, self.offset, self.yielded) = (found.start..found.end, found.end, found.end);
        let span = found.start - buffer.origin()..found.end - buffer.origin();
        let token = <T::Token<'a>>::__plain(found.action.into(), buffer.source(), span);
        if let (Some(class), Some(status)) = (Lexer::__class_of(&token), self.status.get_mut()) {
            status.previous = class;
        }
        token
    }

    /// The next match, if the direct scanner finds one that ends before `fence`.
    #[inline(always)]
    fn find_quickly(&mut self, buffer: &Buffer<T::Text>, fence: usize) -> Option<Match> {
        if !self.engine.is_direct(self.offset) {
            return None;
        }
        let (origin, bytes) = (buffer.origin(), buffer.source().as_ref());
        let found =
            scan_in_loop::<T::Token<'static>>(bytes, self.offset - origin, self.condition());
        if found.action != DEFER && origin + found.end < fence {
            return Some(Match { start: origin + found.start, end: origin + found.end, ..found });
        }
        None
    }

    /// A match that ends before this was cut short by neither the buffer's end nor the limit.
    fn fence(&self, buffer: &Buffer<T::Text>) -> usize {
        // The direct scanner may pass a lookahead that the exact one would read to the limit, so with a
        // long one the result would depend on which of them got the token.
        if Self::tables().has_long_lookahead {
            return 0;
        }
        buffer.end().min(self.anchor().saturating_add(self.limit.saturating_sub(OVERREAD)))
    }

    /// The next item. `queue` gets all the items of a match whose callback emitted some.
    #[inline(never)]
    pub fn poll<'a>(
        &mut self,
        buffer: &'a Buffer<T::Text>,
        queue: &mut dyn FnMut(Item<'a, T>, Span),
    ) -> Polled<'a, T> {
        self.fence = 0;
        loop {
            let found = match self.stage {
                Stage::Done => {
                    self.span = self.offset..self.offset;
                    return Polled::Done;
                }
                Stage::Matched(found) => Ok(Some(found)),
                Stage::Idle if self.offset < self.fence(buffer) => {
                    match self.find_quickly(buffer, self.fence(buffer)) {
                        None => self.find_exactly(buffer),
                        found => Ok(found),
                    }
                }
                Stage::Idle | Stage::Walking(_) => self.find_exactly(buffer),
            };
            let polled = match found {
                Ok(Some(found)) => self.apply(buffer, found, queue),
                Ok(None) => Ok(Some(Polled::NeedsInput)),
                Err(error) => Err(error),
            };
            match polled {
                Ok(Some(polled)) => {
                    if matches!(polled, Polled::Item(_)) && !<T::Token<'a>>::__MORE {
                        self.fence = self.fence(buffer);
                    }
                    return polled;
                }
                Ok(None) => {}
                Err(error) => return Polled::Item(Err(self.fail(buffer, error))),
            }
        }
    }

    /// The next match by the exact scanner, or `None` if that takes more input.
    fn find_exactly(&mut self, buffer: &Buffer<T::Text>) -> Fallible<Option<Match>, T> {
        let (anchor, end) = (self.anchor(), buffer.end());
        if self.offset == end {
            return match self.ending {
                None => Ok(None),
                Some(Ending::Clean) => Ok(Some(Match { action: END, start: end, end })),
                Some(_) => Err(self.take_failure(buffer)),
            };
        }
        let last = anchor.saturating_add(self.limit).saturating_add(ONE_CHARACTER);
        let whole = self.input(buffer);
        let bytes = &whole.bytes[..buffer.source().floor(last - whole.origin)];
        let input = Input { bytes, complete: whole.complete && last > end, ..whole };
        if matches!(self.stage, Stage::Idle) {
            let walk = Walk::new(Self::tables(), input, self.offset, self.condition());
            self.stage = Stage::Walking(walk);
        }
        let Stage::Walking(walk) = &mut self.stage else { return Ok(None) };
        match self.engine.walk(walk, Self::tables(), input) {
            Some(found) if found.end - anchor <= self.limit => Ok(Some(found)),
            None if end < last && self.ending.is_none() => Ok(None),
            None if end < last => Err(self.take_failure(buffer)),
            _ => Err(StreamError::TokenTooLong { offset: anchor, limit: self.limit }),
        }
    }

    /// Carries out a match, once its callback has all the input that it may see. `None` means that
    /// it gave no item.
    fn apply<'a>(
        &mut self,
        buffer: &'a Buffer<T::Text>,
        found: Match,
        queue: &mut dyn FnMut(Item<'a, T>, Span),
    ) -> Fallible<Option<Polled<'a, T>>, T> {
        self.stage = Stage::Idle;
        if found.action == SKIP {
            self.offset = found.end;
            return Ok(None);
        } else if found.action < <T::Token<'a>>::__PLAIN {
            let start = self.status.take_kept(found.start);
            return Ok(Some(Polled::Item(Ok(self.plain(buffer, Match { start, ..found })))));
        }
        self.offset = found.start;
        let wanted = found.end.saturating_add(self.lookahead);
        let needed = wanted.max(found.end + usize::from(Self::tables().captures_look_ahead));
        if buffer.end() < needed && self.ending.is_none() {
            self.stage = Stage::Matched(found);
            return Ok(Some(Polled::NeedsInput));
        }
        let is_cut_short = buffer.end() < wanted;
        let limit = match self.ending {
            Some(Ending::Clean) if is_cut_short => usize::MAX,
            _ => wanted.min(buffer.end()),
        };
        let anchor = self.anchor();
        let Some(polled) = self.act(buffer, found, limit, queue) else {
            self.offset = anchor;
            return Err(match self.ending {
                Some(Ending::Clean) | None => StreamError::BeyondLookahead { offset: anchor },
                Some(_) if is_cut_short => self.take_failure(buffer),
                Some(_) => StreamError::BeyondLookahead { offset: anchor },
            });
        };
        if matches!(polled, Some(Polled::Done)) {
            self.stage = Stage::Done;
        }
        Ok(polled)
    }

    /// The error for an input that did not end cleanly. It is reported only when something depends
    /// on the input that did not come.
    fn take_failure(&mut self, buffer: &Buffer<T::Text>) -> StreamError<T::Failure> {
        let offset = buffer.end();
        #[cfg(feature = "std")]
        if let Some(Ending::Failed(error)) = self.ending.replace(Ending::InvalidUtf8) {
            return StreamError::Io { offset, error };
        }
        StreamError::InvalidUtf8 { offset }
    }

    /// Ends the input with an error over what has come and was not yielded, up to the limit.
    #[cold]
    fn fail<E>(&mut self, buffer: &Buffer<T::Text>, error: E) -> E {
        let (start, origin) = (self.anchor(), buffer.origin());
        let end = origin + buffer.source().floor(start.saturating_add(self.limit) - origin);
        (self.span, self.offset, self.stage) = (start..end, start, Stage::Done);
        error
    }
}
