//! The kernel for any instruction set with a byte shuffle.
//!
//! Its main step is to *pack* a vector: to move the bytes that a mask chooses to the front. A whole
//! vector is then stored, and the next store overwrites all but the chosen bytes. Offsets travel as
//! separate low and high bytes, so that one shuffle packs 16 of them.
//!
//! Nothing here may be a closure or be left out of line, since neither would have the caller's
//! instruction set.

use crate::block::job::{CHUNK, Job, SEGMENT};
use crate::block::kinds::KindBytes;
use crate::block::lanes::Lane;
use crate::block::segment::{CAPACITY, Counts, Segment, TokenArrays};
use crate::block::table::{Range, Table};
use crate::block::vectors::{Shuffle, Simd};
use crate::tables::DEFER;

/// The bytes that are packed at a time.
const GROUP: usize = 16;

/// For each byte, the positions of its set bits, from the lowest.
static POSITIONS: [[u8; 8]; 256] = {
    let (mut positions, mut byte) = ([[0; 8]; 256], 1_usize);
    while byte < 256 {
        let higher: u64 = u64::from_le_bytes(positions[byte & (byte - 1)]);
        positions[byte] = (higher << 8 | byte.trailing_zeros() as u64).to_le_bytes();
        byte += 1;
    }
    positions
};

/// For each count, the shuffle that puts the upper half after that many bytes of the lower. The
/// counts above eight are there only to save a bounds check.
static JOINS: [[u8; GROUP]; 16] = {
    let (mut joins, mut index) = ([[0; GROUP]; 16], 0);
    while index < 9 * GROUP {
        let (count, at) = (index / GROUP, index % GROUP);
        joins[count][at] = if at < count { at } else { at - count + 8 } as u8;
        index += 1;
    }
    joins
};

/// The shuffle that packs the bytes of `mask`, which is also the list of their positions.
#[inline(always)]
fn packing<S: Shuffle>(simd: S, mask: u16) -> S::Bytes {
    let [low, high] = mask.to_le_bytes();
    let halves = simd.join(&POSITIONS[usize::from(low)], &POSITIONS[usize::from(high)]);
    let halves = simd.add(halves, simd.join(&[0; 8], &[8; 8]));
    simd.shuffle(halves, simd.load(&JOINS[low.count_ones() as usize]))
}

#[inline(always)]
fn pack<S: Shuffle>(simd: S, from: &[u8], packing: S::Bytes) -> S::Bytes {
    simd.shuffle(simd.load(from), packing)
}

#[inline(always)]
fn minus<S: Simd>(simd: S, bytes: S::Bytes, amount: u8) -> S::Bytes {
    simd.add(bytes, simd.splat(amount.wrapping_neg()))
}

/// `outside`, XORed with the entry for each index that is within the rows.
#[inline(always)]
fn look_up<S: Simd>(simd: S, rows: &[u8], outside: u8, mut indices: S::Bytes) -> S::Bytes {
    let mut entries = simd.splat(outside);
    for row in rows.as_chunks().0 {
        entries = simd.xor(entries, simd.look_up(row, indices));
        indices = minus(simd, indices, 16);
    }
    entries
}

/// A bit for each state that is in `range`.
#[inline(always)]
fn among<S: Simd>(simd: S, states: S::Bytes, range: Range) -> u32 {
    simd.at_most(minus(simd, states, range.first), simd.splat(range.more))
}

/// A bit for each of the first `len` bytes that is `least` or more.
#[inline(always)]
fn at_least<S: Simd>(simd: S, chunk: &[u8], len: usize, least: u8) -> u64 {
    let mut mask: u64 = 0;
    for part in 0..len / S::LEN {
        let bytes = simd.load(&chunk[part * S::LEN..]);
        mask |= u64::from(simd.at_most(simd.splat(least), bytes)) << (part * S::LEN);
    }
    mask
}

