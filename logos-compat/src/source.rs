//! What a lexer reads, and ways to read parts of it.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Text or bytes: `str`, `[u8]`, or anything that dereferences to one of them. The trait is sealed,
/// and a lexer's own source is always `str` or `[u8]`.
#[expect(clippy::len_without_is_empty, reason = "logos has no such method")]
pub trait Source: sealed::TextOrBytes {
    /// `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    #[inline]
    fn len(&self) -> usize {
        self.__bytes().len()
    }

    /// The byte, or the array of bytes, at `offset`; `None` if the source ends too soon.
    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.__bytes().get(offset..)?.get(..C::SIZE)?)
    }

    /// The part in `range`; `None` if that is out of bounds or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must accept the range.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    #[expect(unsafe_code, reason = "the signature is that of logos; the body is checked")]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range is within the source")
    }

    /// The part in `range`. It panics where [`slice`](Self::slice) gives `None`.
    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range is within the source")
    }

    /// The first offset, from `index` on, that is not inside a character.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index.max(self.len()))
    }

    /// Whether `index` is at most the length, and not inside a character.
    fn is_boundary(&self, index: usize) -> bool;

    /// All of it, with no check.
    #[doc(hidden)]
    fn __whole(&self) -> Self::Slice<'_> {
        self.slice(0..self.len()).expect("a source is a slice of itself")
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline(always)]
    fn __whole(&self) -> &str {
        self
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }

    #[inline(always)]
    fn __whole(&self) -> &[u8] {
        self
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        P::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can give: `u8`, `&[u8; N]`, or a type of your own.
///
/// Implement `from_slice` or `from_ptr`; by default each calls the other. With the feature
/// `forbid_unsafe` there is only `from_slice`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The length in bytes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, if there are enough of them.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk at the start of `bytes`, if there are enough of them.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    #[expect(unsafe_code)]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        // SAFETY: there are `SIZE` bytes, and they are borrowed for `'source`.
        (bytes.len() >= Self::SIZE).then(|| unsafe { Self::from_ptr(bytes.as_ptr()) })
    }

    /// The chunk at `pointer`.
    ///
    /// # Safety
    ///
    /// `pointer` must lead to [`SIZE`](Self::SIZE) bytes that stay as they are for `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    #[expect(unsafe_code)]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller vouches for these bytes.
        let bytes = unsafe { core::slice::from_raw_parts(pointer, Self::SIZE) };
        Self::from_slice(bytes).expect("the slice has the chunk's size")
    }
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

mod sealed {
    use super::Deref;

    #[diagnostic::on_unimplemented(
        message = "maxmunch-logos cannot lex a `Source` of your own, such as `{Self}`",
        note = "pass the lexer the `str` or `[u8]` that it holds"
    )]
    pub trait TextOrBytes {
        fn __bytes(&self) -> &[u8];
    }

    #[diagnostic::do_not_recommend]
    impl TextOrBytes for str {
        #[inline]
        fn __bytes(&self) -> &[u8] {
            self.as_bytes()
        }
    }

    #[diagnostic::do_not_recommend]
    impl TextOrBytes for [u8] {
        #[inline]
        fn __bytes(&self) -> &[u8] {
            self
        }
    }

    #[diagnostic::do_not_recommend]
    impl<P: Deref<Target: TextOrBytes>> TextOrBytes for P {
        #[inline]
        fn __bytes(&self) -> &[u8] {
            P::Target::__bytes(self)
        }
    }
}
