//! Byte shuffles on x86-64, 32 bytes at a time.

#![expect(unsafe_code)]

use core::arch::x86_64::*;

use super::ssse3::Ssse3;
use super::traits::Simd;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(Ssse3);

impl Avx2 {
    #[target_feature(enable = "avx2")]
    #[inline]
    pub fn new() -> Self {
        Avx2(Ssse3::new())
    }
}

impl Simd for Avx2 {
    type Bytes = __m256i;
    type Narrow = Ssse3;
    const LEN: usize = 32;

    #[inline(always)]
    fn narrow(self) -> Ssse3 {
        self.0
    }

    #[inline(always)]
    fn load(self, from: &[u8]) -> __m256i {
        // SAFETY: `self` proves the instructions, and the load reads exactly the slice.
        unsafe { _mm256_loadu_si256(from[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u8], bytes: __m256i) {
        // SAFETY: likewise for the store.
        unsafe { _mm256_storeu_si256(to[..32].as_mut_ptr().cast(), bytes) }
    }

    #[inline(always)]
    fn store_words(self, to: &mut [u16], low: __m256i, high: __m256i) {
        let to: *mut __m256i = to[..32].as_mut_ptr().cast();
        // SAFETY: likewise, in two halves.
        unsafe {
            // Unpacking works within each half, so first swap the middle quarters.
            let low = _mm256_permute4x64_epi64::<0b11_01_10_00>(low);
            let high = _mm256_permute4x64_epi64::<0b11_01_10_00>(high);
            _mm256_storeu_si256(to, _mm256_unpacklo_epi8(low, high));
            _mm256_storeu_si256(to.add(1), _mm256_unpackhi_epi8(low, high));
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: likewise.
        unsafe { _mm256_add_epi8(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: likewise.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn at_most(self, a: __m256i, b: __m256i) -> u32 {
        // SAFETY: likewise.
        unsafe { _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_min_epu8(a, b), a)) as u32 }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: __m256i) -> __m256i {
        // The shuffle gives zero where an index has its high bit, so carry into that from 16 up.
        // SAFETY: likewise.
        unsafe {
            let table = _mm256_broadcastsi128_si256(self.0.load(table));
            _mm256_shuffle_epi8(table, _mm256_adds_epu8(indices, self.splat(0x70)))
        }
    }
}
