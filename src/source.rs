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

        /// What a stream keeps its input in.
        #[cfg(feature = "std")]
        type Buffer: crate::stream::Buffer<Self>;

        fn part(&self, range: Range<usize>) -> &Self;

        /// Whether `offset` is in range and between characters.
        fn is_boundary(&self, offset: usize) -> bool;

        fn text(&self) -> Option<&str>;

        /// The last boundary at or before `offset`.
        fn floor(&self, offset: usize) -> usize;
    }

    impl Source for str {
        const TEXT: bool = true;

        #[cfg(feature = "std")]
        type Buffer = alloc::string::String;

        // Indexing tests each end for zero and for the length, and so takes twice the branches.
        #[inline(always)]
        #[expect(unsafe_code)]
        fn part(&self, range: Range<usize>) -> &str {
            let starts_character = |offset: usize| !is_continuation(self.as_bytes()[offset]);
            if range.end < self.len()
                && range.start <= range.end
                && starts_character(range.start)
                && starts_character(range.end)
            {
                // SAFETY: the range is in order and in bounds, and both ends start a character.
                return unsafe { self.get_unchecked(range) };
            }
            part_to_end(self, range)
        }

        #[inline]
        fn is_boundary(&self, offset: usize) -> bool {
            self.is_char_boundary(offset)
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
    }

    impl Source for [u8] {
        const TEXT: bool = false;

        #[cfg(feature = "std")]
        type Buffer = alloc::vec::Vec<u8>;

        #[inline(always)]
        fn part(&self, range: Range<usize>) -> &[u8] {
            &self[range]
        }

        #[inline]
        fn is_boundary(&self, offset: usize) -> bool {
            offset <= self.len()
        }

        #[inline]
        fn text(&self) -> Option<&str> {
            str::from_utf8(self).ok()
        }

        #[inline]
        fn floor(&self, offset: usize) -> usize {
            offset.min(self.len())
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
}

impl<'a> Input<'a> {
    pub fn whole(bytes: &'a [u8]) -> Self {
        Input { bytes, origin: 0, complete: true }
    }

    /// The length of the leading byte-order mark, if there is one.
    pub fn mark_len(&self) -> usize {
        if self.origin == 0 && self.bytes.starts_with(BYTE_ORDER_MARK) {
            BYTE_ORDER_MARK.len()
        } else {
            0
        }
    }
}

#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}
