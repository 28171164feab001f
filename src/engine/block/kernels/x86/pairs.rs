//! The scalar walk at two bytes a step, through a table over pairs of classes.
//!
//! That halves the memory accesses by which the walk is bound. It needs every byte's class, which
//! only 32-byte vectors find cheaply enough, and a table that grows with the square of the classes,
//! so it is for small automata that have seen much input.

use core::arch::x86_64::*;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::vec::Vec;

use crate::engine::block::area::Job;
use crate::engine::block::lanes::{Cuts, LANES, LONGEST, Lane, Lanes};
use crate::engine::block::table::Compact;
use crate::engine::vector::Simd;
use crate::engine::vector::native::Avx2;

/// An offset must fit 16 bits. Few of the entries are in use at a time.
const MOST_ENTRIES: usize = 1 << 16;

/// About this many blocks save the time that it takes to build the table.
const BLOCKS_TO_REPAY: usize = 32;

#[derive(Default)]
pub(super) struct LazyPairs {
    pairs: OnceLock<Option<Pairs>>,
    blocks: AtomicUsize,
}

impl LazyPairs {
    /// The table, unless it is too large, or there are too few blocks so far and still to come.
    pub fn get(&self, job: &Job<'_>) -> Option<&Pairs> {
        let to_come = (job.bytes.len() - job.start) / (LANES * LONGEST);
        if self.pairs.get().is_none()
            && self.blocks.fetch_add(1, Ordering::Relaxed) + to_come < BLOCKS_TO_REPAY
        {
            return None;
        }
        self.pairs.get_or_init(|| Pairs::new(&job.table.compact)).as_ref()
    }
}

/// Invariant: every class is under `class_count`, and every offset is that of a whole row of
/// `entries`, which has one for each pair of classes. The walk relies on it.
pub(super) struct Pairs {
    /// The class of each column, XORed with that of the column 16 before it in its half.
    class_steps: [u8; 256],
    class_count: u8,
    /// The offset of each state's row. States with the same edges share one.
    offsets: [u16; 256],
    /// The state after each of the two bytes, and above those the offset of the second's row.
    entries: Vec<u32>,
}

impl Pairs {
    #[cold]
    #[inline(never)]
    fn new(compact: &Compact) -> Option<Self> {
        let Compact { row_of, class_of, classes, targets } = *compact;
        // A count of classes is multiplied as a signed byte.
        let class_count = i8::try_from(classes).ok()? as u8;
        let (len, row_len) = (targets.len() * classes, classes * classes);
        if len > MOST_ENTRIES {
            return None;
        }
        let offset = |state: u8| {
            let offset = usize::from(*row_of.get(usize::from(state))?) * row_len;
            (offset + row_len <= len).then_some(offset as u32)
        };
        let entries: Vec<u32> = std::vec![0; len];
        let mut pairs = Pairs { class_steps: [0; 256], class_count, offsets: [0; 256], entries };
        // State zero has a row, so an offset of zero will do for any that is no state.
        offset(0)?;
        for (index, &class) in class_of.iter().enumerate() {
            let before = if index % 128 < 16 { 0 } else { class_of[(index - 16) % 256] };
            pairs.class_steps[index] = (class < class_count).then_some(class ^ before)?;
            pairs.offsets[index] = offset(index as u8).unwrap_or(0) as u16;
        }
        let mut entries = pairs.entries.iter_mut();
        for &middle in targets {
            for &last in compact.row(middle)? {
                let offset = u32::from(pairs.offsets[usize::from(last)]);
                *entries.next()? = offset << 16 | u32::from(last) << 8 | u32::from(middle);
            }
        }
        Some(pairs)
    }

    /// Stores the state after each byte of each lane.
    #[target_feature(enable = "avx2")]
    #[inline(never)]
    pub fn step(&self, lanes: &mut Lanes, cuts: &Cuts) {
        let (len, (columns, states)) = (cuts.longest.min(LONGEST), lanes.split());
        for (columns, numbers) in columns.iter().zip(states.iter_mut()) {
            self.number_pairs(columns, numbers, len);
        }
        let (entries, mut rows) = (self.entries.as_slice(), [0; LANES]);
        for (row, guess) in rows.iter_mut().zip(cuts.guesses) {
            *row = usize::from(self.offsets[usize::from(guess)]);
        }
        for quad in 0..len.div_ceil(4) {
            for (lane, row) in states.iter_mut().zip(&mut rows) {
                for pair in &mut lane.as_chunks_mut().0[2 * quad..][..2] {
                    let index = *row + usize::from(u16::from_le_bytes(*pair));
                    // SAFETY: `row` is the offset of a whole row, and `pair` has just been set to
                    // the number of a pair of classes, since numbering rounds `len` up further.
                    let entry = unsafe { *entries.get_unchecked(index) };
                    *pair = (entry as u16).to_le_bytes();
                    *row = (entry >> 16) as usize;
                }
            }
        }
    }

    /// Stores the number of each pair of columns as a word, for `len` rounded up to 32 bytes.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn number_pairs(&self, columns: &Lane, numbers: &mut Lane, len: usize) {
        let simd = Avx2::new();
        // A shuffle gives zero for a negative index, and otherwise reads its low four bits. So a
        // column collects the steps of its own row and of those before it, whose XOR is its class.
        let classes = |mut indices: __m256i, steps: &[u8]| {
            let mut classes = simd.splat(0);
            for row in steps.as_chunks::<16>().0 {
                let row = _mm256_broadcastsi128_si256(simd.narrow().load(row));
                classes = simd.xor(classes, _mm256_shuffle_epi8(row, indices));
                indices = _mm256_subs_epi8(indices, simd.splat(16));
            }
            classes
        };
        let (lower, upper) = self.class_steps.split_at(128);
        let weights = _mm256_set1_epi16(1 << 8 | i16::from(self.class_count));
        let parts = columns.as_chunks::<32>().0.iter().zip(numbers.as_chunks_mut::<32>().0);
        for (columns, numbers) in parts.take(len.div_ceil(32)) {
            let columns = simd.load(columns);
            let mut found = classes(columns, lower);
            if _mm256_movemask_epi8(columns) != 0 {
                found = simd.xor(found, classes(simd.xor(columns, simd.splat(0x80)), upper));
            }
            simd.store(numbers, _mm256_maddubs_epi16(found, weights));
        }
    }
}
