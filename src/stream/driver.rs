//! The state of a scan over a buffer that grows at its end and is cut at its start.
//!
//! All offsets count from the start of the whole input.

use alloc::collections::VecDeque;

use super::buffer::Buffer;
use super::error::StreamError;
use crate::engine::{Engine, Extent, Match, Walk};
use crate::position::LineCounter;
use crate::scanner::{MaybeStatus, item_start};
use crate::source::sealed::Source as _;
use crate::source::{BYTE_ORDER_MARK, Input};
use crate::tables::Tables;
use crate::{Lexer, Span, Streamable};

const DEFAULT_LIMIT: usize = 4 << 20;

pub(super) type Error<T> = StreamError<<T as Streamable>::Failure>;

/// An item and its span. An error that ends the scan has set the span already.
type Waiting<T, Owned> = (Result<Owned, Error<T>>, Option<Span>);

/// How far the next match has got.
pub(super) enum Stage {
    Idle,
    /// The exact scanner has read all that there is.
    Walking(Walk),
    /// The match is known, and its callback waits for the lookahead.
    Matched(Match),
    /// The scan has ended with `TokenTooLong`, over text up to `end`, unless a flush comes. The
    /// overlong match starts at `from`, which a change of mode makes `None`.
    TooLong {
        from: Option<usize>,
        end: usize,
    },
    /// A flush has come at `until`, and the rest of the overlong match is to be passed over.
    Dropping {
        from: usize,
        until: usize,
    },
    Done,
}

/// The place after the last item, to which `set_mode` goes back over what was skipped since.
pub(super) struct Restart<T: Streamable> {
    pub offset: usize,
    pub status: T::__StreamStatus,
    pub lines: LineCounter,
}

/// `Owned` is a token in a form that borrows nothing from the buffer, and so can wait.
pub(super) struct Driver<T: Streamable, Owned> {
    pub span: Span,
    pub limit: usize,
    pub lookahead: usize,
    /// How the input ended. An error is reported only when something depends on what did not come.
    pub ending: Option<Result<(), Error<T>>>,
    /// Where the input was flushed. The scan treats the first as the end until it gets there.
    pub flushes: VecDeque<usize>,
    /// Where the next match starts.
    pub offset: usize,
    /// Where the last item ended, or a later flush was reached.
    pub item_end: usize,
    pub stage: Stage,
    /// How much of the buffer the direct scanner may see. It is zero while a stage is under way or an
    /// item waits, and whatever changes the buffer, the flushes or the limit makes it zero.
    pub direct_len: usize,
    /// The direct scanner read up to this offset and then gave up. Trying it again after each skip
    /// before there would take quadratic time. What a token reads in vain is left to the guard.
    pub exact_until: usize,
    pub restart: Option<Restart<T>>,
    /// The items of a match that gave several, and the stream's own errors.
    pub waiting: VecDeque<Waiting<T, Owned>>,
    pub engine: Engine<T::__StreamStore>,
    /// `None` only while a callback has them.
    pub extras: Option<T::State>,
    pub status: T::__StreamStatus,
    pub lines: LineCounter,
}

impl<T: Streamable, Owned> Driver<T, Owned> {
    pub fn new(extras: T::State) -> Self {
        Driver {
            span: 0..0,
            limit: DEFAULT_LIMIT,
            lookahead: 0,
            ending: None,
            flushes: VecDeque::new(),
            offset: 0,
            item_end: 0,
            stage: Stage::Idle,
            direct_len: 0,
            exact_until: 0,
            restart: None,
            waiting: VecDeque::new(),
            // The input has yet to come, and may start with a mark.
            engine: Engine::new(Extent::Whole, BYTE_ORDER_MARK),
            extras: Some(extras),
            status: Default::default(),
            lines: LineCounter::default(),
        }
    }

    pub fn tables() -> &'static Tables {
        <T::Token<'static>>::__tables()
    }

    pub fn condition(&self) -> u16 {
        self.status.condition(<T::Token<'static>>::__PREVIOUS_CLASSES)
    }

    /// Where the next item starts, unless it is skipped.
    pub fn item_start(&self) -> usize {
        item_start(&self.status, self.offset)
    }

    /// Where the scan must stop for now, and how the input ends there, if it does.
    pub fn end(&self, buffer: &Buffer<T::Text>) -> (usize, Option<&Result<(), Error<T>>>) {
        match self.flushes.front() {
            Some(&flush) => (flush, Some(&Ok(()))),
            None => (buffer.end(), self.ending.as_ref()),
        }
    }

    /// The buffer's bytes up to `end`, as an input that may go on.
    pub fn input(buffer: &Buffer<T::Text>, end: usize) -> Input<'_> {
        let (origin, heeds_mark) = (buffer.origin(), Self::tables().heeds_mark);
        let bytes: &[u8] = &buffer.source().as_ref()[..end - origin];
        Input { bytes, origin, complete: false, heeds_mark }
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.stage, Stage::TooLong { .. } | Stage::Done)
    }

    /// Makes the item over `span` the current one.
    #[inline]
    pub fn enter(&mut self, span: Span) {
        (self.item_end, self.span) = (span.end, span);
        if size_of::<T::Modes>() > 0 {
            self.restart = None;
        }
    }

    /// Makes the span empty, so that the last item's text need not be kept while more is awaited.
    pub fn clear_span(&mut self) {
        self.span = self.item_start()..self.item_start();
    }

    /// Where the bytes after the last item start, unless more than the limit has been skipped since.
    pub fn unread_from(&self) -> usize {
        let skipped: usize = self.span.start.saturating_sub(self.item_end);
        if skipped > self.limit { self.span.start } else { self.item_end }
    }

    /// Drops the input that is no longer needed, counting its lines first, and adds `bytes`.
    pub fn refill(&mut self, buffer: &mut Buffer<T::Text>, bytes: &[u8]) {
        let needed: usize = self.span.start.min(self.unread_from()).min(self.item_start());
        if let Some(cut) = buffer.cut_before(needed) {
            let (input, mut counted) = (Self::input(buffer, buffer.end()), None);
            let earlier = self.restart.as_mut().map(|restart| &mut restart.lines);
            for lines in earlier.into_iter().chain([&mut self.lines]).filter(|at| at.offset < cut) {
                *lines = *counted.get_or_insert_with(|| {
                    lines.move_to(cut, input, T::Text::TEXT);
                    *lines
                });
            }
            buffer.discard_before(cut);
        }
        let is_counted: bool = buffer.append(bytes);
        self.direct_len = 0;
        if buffer.is_malformed() {
            self.finish(buffer);
        } else if !is_counted {
            self.ending = Some(Err(StreamError::InputTooLong { offset: buffer.arrived() }));
        }
    }

    /// Ends the input. Bytes that are no character by then will never be one.
    pub fn finish(&mut self, buffer: &Buffer<T::Text>) {
        self.ending.get_or_insert(match buffer.end() {
            offset if offset < buffer.arrived() => Err(StreamError::InvalidUtf8 { offset }),
            _ => Ok(()),
        });
    }
}
