//! The kernel for any processor, which takes eight bytes at a time in a word.

use super::Steps;
use crate::engine::SKIP;
use crate::engine::block::area::{CHUNK, Job, SEGMENT};
use crate::engine::block::lanes::Lane;
use crate::engine::block::table::KEYWORD;
use crate::engine::block::tokens::{CAPACITY, Counts, Segment, Tokens};

pub(super) static STEPS: Steps = Steps {
    name: "portable",
    walk: |job, buffer| buffer.lanes.walk(job, &|lane, from, len| decode(job, lane, from, len)),
    extract,
    find_keywords,
};

const ONES: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = ONES * 0x80;

/// For each byte, the positions of its set bits, from the lowest.
pub(super) static POSITIONS: [[u8; 8]; 256] = list_bits(0);

/// As `POSITIONS`, with `first` added to each.
pub(super) const fn list_bits(first: u8) -> [[u8; 8]; 256] {
    let (mut table, mut byte) = ([[0; 8]; 256], 1_usize);
    while byte < 256 {
        let [a, b, c, d, e, f, g, _] = table[byte & (byte - 1)];
        table[byte] = [first + byte.trailing_zeros() as u8, a, b, c, d, e, f, g];
        byte += 1;
    }
    table
}

/// The bits of a chunk that are among the `left` bytes still to go.
#[inline(always)]
pub(super) fn within(left: usize) -> u64 {
    if left >= CHUNK { u64::MAX } else { (1 << left) - 1 }
}

fn decode(job: &Job<'_>, lane: &mut Lane, from: usize, len: usize) {
    for start in (0..len).step_by(8) {
        let word = u64::from_le_bytes(lane[start..][..8].try_into().unwrap_or_default());
        let mut leads = word & word << 1 & HIGH_BITS;
        while leads != 0 {
            let offset = start + leads.trailing_zeros() as usize / 8;
            if job.table.mixed_leads >> (lane[offset] & 0x3F) & 1 == 1 && offset < len {
                lane[offset] = job.column_at(from + offset);
            }
            leads &= leads - 1;
        }
    }
}

fn extract(segment: &Segment<'_>, tokens: &mut Tokens) -> Counts {
    let boundaries = list_boundaries(segment, tokens);
    // This turns boundaries into tokens and drops the skips, with no branch on either.
    let (mut counts, mut start) =
        (Counts { boundaries, ..Counts::default() }, tokens.boundaries[0]);
    for &end in &tokens.boundaries[1..=boundaries] {
        let state = segment.states[usize::from(end - segment.offset) + CHUNK - 1];
        let (action, index) =
            (segment.meaning.actions[usize::from(state)], counts.tokens % CAPACITY);
        (tokens.starts[index], tokens.ends[index]) = (start, end);
        tokens.actions[index] = action & !KEYWORD;
        tokens.candidates[counts.candidates % CAPACITY] = index as u16;
        counts.tokens += usize::from(action != SKIP);
        counts.candidates += usize::from(action >= KEYWORD);
        start = end;
    }
    counts
}

pub(super) fn find_keywords(segment: &Segment<'_>, tokens: &mut Tokens, candidates: usize) {
    tokens.find_keywords(segment, candidates);
}

fn list_boundaries(segment: &Segment<'_>, tokens: &mut Tokens) -> usize {
    let addend = ONES * u64::from(segment.meaning.first_began.wrapping_neg());
    let (len, mut count) = (segment.len.min(SEGMENT), 0);
    for (start, states) in (0..len).step_by(8).zip(segment.states[CHUNK..].as_chunks().0) {
        // A state is at least `first_began` if adding its negation carries out of the byte.
        let word = u64::from_le_bytes(*states);
        let low_sums = (word & !HIGH_BITS) + (addend & !HIGH_BITS);
        let began = ((word & addend | (word | addend) & low_sums) & HIGH_BITS) >> 7;
        // One product gathers those eight bits in the top byte, and the other sums them there.
        let mask = began.wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let room = &mut tokens.boundaries[1 + count % CAPACITY..][..8];
        for (boundary, position) in room.iter_mut().zip(POSITIONS[mask as usize]) {
            *boundary = segment.offset + start as u16 + u16::from(position);
        }
        count += (began.wrapping_mul(ONES) >> 56) as usize;
    }
    // The last word may reach past the segment.
    while count > 0 && usize::from(tokens.boundaries[count] - segment.offset) >= len {
        count -= 1;
    }
    count
}
