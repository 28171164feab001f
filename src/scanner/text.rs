//! The scanner's methods that see the input or move in it.
//!
//! On a stream, `source` is only the part in memory and a callback may see less still. Each method
//! tests one byte for that, and leaves the rest to a function of its own.

use super::status::MaybeStatus;
use super::value::Scanner;
use crate::engine::{Engine, Extent, GuardStore, Window};
use crate::source::Input;
use crate::source::sealed::Source as _;
use crate::{Lexer, Position, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The text of the current token or error.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.part(self.start..self.end)
    }

    /// All the input after the current token.
    ///
    /// A [stream](crate::Stream#callbacks) does not have it; use [`upcoming`](Self::upcoming).
    #[inline(always)]
    pub fn remainder(&self) -> &'s T::Source {
        if self.is_confined() {
            self.upcoming_in_window(usize::MAX)
        } else {
            self.note_read(usize::MAX, false);
            self.source.rest(self.end)
        }
    }

    /// The input after the current token, cut at a character boundary to at most `len` bytes.
    #[inline]
    pub fn upcoming(&self, len: usize) -> &'s T::Source {
        if self.is_confined() {
            return self.upcoming_in_window(len);
        }
        self.note_read(self.end.saturating_add(len), false);
        self.source.part(self.end..self.source.floor(self.end.saturating_add(len)))
    }

    #[cold]
    fn upcoming_in_window(&self, len: usize) -> &'s T::Source {
        let (end, origin) = (self.end.saturating_add(len), self.origin());
        let end = if self.reach(end) { end } else { self.end };
        self.source.part(self.end - origin..self.source.floor(end - origin))
    }

    /// The whole input. A [stream](crate::Stream#callbacks) does not have it.
    pub fn source(&self) -> &'s T::Source {
        self.request_whole_input();
        self.note_read(usize::MAX, true);
        self.source
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that would end past the input or inside a character. The scanner is then unchanged. On a
    /// stream, also if a callback loops on a `bump` that is beyond the lookahead.
    #[inline(always)]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.end.wrapping_add(len);
        if self.is_confined() || end < len || !self.source.is_boundary(end) {
            return self.bump_with_care(len);
        }
        self.queue.unpeek();
        self.end = end;
    }

    #[cold]
    #[track_caller]
    fn bump_with_care(&mut self, len: usize) {
        let end = self.end.saturating_add(len);
        if self.reach(end) {
            assert!(
                self.source.is_boundary(end - self.origin()),
                "bump({len}) would end past the input or inside a character"
            );
            self.queue.unpeek();
            self.end = end;
        } else if let Some(window) = self.engine.store.window_mut() {
            window.refuse_bump();
        }
    }

    /// Shortens the current token by `len` bytes, which are scanned again. Like [`bump`](Self::bump),
    /// it drops an item that was peeked.
    ///
    /// # Panics
    ///
    /// If that would empty the token or split a character. The scanner is then unchanged. A
    /// callback that skips must also keep some of its own match, whatever `more` kept before it.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, len: usize) {
        let fits = len == 0 || len < self.end - self.start;
        assert!(
            fits && self.source.is_boundary(self.end - len - self.origin()),
            "give_back({len}) would empty the token or split a character"
        );
        self.queue.unpeek();
        self.note_read(self.end, false);
        self.end -= len;
    }

    /// Goes on from `offset`, in the current mode, with an empty span there. Tokens that were
    /// peeked or are still queued from an earlier match are dropped.
    ///
    /// # Panics
    ///
    /// If `offset` is past the input or inside a character. The scanner is then unchanged.
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        // A stream still has the current token, and its lookahead.
        if !(if offset < self.start { self.request_whole_input() } else { self.reach(offset) }) {
            return;
        }
        assert!(
            self.source.is_boundary(offset - self.origin()),
            "seek({offset}) is past the input or inside a character"
        );
        self.note_read(usize::MAX, true);
        self.queue.forget();
        (self.start, self.end) = (offset, offset);
        super::kept::take_kept(&mut self.status, offset);
        if let Some(status) = self.status.get_mut() {
            status.eofs_passed = 0;
        }
    }

    /// The line and column where the current token starts.
    ///
    /// Nothing is counted until this is called. A call takes time in the distance from the offset
    /// of the call before, and going back over a line break adds the length of one line. So calling
    /// it at every token takes linear time overall. To jump about, use a
    /// [`LineIndex`](crate::LineIndex).
    // With `&self`, a callback's call would go to `Iterator::position`.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.note_read(0, true);
        self.lines.move_to(self.start, self.input(), T::Source::TEXT)
    }

    #[inline(always)]
    pub(crate) fn part(&self, span: Span) -> &'s T::Source {
        if self.is_confined() { self.part_in_window(span) } else { self.source.part(span) }
    }

    #[cold]
    fn part_in_window(&self, span: Span) -> &'s T::Source {
        let origin = self.origin();
        self.source.part(span.start - origin..span.end - origin)
    }

    pub(crate) fn input(&self) -> Input<'s> {
        let heeds_mark = self.engine.extent != Extent::Piece && T::__tables().heeds_mark;
        Input { bytes: self.source.as_ref(), origin: self.origin(), complete: true, heeds_mark }
    }

    /// Whether the whole input may be used. On a stream it may not, and the request is recorded, so
    /// that the callback ends in `BeyondLookahead`.
    pub(crate) fn request_whole_input(&self) -> bool {
        self.engine.window().map(Window::refuse).is_none()
    }

    /// Tells a document that a callback depends on the text up to `offset`, and whether also on its
    /// own place or on the text before it. Text up to the scanner's final end needs no note.
    #[inline(always)]
    pub(super) fn note_read(&self, offset: usize, is_placed: bool) {
        #[cold]
        #[inline(never)]
        fn note<S: GuardStore>(engine: &Engine<S>, offset: usize, is_placed: bool) {
            engine.watch().inspect(|watch| watch.note(offset, is_placed));
        }
        if cfg!(feature = "alloc") && T::__IS_WATCHED && self.engine.extent == Extent::Watched {
            note(&self.engine, offset, is_placed);
        }
    }

    fn is_confined(&self) -> bool {
        cfg!(feature = "alloc") && self.engine.extent == Extent::Window
    }

    /// The offset of `source` in the whole input.
    fn origin(&self) -> usize {
        self.engine.window().map_or(0, |window| window.origin)
    }

    /// Whether the input up to `offset` may be used.
    fn reach(&self, offset: usize) -> bool {
        self.engine.window().is_none_or(|window| window.reach(offset))
    }
}
