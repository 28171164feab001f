//! Byte shuffles on x86-64, 16 bytes at a time.

#![expect(unsafe_code)]

use core::arch::x86_64::*;

use super::traits::{Shuffle, Simd};

#[derive(Clone, Copy)]
pub(crate) struct Ssse3(());

impl Ssse3 {
    #[target_feature(enable = "ssse3")]
    #[inline]
    pub fn new() -> Self {
        Ssse3(())
    }
}

impl Simd for Ssse3 {
    type Bytes = __m128i;
    type Narrow = Self;
    const LEN: usize = 16;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn load(self, from: &[u8]) -> __m128i {
        // SAFETY: `self` proves the instructions, and the load reads exactly the slice.
        unsafe { _mm_loadu_si128(from[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u8], bytes: __m128i) {
        // SAFETY: likewise for the store.
        unsafe { _mm_storeu_si128(to[..16].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn store_words(self, to: &mut [u16], low: __m128i, high: __m128i) {
        let to: *mut __m128i = to[..16].as_mut_ptr().cast();
        // SAFETY: likewise, in two halves.
        unsafe {
            _mm_storeu_si128(to, _mm_unpacklo_epi8(low, high));
            _mm_storeu_si128(to.add(1), _mm_unpackhi_epi8(low, high));
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn add(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: likewise.
        unsafe { _mm_add_epi8(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: likewise.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn at_most(self, a: __m128i, b: __m128i) -> u32 {
        // SAFETY: likewise.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_min_epu8(a, b), a)) as u32 }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: __m128i) -> __m128i {
        // The shuffle gives zero where an index has its high bit, so carry into that from 16 up.
        // SAFETY: likewise.
        unsafe { _mm_shuffle_epi8(self.load(table), _mm_adds_epu8(indices, self.splat(0x70))) }
    }
}

impl Shuffle for Ssse3 {
    #[inline(always)]
    fn join(self, low: &[u8; 8], high: &[u8; 8]) -> __m128i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm_set_epi64x(i64::from_le_bytes(*high), i64::from_le_bytes(*low)) }
    }

    #[inline(always)]
    fn shuffle(self, bytes: __m128i, indices: __m128i) -> __m128i {
        // SAFETY: likewise.
        unsafe { _mm_shuffle_epi8(bytes, indices) }
    }
}
