//! The state of a scan over a buffer that grows at its end and is cut at its start.

mod matching;

use super::StreamError;
use super::buffer::Buffer;
use crate::engine::{Engine, Extent, Match, Walk};
use crate::position::LineCounter;
use crate::scanner::{MaybeStatus, Mode, ModeChange, Stack};
use crate::source::Input;
use crate::source::sealed::Source as _;
use crate::tables::Tables;
use crate::{Lexer, Position, Span, Streamable};

const DEFAULT_LIMIT: usize = 4 << 20;

/// Bytes kept before the first that is needed: enough for assertions to see the last character,
/// and for nothing to be mistaken for the start of the input.
const CONTEXT: usize = 8;

/// Skipped text after the last item counts as unread, but memory is bounded, so only this much.
const MOST_SKIPPED: usize = 64 << 10;

pub(super) type Item<'a, T> =
    Result<<T as Streamable>::Token<'a>, StreamError<<T as Streamable>::Failure>>;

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
    Failed(std::io::Error),
}

/// How far the next match has got.
enum Stage {
    Idle,
    Walking(Walk),
    /// It is known, and its callback is waiting for the lookahead.
    Matched(Match),
    Done,
}

/// Offsets here count from the start of the whole input.
pub(super) struct Driver<T: Streamable> {
    pub span: Span,
    limit: usize,
    pub lookahead: usize,
    pub ending: Option<Ending>,
    /// Where the next match starts.
    pub(super) offset: usize,
    /// Where the last item ended.
    pub(super) yielded: usize,
    stage: Stage,
    /// A fast scanner's match that ends before this needs no other check. It is zero while a match
    /// is under way, or the caller has items queued.
    fence: usize,
    pub(super) engine: Engine<T::__StreamStore>,
    /// `None` only while a callback has them.
    pub(super) extras: Option<T::State>,
    pub(super) status: T::__StreamStatus,
    pub(super) lines: LineCounter,
    /// The engine that callbacks get, kept so that its box is made once.
    pub(super) lent_engine: Option<Engine<T::__StreamStore>>,
}

impl<T: Streamable> Driver<T> {
    pub fn new(extras: T::State) -> Self {
        Driver {
            span: 0..0,
            limit: DEFAULT_LIMIT,
            lookahead: 0,
            ending: None,
            offset: 0,
            yielded: 0,
            stage: Stage::Idle,
            fence: 0,
            engine: Engine::new(Extent::Whole, &[]),
            extras: Some(extras),
            status: Default::default(),
            lines: LineCounter::default(),
            lent_engine: None,
        }
    }

    #[inline(always)]
    fn tables() -> &'static Tables {
        <T::Token<'static>>::__tables()
    }

    #[inline]
    fn condition(&self) -> u16 {
        self.status.condition(<T::Token<'static>>::__PREVIOUS_CLASSES)
    }

    /// Where the next item starts, unless it is skipped.
    #[inline(always)]
    pub fn anchor(&self) -> usize {
        self.status.item_start(self.offset)
    }

    /// No token can hold invalid UTF-8, so the input is complete before it.
    #[inline]
    fn input<'a>(&self, buffer: &'a Buffer<T::Text>) -> Input<'a> {
        Input {
            bytes: buffer.source().as_ref(),
            origin: buffer.origin(),
            complete: matches!(self.ending, Some(Ending::Clean | Ending::InvalidUtf8)),
            heeds_mark: Self::tables().heeds_mark,
        }
    }

    pub fn set_limit(&mut self, limit: usize) {
        (self.limit, self.fence) = (limit, 0);
    }

    pub fn is_done(&self) -> bool {
        matches!(self.stage, Stage::Done)
    }

    /// Drops the input that is no longer needed.
    pub fn make_room(&mut self, buffer: &mut Buffer<T::Text>) {
        let needed = self.span.start.min(self.unread_from());
        if let Some(cut) = buffer.cut_before(needed.saturating_sub(CONTEXT)) {
            if self.lines.offset < cut {
                self.lines.move_to(cut, self.input(buffer), T::Text::TEXT);
            }
            buffer.discard_before(cut);
        }
    }

    /// Takes note of what was added to the buffer.
    pub fn check(&mut self, buffer: &Buffer<T::Text>) {
        if buffer.is_malformed() {
            self.ending = Some(Ending::InvalidUtf8);
        }
    }

    pub fn finish(&mut self, buffer: &Buffer<T::Text>) {
        let is_whole = buffer.bytes_from(buffer.end()).is_empty();
        self.ending.get_or_insert(if is_whole { Ending::Clean } else { Ending::InvalidUtf8 });
    }

    /// Makes the span empty, so that the last item's text need not be kept while more is awaited.
    pub fn pause(&mut self) {
        self.span = self.anchor()..self.anchor();
    }

    /// Where the bytes after the last item start.
    pub fn unread_from(&self) -> usize {
        let anchor = self.anchor();
        if anchor.saturating_sub(self.yielded) > MOST_SKIPPED {
            anchor
        } else {
            self.yielded.min(anchor)
        }
    }

    pub fn slice<'a>(&self, buffer: &'a Buffer<T::Text>) -> &'a T::Text {
        buffer.source().part(self.span.start - buffer.origin()..self.span.end - buffer.origin())
    }

    pub fn position(&mut self, buffer: &Buffer<T::Text>) -> Position {
        let (input, start) = (self.input(buffer), self.span.start);
        // Whether a CR at the very end ends a line is not known yet, so the place stays before it.
        if start == buffer.end() && input.bytes.ends_with(b"\r") && self.lines.offset < start {
            self.lines.move_to(start - 1, input, T::Text::TEXT);
            return self.lines.clone().move_to(start, input, T::Text::TEXT);
        }
        self.lines.move_to(start, input, T::Text::TEXT)
    }

    pub fn mode(&self) -> T::Modes {
        T::Modes::__from_index(self.status.mode())
    }

    pub fn set_mode(&mut self, mode: T::Modes) {
        // A parser may set the mode before every poll, and the match under way must not start again.
        if mode.__index() == self.status.mode() {
            return;
        }
        if let Some(status) = self.status.get_mut() {
            let _cannot_fail = status.modes.change(ModeChange::Goto(mode.__index()), self.offset);
        }
        if !self.is_done() {
            self.stage = Stage::Idle;
        }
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
