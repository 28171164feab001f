//! The part of a stream that is in memory.

use std::io::{self, Read};
use std::string::String;
use std::vec::Vec;

use crate::Source;
use crate::source::Input;

/// Bytes asked for in one read.
const READ: usize = 64 << 10;

/// Bytes kept before the first that is needed: enough for assertions to see the last character,
/// and for nothing to be mistaken for the start of the input.
const CONTEXT: usize = 8;

pub trait Buffer<S: ?Sized>: Default {
    fn source(&self) -> &S;

    /// Takes the valid prefix of `bytes`. Returns its length, and whether what follows is invalid
    /// rather than unfinished.
    fn append(&mut self, bytes: &[u8]) -> (usize, bool);

    fn discard(&mut self, len: usize);
}

impl Buffer<str> for String {
    #[inline]
    fn source(&self) -> &str {
        self
    }

    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        match str::from_utf8(bytes) {
            Ok(text) => {
                self.push_str(text);
                (text.len(), false)
            }
            Err(error) => {
                (self.append(&bytes[..error.valid_up_to()]).0, error.error_len().is_some())
            }
        }
    }

    fn discard(&mut self, len: usize) {
        self.drain(..len);
    }
}

impl Buffer<[u8]> for Vec<u8> {
    #[inline]
    fn source(&self) -> &[u8] {
        self
    }

    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        self.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn discard(&mut self, len: usize) {
        self.drain(..len);
    }
}

/// Why there will be no more input.
pub(super) enum Ending {
    Clean,
    InvalidUtf8,
    Failed(io::Error),
}

pub(super) struct Reader<S: Source + ?Sized, R> {
    inner: R,
    buffer: S::Buffer,
    /// The offset of the buffer in the whole input.
    pub origin: usize,
    /// Room for one read. It starts with the `unfinished` bytes of a character.
    scratch: Vec<u8>,
    unfinished: usize,
    pub ending: Option<Ending>,
}

impl<S: Source + ?Sized, R> Reader<S, R> {
    pub fn new(inner: R) -> Self {
        Reader {
            inner,
            buffer: S::Buffer::default(),
            origin: 0,
            scratch: Vec::new(),
            unfinished: 0,
            ending: None,
        }
    }

    #[inline]
    pub fn source(&self) -> &S {
        self.buffer.source()
    }

    /// The offset after the last byte in memory.
    #[inline]
    pub fn end(&self) -> usize {
        self.origin + self.source().as_ref().len()
    }

    /// The input in memory, cut at a character boundary to end at or before `end`. No token can
    /// hold invalid UTF-8, so the input is complete before it.
    #[inline]
    pub fn input(&self, end: usize) -> Input<'_> {
        let bytes = &self.source().as_ref()[..self.source().floor(end - self.origin)];
        let ended = matches!(self.ending, Some(Ending::Clean | Ending::InvalidUtf8));
        Input { bytes, origin: self.origin, complete: ended && end > self.end() }
    }

    /// Where to cut the buffer when nothing before `needed` is. Cutting only when half of it goes
    /// keeps the copying linear.
    pub fn cut_before(&self, needed: usize) -> Option<usize> {
        let len = self.source().floor((needed - self.origin).saturating_sub(CONTEXT));
        (len > 0 && 2 * len >= self.end() - self.origin).then_some(self.origin + len)
    }

    pub fn discard_before(&mut self, offset: usize) {
        self.buffer.discard(offset - self.origin);
        self.origin = offset;
    }

    /// Reads once. That may add nothing but part of a character.
    pub fn read(&mut self)
    where
        R: Read,
    {
        self.scratch.resize(READ, 0);
        // Offsets are `usize`, and a little room is left for sums of them.
        if self.end() > usize::MAX - 2 * READ {
            self.ending = Some(Ending::Failed(io::ErrorKind::FileTooLarge.into()));
            return;
        }
        match self.inner.read(&mut self.scratch[self.unfinished..]) {
            Ok(0) if self.unfinished > 0 => self.ending = Some(Ending::InvalidUtf8),
            Ok(0) => self.ending = Some(Ending::Clean),
            Ok(len) => {
                let filled = self.unfinished + len;
                let (taken, invalid) = self.buffer.append(&self.scratch[..filled]);
                self.scratch.copy_within(taken..filled, 0);
                self.unfinished = filled - taken;
                self.ending = invalid.then_some(Ending::InvalidUtf8);
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => self.ending = Some(Ending::Failed(error)),
        }
    }
}
