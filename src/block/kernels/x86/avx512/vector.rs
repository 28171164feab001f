//! Loads and stores of 512-bit vectors and their quarters, with bounds checked.

#![expect(unsafe_code)]

use core::arch::x86_64::*;

use crate::block::job::CHUNK;
use crate::block::plain::Plain;

#[target_feature(enable = "avx512f")]
#[inline]
pub(super) fn load<T: Plain>(from: &[T], index: usize) -> __m512i {
    let part = &from[index..index + CHUNK / size_of::<T>()];
    // SAFETY: `part` is 64 bytes long.
    unsafe { _mm512_loadu_si512(part.as_ptr().cast()) }
}

/// As `load`, with zeros past the end of `from`.
#[target_feature(enable = "avx512f")]
#[inline]
pub(super) fn load_padded(from: &[u8], index: usize) -> __m512i {
    #[cold]
    fn padded(rest: &[u8]) -> [u8; CHUNK] {
        core::array::from_fn(|index| rest.get(index).copied().unwrap_or(0))
    }
    match from.get(index..index + CHUNK) {
        Some(chunk) => load(chunk, 0),
        None => load(&padded(from.get(index..).unwrap_or_default()), 0),
    }
}

#[target_feature(enable = "avx512f")]
#[inline]
pub(super) fn store<T: Plain>(to: &mut [T], index: usize, vector: __m512i) {
    let part = &mut to[index..index + CHUNK / size_of::<T>()];
    // SAFETY: `part` is 64 bytes long, and any bytes make valid integers.
    unsafe { _mm512_storeu_si512(part.as_mut_ptr().cast(), vector) }
}

/// 16 bytes from each of four places, `stride` apart.
#[target_feature(enable = "avx512f")]
#[inline]
pub(super) fn load_quarters(from: &[u8], index: usize, stride: usize) -> __m512i {
    let quarter = |number: usize| {
        let part = &from[index + number * stride..][..16];
        // SAFETY: `part` is 16 bytes long.
        unsafe { _mm_loadu_si128(part.as_ptr().cast()) }
    };
    let vector = _mm512_inserti32x4(_mm512_castsi128_si512(quarter(0)), quarter(1), 1);
    _mm512_inserti32x4(_mm512_inserti32x4(vector, quarter(2), 2), quarter(3), 3)
}

#[target_feature(enable = "avx512f")]
#[inline]
pub(super) fn store_quarters(to: &mut [u8], index: usize, stride: usize, vector: __m512i) {
    let mut put = |number: usize, quarter: __m128i| {
        let part = &mut to[index + number * stride..][..16];
        // SAFETY: `part` is 16 bytes long.
        unsafe { _mm_storeu_si128(part.as_mut_ptr().cast(), quarter) }
    };
    put(0, _mm512_castsi512_si128(vector));
    put(1, _mm512_extracti32x4_epi32(vector, 1));
    put(2, _mm512_extracti32x4_epi32(vector, 2));
    put(3, _mm512_extracti32x4_epi32(vector, 3));
}
