//! Extraction with AVX-512. With byte and word compression, no step of it is scalar.
//!
//! It compresses in registers and then stores, since compressing to memory is slow on Zen 4.

use core::arch::x86_64::*;

use super::vector::{load, store};
use crate::block::job::{CHUNK, SEGMENT};
use crate::block::segment::{CAPACITY, Counts, Segment, TokenArrays};
use crate::tables::SKIP;
use crate::tables::layout::KEYWORD;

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

/// The low 32 bytes, as words.
#[target_feature(enable = "avx512f,avx512bw")]
#[inline]
fn widen(bytes: __m512i) -> __m512i {
    _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bytes))
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,bmi2,popcnt")]
pub(in crate::block) fn extract(segment: Segment<'_>, tokens: &mut TokenArrays) -> Counts {
    let boundaries = list_boundaries(segment, tokens);
    gather(segment, tokens, boundaries)
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,bmi2,popcnt")]
#[inline]
fn list_boundaries(segment: Segment<'_>, tokens: &mut TokenArrays) -> usize {
    let first_began = _mm512_set1_epi8(segment.meaning.first_began as i8);
    let indices = load(&BYTE_INDICES, 0);
    let mut offset = _mm512_set1_epi16(segment.offset as i16);
    let (len, mut start, mut count) = (segment.len.min(SEGMENT), 0, 0);
    while start < len {
        let began = _mm512_cmpge_epu8_mask(load(segment.states, CHUNK + start), first_began);
        let began = _bzhi_u64(began, (len - start).min(CHUNK) as u32);
        let pick = |bytes: __m512i| _mm512_maskz_compress_epi8(began, bytes);
        let at = count % CAPACITY;
        store(&mut tokens.finals, at, pick(load(segment.states, CHUNK + start - 1)));
        let positions = pick(indices);
        let high = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64(positions, 1));
        store(&mut tokens.boundaries, at + 1, _mm512_add_epi16(widen(positions), offset));
        store(&mut tokens.boundaries, at + 1 + WORDS, _mm512_add_epi16(high, offset));
        count += began.count_ones() as usize;
        (start, offset) =
            (start + CHUNK, _mm512_add_epi16(offset, _mm512_set1_epi16(CHUNK as i16)));
    }
    count
}

/// Turns boundaries into tokens, drops the skips, and lists those that may be keywords.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,bmi2,popcnt")]
#[inline]
fn gather(segment: Segment<'_>, tokens: &mut TokenArrays, boundaries: usize) -> Counts {
    let all = |word: u16| _mm512_set1_epi16(word as i16);
    let mut counts = Counts { boundaries, ..Counts::default() };
    for from in (0..boundaries.min(CAPACITY)).step_by(WORDS) {
        let actions = look_up(&segment.meaning.actions, widen(load(&tokens.finals, from)));
        let (starts, ends) = (load(&tokens.boundaries, from), load(&tokens.boundaries, from + 1));
        let kept = _bzhi_u32(
            _mm512_cmpneq_epi16_mask(actions, all(SKIP)),
            (boundaries - from).min(WORDS) as u32,
        );
        let to = counts.tokens % CAPACITY;
        store(
            &mut tokens.actions,
            to,
            _mm512_maskz_compress_epi16(kept, _mm512_andnot_si512(all(KEYWORD), actions)),
        );
        store(&mut tokens.starts, to, _mm512_maskz_compress_epi16(kept, starts));
        store(&mut tokens.ends, to, _mm512_maskz_compress_epi16(kept, ends));
        counts.tokens += kept.count_ones() as usize;
        if segment.table.keywords.is_some() {
            // The keyword flag is an action's high bit.
            let candidates = _pext_u32(_mm512_movepi16_mask(actions), kept);
            let numbers = _mm512_add_epi16(widen(load(&BYTE_INDICES, 0)), all(to as u16));
            store(
                &mut tokens.candidates,
                counts.candidates % CAPACITY,
                _mm512_maskz_compress_epi16(candidates, numbers),
            );
            counts.candidates += candidates.count_ones() as usize;
        }
    }
    counts
}

/// The actions of states. The flag in a state's high bit makes no difference to them.
#[target_feature(enable = "avx512f,avx512bw")]
#[inline]
fn look_up(table: &[u16; 256], states: __m512i) -> __m512i {
    let half = |start: usize| {
        _mm512_permutex2var_epi16(load(table, start), states, load(table, start + WORDS))
    };
    let is_high = _mm512_test_epi16_mask(states, _mm512_set1_epi16(64));
    _mm512_mask_blend_epi16(is_high, half(0), half(64))
}