/// Replaces each mixed lead byte in a lane, whose text is the `len` bytes at `from`.
#[inline(always)]
pub(super) fn decode<S: Simd>(simd: S, job: &Job<'_>, lane: &mut Lane, from: usize, len: usize) {
    for (index, chunk) in
        lane.as_chunks_mut::<CHUNK>().0.iter_mut().enumerate().take(len.div_ceil(CHUNK))
    {
        if at_least(simd, chunk, CHUNK, 0x80) == 0 {
            continue;
        }
        let mut mixed: u64 = 0;
        for part in 0..CHUNK / S::LEN {
            let leads = minus(simd, simd.load(&chunk[part * S::LEN..]), 0xC0);
            let flags = look_up(simd, job.table.is_mixed, 0, leads);
            mixed |= u64::from(simd.at_most(simd.splat(0x80), flags)) << (part * S::LEN);
        }
        if mixed != 0 {
            // What follows the text is stale.
            let within = u64::MAX >> (CHUNK - (len - index * CHUNK).min(CHUNK));
            job.replace_leads(chunk, from + index * CHUNK, mixed & within);
        }
    }
}

#[inline(always)]
pub(super) fn extract<S: Simd>(simd: S, segment: &Segment<'_>, tokens: &mut TokenArrays) -> Counts {
    let table = segment.table;
    [tokens.lows[0], tokens.highs[0]] = tokens.boundaries[0].to_le_bytes();
    let boundaries = list_boundaries(simd, segment, tokens) % CAPACITY;
    let last = [tokens.lows[boundaries], tokens.highs[boundaries]];
    tokens.boundaries[boundaries] = u16::from_le_bytes(last);

    let count = drop_skips(simd.narrow(), table, tokens, boundaries) % CAPACITY;
    look_up_actions(simd, table, tokens, count);
    let candidates: usize = list_candidates(simd, table, tokens, count);
    Counts { boundaries, tokens: count, candidates }
}

/// Lists the boundaries in `lows` and `highs`, and the state before each in `finals`.
#[inline(always)]
fn list_boundaries<S: Simd>(simd: S, segment: &Segment<'_>, tokens: &mut TokenArrays) -> usize {
    let Segment { states, offset, .. } = *segment;
    let (narrow, first_began) = (simd.narrow(), segment.meaning.first_began);
    let len: usize = segment.len.min(SEGMENT);
    // Seeing that two loads overlap, the optimiser would build one from the other, slowly.
    let earlier_states = &core::hint::black_box(states)[CHUNK - 1..];

    // Two vectors at a time are enough to hide the loop, and more would only add code.
    let step = 2 * S::LEN;
    let (mut low, mut start, mut count) = (narrow.splat(offset as u8), 0, 0);
    while start < len {
        let began = at_least(simd, &states[CHUNK + start..], step, first_began);
        // A step is aligned, so its offsets share their high byte.
        let high = simd.splat(((usize::from(offset) + start) >> 8) as u8);
        count %= CAPACITY;
        for part in 0..2 {
            simd.store(&mut tokens.highs[count + 1 + part * S::LEN..], high);
        }
        for group in 0..step / GROUP {
            let (at, mask) = (group * GROUP, (began >> (group * GROUP)) as u16);
            let positions = packing(narrow, mask);
            let finals = pack(narrow, &earlier_states[start + at..], positions);
            narrow.store(&mut tokens.finals[count..], finals);
            narrow.store(&mut tokens.lows[count + 1..], narrow.add(positions, low));
            low = narrow.add(low, narrow.splat(GROUP as u8));
            count += mask.count_ones() as usize;
        }
        start += step;
    }
    count
}

