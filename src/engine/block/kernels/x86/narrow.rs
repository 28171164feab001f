//! The SSE2 and AVX2 kernels.

#![expect(unsafe_code)]

use core::arch::x86_64::*;

use crate::engine::SKIP;
use crate::engine::block::area::CHUNK;
use crate::engine::block::kernels::portable::{POSITIONS, list_bits, list_boundaries};
use crate::engine::block::table::KEYWORD;
use crate::engine::block::tokens::{CAPACITY, Counts, Segment, Tokens};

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
pub(in crate::engine::block) fn boundaries_sse2(
    segment: Segment<'_>,
    tokens: &mut Tokens,
) -> usize {
    let first = _mm_set1_epi8(segment.meaning.first_began as i8);
    list_boundaries(segment, tokens, |chunk| {
        mask_sse2(chunk, |states| _mm_cmpeq_epi8(_mm_max_epu8(states, first), states))
    })
}

#[target_feature(enable = "avx2")]
fn boundaries_avx2(segment: Segment<'_>, tokens: &mut Tokens) -> usize {
    let first = _mm256_set1_epi8(segment.meaning.first_began as i8);
    list_boundaries(segment, tokens, |chunk| {
        mask_avx2(chunk, |states| _mm256_cmpeq_epi8(_mm256_max_epu8(states, first), states))
    })
}

/// For each byte, the shuffle that moves the words of its set bits to the front.
static COMPRESS: [[u16; 8]; 256] = list_bits(0x0202, 0x0100);

/// As `Tokens::gather`, with only the lookup of actions left scalar.
#[target_feature(enable = "avx2,popcnt")]
pub(in crate::engine::block) fn extract_avx2(segment: Segment<'_>, tokens: &mut Tokens) -> Counts {
    let boundaries = boundaries_avx2(segment, tokens).min(CAPACITY);
    // The list of candidates grows behind the place that is being read.
    let found = &mut tokens.candidates;
    for (action, &end) in found.iter_mut().zip(&tokens.boundaries[1..=boundaries]) {
        *action = segment.action_ending_at(end);
    }
    found[boundaries..][..8].fill(SKIP);

    let all = |word: u16| _mm_set1_epi16(word as i16);
    let signs = |words: __m128i| _mm_movemask_epi8(_mm_packs_epi16(words, words)) as u8;
    let compress =
        |words: __m128i, mask: u8| _mm_shuffle_epi8(words, load(&COMPRESS[usize::from(mask)], 0));
    let mut counts = Counts { boundaries, ..Counts::default() };
    for from in (0..boundaries).step_by(8) {
        let actions = load(found, from);
        let (kept, to) = (!signs(_mm_cmpeq_epi16(actions, all(SKIP))), counts.tokens % CAPACITY);
        let actions = compress(actions, kept);
        store(&mut tokens.actions, to, _mm_andnot_si128(all(KEYWORD), actions));
        store(&mut tokens.starts, to, compress(load(&tokens.boundaries, from), kept));
        store(&mut tokens.ends, to, compress(load(&tokens.boundaries, from + 1), kept));
        counts.tokens += kept.count_ones() as usize;

        let candidates = signs(actions) & ((1_u32 << kept.count_ones()) - 1) as u8;
        let numbers = _mm_add_epi16(load(&POSITIONS[usize::from(candidates)], 0), all(to as u16));
        store(found, counts.candidates % CAPACITY, numbers);
        counts.candidates += candidates.count_ones() as usize;
    }
    counts
}

#[target_feature(enable = "sse2")]
#[inline]
fn load(from: &[u16], index: usize) -> __m128i {
    // SAFETY: the slice is 16 bytes long.
    unsafe { _mm_loadu_si128(from[index..index + 8].as_ptr().cast()) }
}

#[target_feature(enable = "sse2")]
#[inline]
fn store(to: &mut [u16], index: usize, words: __m128i) {
    // SAFETY: the slice is 16 bytes long.
    unsafe { _mm_storeu_si128(to[index..index + 8].as_mut_ptr().cast(), words) }
}

/// SSE2 has no table lookup, so this finds every lead byte.
#[target_feature(enable = "sse2")]
pub(in crate::engine::block) fn leads_sse2(chunks: &[[u8; CHUNK]], masks: &mut [u64]) {
    for (chunk, found) in chunks.iter().zip(masks) {
        *found = mask_sse2(chunk, |bytes| _mm_and_si128(bytes, _mm_add_epi8(bytes, bytes)));
    }
}

#[target_feature(enable = "avx2")]
pub(in crate::engine::block) fn leads_avx2(chunks: &[[u8; CHUNK]], mixed: u64, masks: &mut [u64]) {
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
