//! The SSE2 and AVX2 kernels.

#![expect(unsafe_code)]

use core::arch::x86_64::*;

use crate::block::area::CHUNK;
use crate::block::portable::list_boundaries;
use crate::block::tokens::{Segment, Tokens};

/// A bit for each byte of `chunk` whose high bit `test` leaves set.
#[target_feature(enable = "sse2")]
#[inline]
fn mask_sse2(chunk: &[u8; CHUNK], test: impl Fn(__m128i) -> __m128i) -> u64 {
    let mut mask: u64 = 0;
    for (index, part) in chunk.as_chunks::<16>().0.iter().enumerate() {
        // SAFETY: the load reads exactly `part`.
        let bytes = unsafe { _mm_loadu_si128(part.as_ptr().cast()) };
        mask |= u64::from(_mm_movemask_epi8(test(bytes)) as u16) << (16 * index);
    }
    mask
}

#[target_feature(enable = "avx2")]
#[inline]
fn mask_avx2(chunk: &[u8; CHUNK], test: impl Fn(__m256i) -> __m256i) -> u64 {
    let mut mask: u64 = 0;
    for (index, part) in chunk.as_chunks::<32>().0.iter().enumerate() {
        // SAFETY: the load reads exactly `part`.
        let bytes = unsafe { _mm256_loadu_si256(part.as_ptr().cast()) };
        mask |= u64::from(_mm256_movemask_epi8(test(bytes)) as u32) << (32 * index);
    }
    mask
}

#[target_feature(enable = "sse2")]
pub(in crate::block) fn boundaries_sse2(segment: Segment<'_>, tokens: &mut Tokens) -> usize {
    let first = _mm_set1_epi8(segment.meaning.first_began as i8);
    list_boundaries(segment, tokens, |chunk| {
        mask_sse2(chunk, |states| _mm_cmpeq_epi8(_mm_max_epu8(states, first), states))
    })
}

#[target_feature(enable = "avx2")]
pub(in crate::block) fn boundaries_avx2(segment: Segment<'_>, tokens: &mut Tokens) -> usize {
    let first = _mm256_set1_epi8(segment.meaning.first_began as i8);
    list_boundaries(segment, tokens, |chunk| {
        mask_avx2(chunk, |states| _mm256_cmpeq_epi8(_mm256_max_epu8(states, first), states))
    })
}

/// SSE2 has no table lookup, so this finds every lead byte.
#[target_feature(enable = "sse2")]
pub(in crate::block) fn leads_sse2(chunks: &[[u8; CHUNK]], masks: &mut [u64]) {
    for (chunk, found) in chunks.iter().zip(masks) {
        *found = mask_sse2(chunk, |bytes| _mm_and_si128(bytes, _mm_add_epi8(bytes, bytes)));
    }
}

#[target_feature(enable = "avx2")]
pub(in crate::block) fn leads_avx2(chunks: &[[u8; CHUNK]], mixed: u64, masks: &mut [u64]) {
    let bitmap = _mm256_set1_epi64x(mixed as i64);
    let bits = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
    let seven = _mm256_set1_epi8(7);
    let is_mixed = |bytes: __m256i| {
        let row = _mm256_shuffle_epi8(bitmap, _mm256_and_si256(_mm256_srli_epi16(bytes, 3), seven));
        let bit = _mm256_shuffle_epi8(bits, _mm256_and_si256(bytes, seven));
        let lead = _mm256_and_si256(bytes, _mm256_add_epi8(bytes, bytes));
        _mm256_and_si256(lead, _mm256_cmpeq_epi8(_mm256_and_si256(row, bit), bit))
    };
    for (chunk, found) in chunks.iter().zip(masks) {
        *found = mask_avx2(chunk, is_mixed);
    }
}
