//! The kernel for any processor, which takes eight bytes at a time in a word.

use super::Steps;
use crate::engine::SKIP;
use crate::engine::block::area::{CHUNK, Job, Method, SEGMENT, Walk};
use crate::engine::block::lanes::Lane;
use crate::engine::block::tokens::{CAPACITY, Counts, Segment, Tokens};
use crate::engine::layout::KEYWORD;

pub(super) static STEPS: Steps = Steps {
    name: "portable",
    walk: |job, buffer| {
        let walk = buffer.lanes.walk(job, &|lane, from, len| decode(job, lane, from, len));
        Walk { method: Method::Portable, ..walk }
    },
    extract,
};

const ONES: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = ONES * 0x80;

/// For each byte, the positions of its set bits, from the lowest. It is worked out for each buffer,
/// since the code for that is far smaller than the table.
#[cold]
pub(in crate::engine::block) fn list_positions(table: &mut [[u8; 8]; 256]) {
    for byte in 1..256_usize {
        let higher = u64::from_le_bytes(table[byte & (byte - 1)]);
        table[byte] = (higher << 8 | u64::from(byte.trailing_zeros())).to_le_bytes();
    }
}

fn decode(job: &Job<'_>, lane: &mut Lane, from: usize, len: usize) {
    let (mut start, mut is_mixed) = (0, [0_u8; 256]);
    is_mixed[0xC0..].copy_from_slice(job.table.is_mixed);
    let add = |mask: u64, &byte: &u8| 2 * mask + u64::from(is_mixed[usize::from(byte)] & 1);
    for chunk in lane.as_chunks_mut::<CHUNK>().0.iter_mut().take(len.div_ceil(CHUNK)) {
        if !chunk.is_ascii() {
            let mixed = chunk[..CHUNK.min(len - start)].iter().rev().fold(0, add);
            job.replace_leads(chunk, from + start, mixed);
        }
        start += CHUNK;
    }
}

fn extract(segment: &Segment<'_>, tokens: &mut Tokens) -> Counts {
    let boundaries = list_boundaries(segment, tokens);
    // This turns boundaries into tokens and drops the skips, with no branch on either.
    let (mut counts, mut start) =
        (Counts { boundaries, ..Counts::default() }, tokens.boundaries[0]);
    for &end in &tokens.boundaries[1..][..boundaries % CAPACITY] {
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
        for (boundary, position) in room.iter_mut().zip(tokens.positions[mask as usize]) {
            *boundary = segment.offset + start as u16 + u16::from(position);
        }
        count += (began.wrapping_mul(ONES) >> 56) as usize;
    }
    count
}
