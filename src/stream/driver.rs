//! The state of a scan over a buffer that grows at its end and is cut at its start.
//!
//! All offsets count from the start of the whole input.

use alloc::collections::VecDeque;

use super::buffer::Buffer;
use super::error::StreamError;
use crate::engine::{Engine, Extent, Match, Walk};
use crate::position::LineCounter;
use crate::scanner::{MaybeStatus, Mode, Stack, item_start};
use crate::source::sealed::Source as _;
use crate::source::{BYTE_ORDER_MARK, Input};
use crate::tables::Tables;
use crate::{Lexer, Position, Span, Streamable};

const DEFAULT_LIMIT: usize = 4 << 20;

/// Skipped text after the last item is kept for `unread` and `set_mode`, but memory is bounded, so
/// only this much.
const MOST_SKIPPED: usize = 64 << 10;

pub(super) type Error<T> = StreamError<<T as Streamable>::Failure>;
pub(super) type Item<'a, T> = Result<<T as Streamable>::Token<'a>, Error<T>>;

/// Takes the items of a match whose callback emitted tokens, for the caller to yield in turn.
pub(super) type Enqueue<'q, 'a, T> = &'q mut dyn FnMut(Item<'a, T>, Span);

/// What the driver has come to.
pub(super) enum Polled<'a, T: Streamable> {
    /// The driver's span is the item's.
    Item(Item<'a, T>),
    /// A match gave several items, which have gone to the caller's queue.
    Queued,
    NeedsInput,
    Done,
}

/// Why there will be no more input.
pub(super) enum Ending {
    Clean,
    InvalidUtf8,
    #[cfg(feature = "std")]
    /// It is only ever handed to the user, and must not take an auto trait from a feed.
    Failed(core::panic::AssertUnwindSafe<std::io::Error>),
}

/// How far the next match has got.
pub(super) enum Stage {
    Idle,
    /// The exact scanner has read all that there is.
    Walking(Walk),
    /// The match is known, and its callback may have to wait for the lookahead.
    Matched(Match),
    /// A callback has asked for more than it may see. Its lookahead was perhaps cut short.
    Overreached {
        is_cut_short: bool,
    },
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

pub(super) struct Driver<T: Streamable> {
    pub span: Span,
    pub limit: usize,
    pub lookahead: usize,
    pub ending: Option<Ending>,
    /// Where the input was flushed. The scan treats the first as the end until it gets there.
    pub flushes: VecDeque<usize>,
    /// Where the next match starts.
    pub offset: usize,
    /// Where the last item ended, or a later flush was reached.
    pub item_end: usize,
    pub stage: Stage,
    /// A plain token that ends before this needs no other check. It is zero unless the last step
    /// gave an item and left nothing in the caller's queue.
    pub plain_until: usize,
    pub restart: Option<Restart<T>>,
    pub engine: Engine<T::__StreamStore>,
    /// The engine that callbacks get, kept so that its box is made once.
    pub callback_engine: Option<Engine<T::__StreamStore>>,
    /// `None` only while a callback has them.
    pub extras: Option<T::State>,
    pub status: T::__StreamStatus,
    pub lines: LineCounter,
}

impl<T: Streamable> Driver<T> {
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
            plain_until: 0,
            restart: None,
            // The input has yet to come, and may start with a mark.
            engine: Engine::new(Extent::Whole, BYTE_ORDER_MARK),
            callback_engine: None,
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

    /// Where the scan must stop for now, and why no more input will come there, if none will.
    #[inline]
    pub fn end(&self, buffer: &Buffer<T::Text>) -> (usize, Option<&Ending>) {
        match self.flushes.front() {
            Some(&flush) => (flush, Some(&Ending::Clean)),
            None => (buffer.end(), self.ending.as_ref()),
        }
    }

