//! The AVX-512 kernel. With byte and word compression, no step of extraction is scalar.
//!
//! It compresses in registers and then stores, since compressing to memory is slow on Zen 4.

#![expect(unsafe_code)]

use core::arch::x86_64::*;
use std::is_x86_feature_detected as has;

use super::kernel::within;
use super::lanes::CHUNK;
use super::tokens::{Counts, Tokens, Walked};
use crate::engine::SKIP;

/// 16-bit entries in a vector.
const WORDS: usize = 32;

static BYTE_INDICES: [u8; CHUNK] = {
    let (mut indices, mut index) = ([0; CHUNK], 0);
    while index < CHUNK {
        indices[index] = index as u8;
        index += 1;
    }
    indices
};

pub(super) fn is_available() -> bool {
    has!("avx512f")
        && has!("avx512bw")
        && has!("avx512vbmi2")
        && has!("avx512bitalg")
        && has!("popcnt")
}

/// Integers, for which every bit pattern is a value.
trait Plain: Copy {}
impl Plain for u8 {}
impl Plain for u16 {}

#[target_feature(enable = "avx512f")]
#[inline]
fn load<T: Plain>(from: &[T], index: usize) -> __m512i {
    let part = &from[index..index + CHUNK / size_of::<T>()];
    // SAFETY: `part` is 64 bytes long.
    unsafe { _mm512_loadu_si512(part.as_ptr().cast()) }
}

#[target_feature(enable = "avx512f")]
#[inline]
fn store<T: Plain>(to: &mut [T], index: usize, vector: __m512i) {
    let part = &mut to[index..index + CHUNK / size_of::<T>()];
    // SAFETY: `part` is 64 bytes long, and any bytes make valid integers.
    unsafe { _mm512_storeu_si512(part.as_mut_ptr().cast(), vector) }
}

/// The low 32 bytes, as words.
#[target_feature(enable = "avx512f,avx512bw")]
#[inline]
fn widen(bytes: __m512i) -> __m512i {
    _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bytes))
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
pub(super) fn extract(lane: Walked<'_>, tokens: &mut Tokens) -> Counts {
    let first_began = _mm512_set1_epi8(lane.table.first_began as i8);
    let indices = load(&BYTE_INDICES, 0);
    let mut counts = Counts::default();
    for start in (0..lane.len).step_by(CHUNK) {
        let began = _mm512_cmpge_epu8_mask(load(lane.states, CHUNK + start), first_began)
            & within(lane.len - start);
        let finals = _mm512_maskz_compress_epi8(began, load(lane.states, CHUNK + start - 1));
        store(&mut tokens.finals, counts.boundaries, finals);
        let positions = _mm512_maskz_compress_epi8(began, indices);
        let offset = _mm512_set1_epi16((lane.offset + start as u16) as i16);
        let high = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64(positions, 1));
        store(
            &mut tokens.boundaries,
            1 + counts.boundaries,
            _mm512_add_epi16(widen(positions), offset),
        );
        store(
            &mut tokens.boundaries,
            1 + counts.boundaries + WORDS,
            _mm512_add_epi16(high, offset),
        );
        counts.boundaries += began.count_ones() as usize;
    }

    for start in (0..counts.boundaries).step_by(WORDS) {
        let actions = look_up(&lane.table.actions, widen(load(&tokens.finals, start)));
        let kept = _mm512_cmpneq_epi16_mask(actions, _mm512_set1_epi16(SKIP as i16))
            & within(counts.boundaries - start) as u32;
        let actions = _mm512_maskz_compress_epi16(kept, actions);
        store(&mut tokens.actions, counts.tokens, actions);
        store(
            &mut tokens.starts,
            counts.tokens,
            _mm512_maskz_compress_epi16(kept, load(&tokens.boundaries, start)),
        );
        store(
            &mut tokens.ends,
            counts.tokens,
            _mm512_maskz_compress_epi16(kept, load(&tokens.boundaries, start + 1)),
        );

        // The keyword flag is the sign bit.
        let candidates = _mm512_movepi16_mask(actions);
        let numbers = _mm512_add_epi16(widen(indices), _mm512_set1_epi16(counts.tokens as i16));
        store(
            &mut tokens.candidates,
            counts.candidates,
            _mm512_maskz_compress_epi16(candidates, numbers),
        );
        counts.tokens += kept.count_ones() as usize;
        counts.candidates += candidates.count_ones() as usize;
    }
    counts
}

#[target_feature(enable = "avx512f,avx512bw")]
#[inline]
fn look_up(table: &[u16; 256], indices: __m512i) -> __m512i {
    let quarter = |start: usize| {
        _mm512_permutex2var_epi16(load(table, start), indices, load(table, start + WORDS))
    };
    let bit = |value: i16| _mm512_test_epi16_mask(indices, _mm512_set1_epi16(value));
    let half = |start: usize| _mm512_mask_blend_epi16(bit(64), quarter(start), quarter(start + 64));
    _mm512_mask_blend_epi16(bit(128), half(0), half(128))
}

#[target_feature(enable = "avx512f,avx512bw,avx512bitalg")]
pub(super) fn leads(chunks: &[[u8; CHUNK]], mixed: u64, masks: &mut [u64]) {
    for (chunk, found) in chunks.iter().zip(masks) {
        let bytes = load(chunk, 0);
        let leads = _mm512_cmpge_epu8_mask(bytes, _mm512_set1_epi8(0xC0_u8 as i8));
        *found = _mm512_mask_bitshuffle_epi64_mask(leads, _mm512_set1_epi64(mixed as i64), bytes);
    }
}