/// Turns boundaries into `starts` and `ends`. It packs `finals` to match, in place: no store reaches
/// past the group that has just been read.
#[inline(always)]
fn drop_skips<S: Shuffle>(
    simd: S,
    table: &Table,
    tokens: &mut TokenArrays,
    boundaries: usize,
) -> usize {
    let skips: Range = table.skips;
    simd.store(&mut tokens.finals[boundaries..], simd.splat(skips.first));
    let (mut from, mut count) = (0, 0);
    while from < boundaries {
        let finals = simd.load(&tokens.finals[from..]);
        let kept = !among(simd, finals, skips) as u16;
        let (order, to) = (packing(simd, kept), count % CAPACITY);
        simd.store(&mut tokens.finals[to..], simd.shuffle(finals, order));
        let (lows, highs) = (&tokens.lows[from..], &tokens.highs[from..]);
        let (starts, ends) = (pack(simd, lows, order), pack(simd, &lows[1..], order));
        simd.store_words(&mut tokens.starts[to..], starts, pack(simd, highs, order));
        simd.store_words(&mut tokens.ends[to..], ends, pack(simd, &highs[1..], order));
        (from, count) = (from + GROUP, to + kept.count_ones() as usize);
    }
    count
}

/// As `look_up`, for the low and the high bytes at once. The states that defer cost nothing.
#[inline(always)]
fn look_up_actions<S: Simd>(simd: S, table: &Table, tokens: &mut TokenArrays, count: usize) {
    let (decided, [defer_low, defer_high]) = (table.decided, DEFER.to_le_bytes());
    let rows = table.action_bytes;
    let mut from = 0;
    while from < count {
        let mut indices = minus(simd, simd.load(&tokens.finals[from..]), decided.first);
        let (mut low, mut high) = (simd.splat(defer_low), simd.splat(defer_high));
        for [lows, highs] in rows {
            low = simd.xor(low, simd.look_up(lows, indices));
            high = simd.xor(high, simd.look_up(highs, indices));
            indices = minus(simd, indices, 16);
        }
        simd.store_words(&mut tokens.actions[from..], low, high);
        from += S::LEN;
    }
}

/// Lists the tokens that ended where a keyword can.
#[inline(always)]
fn list_candidates<S: Simd>(
    simd: S,
    table: &Table,
    tokens: &mut TokenArrays,
    count: usize,
) -> usize {
    // A table has at most 255 rows, so this state is in no range.
    simd.store(&mut tokens.finals[count..], simd.splat(u8::MAX));
    let (narrow, mut from, mut candidates) = (simd.narrow(), 0, 0);
    while from < count && table.keywords.is_some() {
        let passed = among(simd, simd.load(&tokens.finals[from..]), table.keywords_or_skips);
        let high = narrow.splat((from >> 8) as u8);
        candidates %= CAPACITY;
        for group in 0..S::LEN / GROUP {
            let mask = (passed >> (group * GROUP)) as u16;
            let low = narrow.add(packing(narrow, mask), narrow.splat((from + group * GROUP) as u8));
            narrow.store_words(&mut tokens.candidates[candidates..], low, high);
            candidates += mask.count_ones() as usize;
        }
        from += S::LEN;
    }
    candidates
}

/// Makes the spans and the kinds, which a list can copy as they are.
#[inline(always)]
pub(super) fn finish<S: Simd>(
    simd: S,
    tokens: &mut TokenArrays,
    count: usize,
    base: u32,
    kinds: &KindBytes,
) {
    // The optimiser makes vector code of the plain loops here, for the caller's instruction set.
    let count: usize = (count % CAPACITY).next_multiple_of(32);
    let TokenArrays { actions, spans, short_kinds, long_kinds, starts, ends, .. } = tokens;
    for index in 0..count {
        spans[index] =
            [base.wrapping_add(starts[index].into()), base.wrapping_add(ends[index].into())];
    }
    for index in 0..count {
        short_kinds[index] = actions[index] as u8;
    }
    let ([low, high], mut from) = (&kinds.planes, 0);
    while from < count && kinds.size > 0 {
        let indices = simd.load(&short_kinds[from..]);
        let lows = look_up(simd, low.rows(), low.first, indices);
        simd.store(&mut short_kinds[from..], lows);
        if kinds.size == 2 {
            simd.store_words(
                &mut long_kinds[from..],
                lows,
                look_up(simd, high.rows(), high.first, indices),
            );
        }
        from += S::LEN;
    }
}
