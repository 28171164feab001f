//! The scanner's methods that see the input or move in it.
//!
//! On a stream, `source` is only the part in memory and a callback may see less still. A document must
//! know what was read. Each method tests one byte for both, and leaves the rest to the `ReadRecord`.

use super::scanner::Scanner;
use super::status::MaybeStatus;
#[cfg(feature = "alloc")]
use crate::engine::GuardStore;
use crate::engine::{ALL_AHEAD, ALL_INPUT, Extent, ReadRecord};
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
        if self.engine.has_record() {
            self.upcoming_on_record(ALL_AHEAD)
        } else {
            self.source.rest(self.end)
        }
    }

    /// The input after the current token, cut at a character boundary to at most `len` bytes.
    #[inline]
    pub fn upcoming(&self, len: usize) -> &'s T::Source {
        if self.engine.has_record() {
            return self.upcoming_on_record(len);
        }
        self.source.part(self.end..self.source.floor(self.end.saturating_add(len)))
    }

    #[cold]
    fn upcoming_on_record(&self, len: usize) -> &'s T::Source {
        let (end, origin) = (self.end.saturating_add(len).min(ALL_AHEAD), self.origin());
        let end = if self.request(end) { end } else { self.end };
        self.source.part(self.end - origin..self.source.floor(end - origin))
    }

    /// The whole input. A [stream](crate::Stream#callbacks) does not have it.
    pub fn source(&self) -> &'s T::Source {
        self.request_whole_input();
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
        // A document knows of the text up to the scanner's final end.
        if self.engine.is_in_buffer() || end < len || !self.source.is_boundary(end) {
            return self.bump_with_care(len);
        }
        self.queue.unpeek();
        self.end = end;
    }

    #[cold]
    #[track_caller]
    fn bump_with_care(&mut self, len: usize) {
        let end = self.end.saturating_add(len).min(ALL_AHEAD);
        if self.request(end) {
            assert!(
                self.source.is_boundary(end - self.origin()),
                "bump({len}) would end past the input or inside a character"
            );
            self.queue.unpeek();
            self.end = end;
        } else {
            #[cfg(feature = "alloc")]
            self.engine.store.record_mut().note_refused_bump();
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
        self.note_reach(self.end);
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
        let is_near: bool = self.engine.is_in_buffer() && offset >= self.start;
        if !self.request(if is_near { offset.min(ALL_AHEAD) } else { ALL_INPUT }) {
            return;
        }
        assert!(
            self.source.is_boundary(offset - self.origin()),
            "seek({offset}) is past the input or inside a character"
        );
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
        self.note_offsets();
        self.lines.move_to(self.start, self.input(), T::Source::TEXT)
    }

    #[inline(always)]
    pub(crate) fn part(&self, span: Span) -> &'s T::Source {
        let Span { mut start, mut end } = span;
        if let Some(record) = self.engine.record() {
            (start, end) = (start - record.origin, end - record.origin);
        }
        self.source.part(start..end)
    }

    pub(crate) fn input(&self) -> Input<'s> {
        let heeds_mark = self.engine.extent != Extent::Resumed && T::__tables().heeds_mark;
        Input { bytes: self.source.as_ref(), origin: self.origin(), complete: true, heeds_mark }
    }

    /// The offset of `source` in the whole input.
    fn origin(&self) -> usize {
        self.engine.record().map_or(0, |record| record.origin)
    }

    /// Whether the input up to `offset` may be used. On a stream, a refusal ends the callback in
    /// `BeyondLookahead`.
    #[inline]
    fn request(&self, offset: usize) -> bool {
        self.engine.record().is_none_or(|record| record.request(offset))
    }

    pub(crate) fn request_whole_input(&self) -> bool {
        self.request(ALL_INPUT)
    }

    /// Whether the scanner may leave its token to scan another, as it may anywhere but on a stream.
    #[inline]
    pub(super) fn request_other_tokens(&self) -> bool {
        self.request(if self.engine.is_in_buffer() { ALL_INPUT } else { self.end })
    }

    /// The record, for the notes that only a document needs. Most lexers can be in none, and pay nothing.
    #[inline(always)]
    fn record_for_document(&self) -> Option<&ReadRecord> {
        if T::__MAY_BE_IN_DOCUMENT && self.engine.extent == Extent::Document {
            self.engine.record()
        } else {
            None
        }
    }

    /// Tells a document that a callback depends on the text up to `offset`.
    #[inline(always)]
    pub(super) fn note_reach(&self, offset: usize) {
        self.record_for_document().map(|record| record.request(offset));
    }

    /// Tells a document that a callback has seen an offset, or something else that all the text
    /// before it decides.
    #[inline(always)]
    pub(super) fn note_offsets(&self) {
        self.record_for_document().map(ReadRecord::note_offsets);
    }

    /// The same if `item` is an error, which may hold its span.
    #[inline(always)]
    pub(super) fn note_error(&self, item: &Result<T, T::Error>) {
        if item.is_err() {
            self.note_offsets();
        }
    }
}
