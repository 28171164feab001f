//! The AVX-512 walk: 64 lanes at once, a byte of a vector each, with the table in registers.
//!
//! The scalar walk is bound by its three memory accesses for each byte; this has none in a step.
//! Lanes are short, so each first warms up on the end of the lane before it, to start in the right
//! state nearly always.

use core::arch::x86_64::*;
use core::ops::Range;

use super::packed::{Packed, Plane};
use super::vector::{load, load_padded, load_quarters, store, store_quarters};
use crate::block::job::{BLOCK, CHUNK, Job, States, Walk};
use crate::block::plain::Plain;
use crate::tables::layout::packed::{BEGAN, CONTINUATION};

/// Room before the first byte of a block.
const FRONT: usize = 2 * CHUNK;

const AREA: usize = FRONT + BLOCK + size_of::<States>();

#[repr(C, align(64))]
pub(in crate::block) struct Area {
    /// The input, as classes.
    columns: [u8; AREA],
    /// The state after each byte.
    states: [u8; AREA],
}

// SAFETY: it holds only integers.
#[expect(unsafe_code)]
unsafe impl Plain for Area {}

impl Area {
    /// The states, from a chunk before the block.
    pub fn states(&self) -> &[u8] {
        &self.states[FRONT - CHUNK..]
    }
}

const LANES: usize = 64;

/// Bytes of each lane that are transposed and walked together.
const GROUP: usize = 16;

const LONGEST: usize = BLOCK / LANES;

/// Most lines are shorter, and a lane that has seen a line start is seldom wrong.
const WARM_UP: usize = FRONT;

/// What a repair costs for a run, and for a single byte, in the unit of `Walk::repaired`.
const RUN_COST: usize = 10;
const BYTE_COST: usize = 3;

const _: () = assert!(LONGEST.is_multiple_of(GROUP) && WARM_UP.is_multiple_of(GROUP));

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
pub(in crate::block) fn walk(job: Job<'_>, packed: &'static Packed, area: &mut Area) -> Walk {
    let len = job.len.min(BLOCK);
    let lane = len.div_ceil(LANES).next_multiple_of(GROUP);
    classify(job, packed, len, area);

    let origin = job.start_state(&packed.origins, job.start);
    let guesses = walk_lanes(packed, area, lane, origin);
    area.states[FRONT - 1] = origin;

    let mut repaired = 0;
    for (number, &guess) in guesses.iter().enumerate().take(len.div_ceil(lane)).skip(1) {
        let start = FRONT + number * lane;
        let (state, end) = (area.states[start - 1], (start + lane).min(FRONT + len));
        if (state ^ guess) & !BEGAN != 0 {
            repaired += repair(packed, area, start..end, state);
        }
    }
    Walk { is_wide: true, meaning: &packed.meaning, len, repaired }
}

/// Walks a lane again from its true state until it meets the guessed walk, and returns the cost.
/// Most repairs are inside a comment, so it takes a run in one state at a time; where the runs are
/// short, it goes on by single bytes for a while.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn repair(packed: &Packed, area: &mut Area, lane: Range<usize>, mut state: u8) -> usize {
    let (mut at, mut cost, mut short_runs) = (lane.start, 0, 0);
    while at < lane.end {
        let row = &packed.rows[usize::from(state & !BEGAN)];
        let stay = _mm512_set1_epi8((state & !BEGAN) as i8);
        let nexts =
            _mm512_permutex2var_epi8(load(row, 0), load(&area.columns, at), load(row, CHUNK));
        let run = (_mm512_cmpneq_epi8_mask(nexts, stay).trailing_zeros() as usize)
            .min(CHUNK - 1)
            .min(lane.end - at - 1);
        let guessed = load(&area.states, at);
        let written = u64::MAX >> (CHUNK - 1 - run);
        store(&mut area.states, at, _mm512_mask_blend_epi8(written, guessed, nexts));
        state = row[usize::from(area.columns[at + run]) % row.len()];
        at += run + 1;
        cost += RUN_COST;
        if _mm512_mask_cmpeq_epi8_mask(written, guessed, nexts) != 0 {
            break;
        }
        short_runs = if run < 4 { short_runs + 1 } else { 0 };
        let end = if short_runs > 3 { lane.end.min(at + CHUNK / 2) } else { at };
        while at < end {
            let row = &packed.rows[usize::from(state & !BEGAN)];
            state = row[usize::from(area.columns[at]) % row.len()];
            if core::mem::replace(&mut area.states[at], state) == state {
                return cost;
            }
            (at, cost) = (at + 1, cost + BYTE_COST);
        }
    }
    cost
}

/// A table of 256 bytes, in registers.
#[derive(Clone, Copy)]
struct Lookup([__m512i; 4]);