    /// The buffer's bytes up to `end`, as an input that may go on.
    #[inline]
    pub fn input(buffer: &Buffer<T::Text>, end: usize) -> Input<'_> {
        let (origin, heeds_mark) = (buffer.origin(), Self::tables().heeds_mark);
        let bytes: &[u8] = &buffer.source().as_ref()[..end - origin];
        Input { bytes, origin, complete: false, heeds_mark }
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.stage, Stage::TooLong { .. } | Stage::Done)
    }

    /// Makes the item over `span` the current one.
    pub fn enter(&mut self, span: Span) {
        (self.item_end, self.span, self.restart) = (span.end, span, None);
    }

    /// Makes the span empty, so that the last item's text need not be kept while more is awaited.
    pub fn clear_span(&mut self) {
        self.span = self.item_start()..self.item_start();
    }

    /// Where the bytes after the last item start, unless too much has been skipped since.
    pub fn unread_from(&self) -> usize {
        let skipped: usize = self.span.start.saturating_sub(self.item_end);
        if skipped > MOST_SKIPPED { self.span.start } else { self.item_end }
    }

    /// Drops the input that is no longer needed, and counts its lines first.
    pub fn discard(&mut self, buffer: &mut Buffer<T::Text>) {
        let needed: usize = self.span.start.min(self.unread_from()).min(self.item_start());
        let Some(cut) = buffer.cut_before(needed) else { return };
        let (input, mut counted) = (Self::input(buffer, buffer.end()), None);
        let earlier = self.restart.as_mut().map(|restart| &mut restart.lines);
        for lines in [&mut self.lines].into_iter().chain(earlier).filter(|lines| lines.offset < cut)
        {
            *lines = *counted.get_or_insert_with(|| {
                lines.move_to(cut, input, T::Text::TEXT);
                *lines
            });
        }
        buffer.discard_before(cut);
    }

    /// Takes note of what was added to the buffer.
    pub fn check(&mut self, buffer: &Buffer<T::Text>) {
        // The path for plain tokens would look past a flush.
        self.plain_until = 0;
        if buffer.is_malformed() {
            self.ending = Some(Ending::InvalidUtf8);
        }
    }

    pub fn finish(&mut self, buffer: &Buffer<T::Text>) {
        let is_whole: bool = buffer.end() == buffer.arrived();
        self.ending.get_or_insert(if is_whole { Ending::Clean } else { Ending::InvalidUtf8 });
    }

    /// The error for an input that did not end cleanly. It is reported only when something depends
    /// on the input that did not come.
    pub fn take_failure(&mut self, buffer: &Buffer<T::Text>) -> Error<T> {
        match self.ending.replace(Ending::InvalidUtf8) {
            #[cfg(feature = "std")]
            Some(Ending::Failed(error)) => {
                StreamError::Io { offset: buffer.arrived(), error: error.0 }
            }
            _ => StreamError::InvalidUtf8 { offset: buffer.end() },
        }
    }

    pub fn slice<'a>(&self, buffer: &'a Buffer<T::Text>) -> &'a T::Text {
        buffer.source().part(self.span.start - buffer.origin()..self.span.end - buffer.origin())
    }

    pub fn position(&mut self, buffer: &Buffer<T::Text>) -> Position {
        let (input, start) = (Self::input(buffer, buffer.end()), self.span.start);
        // Whether a CR at the very end ends a line is not known yet, so the counter stays before it.
        if start == buffer.end() && input.bytes.ends_with(b"\r") && self.lines.offset < start {
            self.lines.move_to(start - 1, input, T::Text::TEXT);
            return self.lines.clone().move_to(start, input, T::Text::TEXT);
        }
        self.lines.move_to(start, input, T::Text::TEXT)
    }

    pub fn mode(&self) -> T::Modes {
        T::Modes::__from_index(self.status.mode())
    }

    pub fn mode_opened_at(&self) -> Option<usize> {
        self.status.get()?.modes.opened_at()
    }

    pub fn extras(&self) -> &T::State {
        self.extras.as_ref().expect("only a running callback has the extras")
    }

    pub fn extras_mut(&mut self) -> &mut T::State {
        self.extras.as_mut().expect("only a running callback has the extras")
    }
}
