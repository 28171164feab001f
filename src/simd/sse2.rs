//! The baseline vector of x86-64.

#![expect(unsafe_code)]

use core::arch::x86_64::*;

use super::mask::Mask;

#[derive(Clone, Copy)]
pub(crate) struct Bytes16(__m128i);

impl Bytes16 {
    pub const IS_NATIVE: bool = true;

    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: SSE2 is enabled for the whole build, and the load reads exactly `bytes`.
        Bytes16(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        // SAFETY: SSE2 is enabled for the whole build.
        Bytes16(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    pub fn add(self, other: Self) -> Self {
        // SAFETY: likewise.
        Bytes16(unsafe { _mm_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: likewise.
        Bytes16(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        // SAFETY: likewise.
        Bytes16(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    /// Compares the lanes as signed numbers.
    #[inline(always)]
    pub fn exceeds(self, other: Self) -> Self {
        // SAFETY: likewise.
        Bytes16(unsafe { _mm_cmpgt_epi8(self.0, other.0) })
    }

    /// The lanes must come from comparisons.
    #[inline(always)]
    pub fn mask(self) -> Mask<1> {
        // SAFETY: likewise.
        Mask(unsafe { _mm_movemask_epi8(self.0) as u32 as u64 })
    }
}
