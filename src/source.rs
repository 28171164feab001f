//! The two kinds of input.

use core::ops::Range;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// What a lexer reads: `str`, or `[u8]` under `#[lexer(utf8 = false)]`. The trait is sealed.
pub trait Source: sealed::Source + AsRef<[u8]> + 'static {}

impl Source for str {}
impl Source for [u8] {}

pub(crate) mod sealed {
    use super::{Range, is_continuation};

    #[cold]
    fn part_to_end(text: &str, range: Range<usize>) -> &str {
        &text[range]
    }

    pub trait Source {
        const TEXT: bool;

        fn part(&self, range: Range<usize>) -> &Self;

        /// From `offset` to the end.
        fn rest(&self, offset: usize) -> &Self;

        /// Whether `offset` is in range and between characters.
        fn is_boundary(&self, offset: usize) -> bool;

        fn text(&self) -> Option<&str>;

        /// The last boundary at or before `offset`.
        fn floor(&self, offset: usize) -> usize;

        /// Whichever of the two is of this type.
        fn choose<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;
    }

    impl Source for str {
        const TEXT: bool = true;

        // Indexing alone tests each end for zero and for the length, which takes twice the branches.
        // After these tests, the optimiser drops its own.
        #[inline(always)]
        fn part(&self, range: Range<usize>) -> &str {
            let starts_character = |offset: usize| !is_continuation(self.as_bytes()[offset]);
            if range.end < self.len()
                && range.start <= range.end
                && starts_character(range.start)
                && starts_character(range.end)
            {
                return &self[range];
            }
            part_to_end(self, range)
        }

        #[inline]
        fn rest(&self, offset: usize) -> &str {
            &self[offset..]
        }

        #[inline]
        fn is_boundary(&self, offset: usize) -> bool {
            self.as_bytes().get(offset).map_or(offset == self.len(), |&byte| !is_continuation(byte))
        }

        #[inline]
        fn text(&self) -> Option<&str> {
            Some(self)
        }

        #[inline]
        fn floor(&self, offset: usize) -> usize {
            let mut offset = offset.min(self.len());
            while !self.is_char_boundary(offset) {
                offset -= 1;
            }
            offset
        }

        fn choose<'a>(text: &'a str, _: &'a [u8]) -> &'a str {
            text
        }
    }

    impl Source for [u8] {
        const TEXT: bool = false;

        fn part(&self, range: Range<usize>) -> &[u8] {
            &self[range]
        }

        #[inline]
        fn rest(&self, offset: usize) -> &[u8] {
            &self[offset..]
        }

        #[inline]
        fn is_boundary(&self, offset: usize) -> bool {
            offset <= self.len()
        }

        #[inline]
        fn text(&self) -> Option<&str> {
            str::from_utf8(self).ok()
        }

        fn floor(&self, offset: usize) -> usize {
            offset.min(self.len())
        }

        fn choose<'a>(_: &'a str, bytes: &'a [u8]) -> &'a [u8] {
            bytes
        }
    }
}

/// The part of the input that is in memory. Offsets count from the start of the whole input.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub bytes: &'a [u8],
    /// The offset of `bytes[0]`. A stream keeps a few bytes before any offset still in use.
    pub origin: usize,
    /// Whether the input ends with `bytes`.
    pub complete: bool,
    /// Whether a byte-order mark at offset zero is one, and not a character like any other.
    pub heeds_mark: bool,
}

impl<'a> Input<'a> {
    pub fn whole(bytes: &'a [u8]) -> Self {
        Input { bytes, origin: 0, complete: true, heeds_mark: true }
    }

    /// The length of the leading byte-order mark, if there is one.
    #[inline]
    pub fn mark_len(&self) -> usize {
        if self.heeds_mark && self.origin == 0 && self.bytes.starts_with(BYTE_ORDER_MARK) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        }
    }
}

pub(crate) fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}