impl Lookup {
    #[target_feature(enable = "avx512f")]
    #[inline]
    fn new(table: &[u8; 256]) -> Self {
        Lookup([load(table, 0), load(table, 64), load(table, 128), load(table, 192)])
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    #[inline]
    fn get(self, indices: __m512i) -> __m512i {
        let [a, b, c, d] = self.0;
        let (low, high) =
            (_mm512_permutex2var_epi8(a, indices, b), _mm512_permutex2var_epi8(c, indices, d));
        _mm512_mask_blend_epi8(_mm512_movepi8_mask(indices), low, high)
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
#[inline(never)]
fn classify(job: Job<'_>, packed: &Packed, len: usize, area: &mut Area) {
    let (lookup, bytes) =
        (Lookup::new(&packed.byte_classes), job.bytes.get(job.start..).unwrap_or_default());
    for (start, chunk) in
        (0..len).step_by(CHUNK).zip(area.columns[FRONT..].as_chunks_mut::<CHUNK>().0)
    {
        let classes = lookup.get(load_padded(bytes, start));
        store(chunk, 0, classes);
        let mixed = _mm512_movepi8_mask(classes);
        if mixed != 0 {
            decode(&job, packed, chunk, job.start + start, mixed);
        }
    }
}

/// Gives the mixed lead bytes of a chunk the classes of their characters.
#[inline(never)]
fn decode(job: &Job<'_>, packed: &Packed, chunk: &mut [u8; CHUNK], start: usize, mut mixed: u64) {
    job.replace_leads(chunk, start, mixed);
    while mixed != 0 {
        let offset = mixed.trailing_zeros() as usize;
        chunk[offset] = packed.classes[usize::from(chunk[offset])];
        mixed &= mixed - 1;
    }
}

/// Stores the state after each byte, and returns the state in which each lane started.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
#[inline(never)]
fn walk_lanes(packed: &Packed, area: &mut Area, lane: usize, origin: u8) -> [u8; LANES] {
    let all = |byte: u8| _mm512_set1_epi8(byte as i8);
    let plane = |[owners, targets]: &Plane| (Lookup::new(owners), Lookup::new(targets));
    let first = plane(&packed.planes[0]);
    let second = if packed.plane_count > 1 { Some(plane(&packed.planes[1])) } else { None };
    let halves = |table: &[u8]| (load(table, 0), load(table, CHUNK));
    let (defaults, restarts) = (halves(&packed.defaults), halves(&packed.restarts));
    let step = |states: __m512i, classes: __m512i| {
        let moves = _mm512_cmpneq_epi8_mask(classes, all(CONTINUATION));
        let default = _mm512_mask2_permutex2var_epi8(
            defaults.0,
            _mm512_andnot_si512(all(BEGAN), states),
            moves,
            defaults.1,
        );
        // A restart has the flag, and so is above any default but the one that asks for it.
        let next =
            _mm512_min_epu8(default, _mm512_permutex2var_epi8(restarts.0, classes, restarts.1));
        let slots = _mm512_add_epi8(_mm512_add_epi8(states, classes), states);
        let overrule = |next: __m512i, (owners, targets): (Lookup, Lookup)| {
            _mm512_mask_blend_epi8(
                _mm512_cmpeq_epi8_mask(owners.get(slots), classes),
                next,
                targets.get(slots),
            )
        };
        let next = overrule(next, first);
        if let Some(second) = second { overrule(next, second) } else { next }
    };

    // The bound lets the optimiser drop the bounds checks below.
    let lane = lane.min(LONGEST);
    let (origins, line_feed) = (all(origin), all(packed.classes[usize::from(b'\n')]));
    let (mut states, mut seeking_line) = (origins, u64::MAX);
    let mut group: Group = [all(0); GROUP];
    for offset in (FRONT - WARM_UP.min(lane)..FRONT).step_by(GROUP) {
        read_group(area, offset, lane, &mut group);
        for &classes in &group {
            let first_line = _mm512_mask_cmpeq_epi8_mask(seeking_line, classes, line_feed);
            states = _mm512_mask_blend_epi8(first_line, step(states, classes), origins);
            seeking_line &= !first_line;
        }
    }
    states = _mm512_mask_blend_epi8(1, states, origins);
    let mut guesses = [0; LANES];
    store(&mut guesses, 0, states);

    for offset in (FRONT..FRONT + lane).step_by(GROUP) {
        read_group(area, offset, lane, &mut group);
        for vector in &mut group {
            states = step(states, *vector);
            *vector = states;
        }
        write_group(area, offset, lane, &group);
    }
    guesses
}

/// 16 bytes of every lane, as a vector for each offset.
type Group = [__m512i; GROUP];

/// Transposes 16 by 16 bytes in each quarter, by four perfect shuffles. As a function it would not
/// be inlined, and its vectors would be copied through memory.
macro_rules! transpose {
    ($rows:ident) => {
        transpose!(@shuffle $rows);
        transpose!(@shuffle $rows);
        transpose!(@shuffle $rows);
        transpose!(@shuffle $rows);
    };
    (@shuffle $rows:ident) => {
        let $rows: Group = transpose!(@mix $rows, 0 1 2 3 4 5 6 7);
    };
    (@mix $rows:ident, $($index:literal)*) => {
        [$(
            _mm512_unpacklo_epi8($rows[$index], $rows[$index + GROUP / 2]),
            _mm512_unpackhi_epi8($rows[$index], $rows[$index + GROUP / 2]),
        )*]
    };
}

#[target_feature(enable = "avx512f,avx512bw")]
#[inline(never)]
fn read_group(area: &Area, offset: usize, lane: usize, group: &mut Group) {
    let (offset, lane) = (offset.min(FRONT + LONGEST), lane.min(LONGEST));
    let mut rows = [_mm512_setzero_si512(); GROUP];
    for (index, row) in rows.iter_mut().enumerate() {
        *row = load_quarters(&area.columns, offset + index * lane, GROUP * lane);
    }
    transpose!(rows);
    *group = rows;
}

#[target_feature(enable = "avx512f,avx512bw")]
#[inline]
fn write_group(area: &mut Area, offset: usize, lane: usize, rows: &Group) {
    let (offset, lane) = (offset.min(FRONT + LONGEST), lane.min(LONGEST));
    transpose!(rows);
    for (index, &row) in rows.iter().enumerate() {
        store_quarters(&mut area.states, offset + index * lane, GROUP * lane, row);
    }
}
