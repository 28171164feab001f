//! The part of a stream that is in memory.
//!
//! Invariant: `text` and `bytes` both start at `origin`, and the longer of them has all the input.
//! A byte lexer uses only `bytes`. For a text lexer, `text` is all that is valid UTF-8, and `bytes`
//! catches up only when a push may leave something over: the start of a character, or what was
//! never text. That is kept, since a protocol may go on in another form.

use alloc::{string::String, vec::Vec};
use core::marker::PhantomData;

use crate::source::is_continuation;
use crate::{Source, Span};

/// Bytes kept before the first that is needed: enough for assertions to see the last character,
/// and for nothing to be mistaken for the start of the input.
const CONTEXT: usize = 8;

/// Where the input must end for offsets to fit a `usize`, with a little to spare for sums.
const LONGEST_INPUT: usize = usize::MAX - (1 << 12);

/// The fewest bytes that are worth cutting off. Small pushes then have their lines counted in bulk.
const FEWEST_CUT: usize = 256;

pub(super) struct Buffer<S: ?Sized> {
    text: String,
    bytes: Vec<u8>,
    is_malformed: bool,
    /// The offset of the first byte in the whole input.
    origin: usize,
    source: PhantomData<fn(&S)>,
}

impl<S: Source + ?Sized> Buffer<S> {
    pub fn new() -> Self {
        let (text, bytes) = Default::default();
        Buffer { text, bytes, is_malformed: false, origin: 0, source: PhantomData }
    }

    /// All that can be scanned.
    pub fn source(&self) -> &S {
        S::choose(&self.text, &self.bytes)
    }

    pub fn part(&self, span: Span) -> &S {
        self.source().part(span.start - self.origin..span.end - self.origin)
    }

    pub fn origin(&self) -> usize {
        self.origin
    }

    /// The offset after the last byte that can be scanned.
    pub fn end(&self) -> usize {
        self.origin + self.source().as_ref().len()
    }

    /// The last offset at or before `offset` that is in the source and between two characters.
    pub fn floor(&self, offset: usize) -> usize {
        self.origin + self.source().floor(offset.saturating_sub(self.origin))
    }

    /// How much of the input has arrived, be it text or not.
    pub fn arrived(&self) -> usize {
        self.origin + self.text.len().max(self.bytes.len())
    }

    /// All that has arrived from `offset` on, be it text or not.
    pub fn bytes_from(&self, offset: usize) -> &[u8] {
        let is_text: bool = self.text.len() > self.bytes.len();
        &(if is_text { self.text.as_bytes() } else { &self.bytes })[offset - self.origin..]
    }

    /// Whether the bytes after `end` can never become text.
    pub fn is_malformed(&self) -> bool {
        self.is_malformed
    }

    pub fn copy(&self) -> Self {
        Buffer { text: self.text.clone(), bytes: self.bytes.clone(), ..*self }
    }

    /// Adds as much of `new` as offsets can count, and tells whether that is all.
    pub fn append(&mut self, new: &[u8]) -> bool {
        let room: usize = LONGEST_INPUT - self.arrived();
        self.extend(&new[..new.len().min(room)]);
        new.len() <= room
    }

    fn extend(&mut self, new: &[u8]) {
        if S::TEXT
            && self.bytes.len() <= self.text.len()
            && new.last().is_none_or(u8::is_ascii)
            && let Ok(text) = str::from_utf8(new)
        {
            return self.text.push_str(text);
        }
        self.bytes.extend(self.text.as_bytes().get(self.bytes.len()..).unwrap_or_default());
        self.bytes.extend_from_slice(new);
        if S::TEXT && !self.is_malformed {
            // The last character may be cut. Taking it apart spares checking the others twice.
            let new: &[u8] = &self.bytes[self.text.len()..];
            let last: usize = new.iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(0);
            self.text.push_str(str::from_utf8(&new[..last]).unwrap_or_default());
            let rest: &[u8] = &self.bytes[self.text.len()..];
            self.is_malformed =
                str::from_utf8(rest).is_err_and(|error| error.error_len().is_some());
            self.text.push_str(rest.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
        }
    }

    /// Where to cut so that nothing from `needed` on is lost. Cutting only when half of the bytes
    /// go keeps the copying linear.
    pub fn cut_before(&self, needed: usize) -> Option<usize> {
        let cut: usize = needed.saturating_sub(CONTEXT);
        let len: usize = cut.saturating_sub(self.origin);
        (len >= FEWEST_CUT && len >= self.arrived() - cut).then(|| self.floor(cut))
    }

    pub fn discard_before(&mut self, cut: usize) {
        let len: usize = cut - self.origin;
        self.text.drain(..len.min(self.text.len()));
        self.bytes.drain(..len.min(self.bytes.len()));
        self.origin = cut;
    }
}
