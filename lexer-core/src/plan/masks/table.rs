//! Lays a mode's entries out as the bytes that the runtime's `masks::table` reads.

use super::keys::fill;
use super::mode::{BEYOND, Bytes, HARD, Listing, Outcome, has, members, set_of};
use super::proof::{Column, Entries};
use super::sets::Sets;
use crate::plan::layout::SKIP;
use crate::plan::layout::masks::{JOINS_BLANKS, SETS, WINDOW, bucket_and_offset};
use crate::plan::perfect_hash::mix;
use crate::support::interner::Interner;
use crate::support::order;

/// The slots that stand for first bytes, and so hold no key.
const FIRSTS: usize = 128;

/// The bit that every byte has as a follower.
const ALWAYS: u16 = JOINS_BLANKS >> 1;

/// So many words may be only `true`, `false` and the like, which any format has.
const MOST_LITERALS: usize = 4;

/// Past this, keys share buckets, which costs each look-up three instructions.
const MOST_BUCKET_BITS: u32 = 11;

#[derive(PartialEq)]
pub struct MaskTable {
    /// A table of nibbles for each set, in the order of `layout::masks`.
    pub sets: Vec<u8>,
    /// A bit for each set that is not empty.
    pub used: usize,
    pub drops_blanks: bool,
    /// Whether a byte beyond ASCII may stand between quotes.
    pub quotes_beyond: bool,
    pub has_keywords: bool,
    pub multiplier: u64,
    pub bucket_bits: u32,
    /// The bits of a hash that tell the keys of one bucket apart.
    pub spread: u64,
    pub slots: usize,
    /// The fills, the followers, the buckets, the keys and each slot's first cell, in that order.
    pub bytes: Vec<u8>,
    /// The followers, the action, the previous class after it, and whether the piece is listed.
    pub cells: Vec<[u8; 6]>,
}

/// A perfect hash. A key's slot is its bucket's first, plus its own offset.
struct Hash {
    multiplier: u64,
    bucket_bits: u32,
    spread: u64,
    buckets: Vec<usize>,
    /// The number of the key in each slot.
    slots: Vec<Option<usize>>,
}

impl MaskTable {
    pub(super) fn new(sets: &Sets, entries: Entries, listing: &Listing) -> Option<Self> {
        let Entries { fold, mut firsts, keys } = entries;
        let classes: usize = firsts[0].len();
        let mut all = firsts.iter().chain(keys.iter().map(|key| &key.1)).flatten();
        if all.all(|outcome| outcome.action >= SKIP) {
            return None;
        }
        let hash = Hash::new(&keys.iter().map(|key| key.0).collect::<Vec<u64>>())?;
        let hard: Column = vec![HARD; classes];
        firsts.resize(FIRSTS, hard.clone());
        // A free slot is hard, so it does not matter which pieces have its key.
        let slot = |slot: &Option<usize>| slot.map_or((0, &hard), |at| (keys[at].0, &keys[at].1));
        let slots =
            firsts.iter().map(|first| (0, first)).chain(hash.slots[FIRSTS..].iter().map(slot));

        let mut writer = Writer { listing, sets: Interner::default(), followers: [ALWAYS; 256] };
        let (mut first_cells, mut cells): (Vec<u8>, Vec<[u8; 6]>) = (Vec::new(), Vec::new());
        let mut columns: Interner<Column> = Interner::default();
        for column in slots.clone().map(|slot| slot.1) {
            if classes > 1 {
                let first: usize = columns.intern(column.as_slice()) as usize * classes;
                first_cells.extend((first as u16).to_le_bytes());
                if first < cells.len() {
                    continue;
                }
            }
            cells.extend((0..classes).map(|class| writer.cell(column[class], class)));
        }

        let mut bytes: Vec<u8> = vec![0; 8 * WINDOW];
        (0..=WINDOW).for_each(|len| bytes.extend(fill(len, fold).to_le_bytes()));
        for byte in 0..=255 {
            let joins: u16 = if has(sets.joins_blanks, byte) { JOINS_BLANKS } else { 0 };
            bytes.extend((writer.followers[usize::from(byte)] | joins).to_le_bytes());
        }
        hash.buckets.iter().for_each(|&first| bytes.extend((first as u16).to_le_bytes()));
        slots.for_each(|slot| bytes.extend(slot.0.to_le_bytes()));
        bytes.extend(first_cells);

        let quotes: Bytes = set_of(&sets.quotes);
        let (second, stops) = (set_of(sets.quotes.get(1..).unwrap_or(&[])), !sets.quoted & !quotes);
        let Sets { words, digits, leads, operators, breaks, blanks, .. } = *sets;
        let all: [Bytes; SETS] =
            [words, digits, leads, operators, breaks, blanks, quotes, second, stops];
        Some(MaskTable {
            sets: all.into_iter().flat_map(nibbles).collect(),
            used: (0..SETS).map(|set| usize::from(all[set] != 0) << set).sum(),
            drops_blanks: sets.drops_blanks,
            quotes_beyond: sets.quoted & BEYOND != 0,
            has_keywords: keys.iter().filter(|key| (key.0 as u8).is_ascii_alphabetic()).count()
                > MOST_LITERALS,
            multiplier: hash.multiplier,
            bucket_bits: hash.bucket_bits,
            spread: hash.spread,
            slots: hash.slots.len(),
            bytes,
            cells,
        })
    }
}

/// For each low half of a byte, a bit for each high half with which it is in the set.
fn nibbles(set: Bytes) -> [u8; 16] {
    let mut table: [u8; 16] = [0; 16];
    members(set).into_iter().for_each(|byte| table[usize::from(byte % 16)] |= 1 << (byte / 16));
    table[15] |= u8::from(set & BEYOND != 0) << 7;
    table
}

/// Gives each set of followers a bit, which its bytes then have.
struct Writer<'a> {
    listing: &'a Listing,
    sets: Interner<Bytes>,
    followers: [u16; 256],
}

impl Writer<'_> {
    fn cell(&mut self, Outcome { action, followers }: Outcome, class: usize) -> [u8; 6] {
        let is_easy: bool = action < self.listing.of_variants || action == SKIP;
        let [a, b] = if is_easy { self.bit_of(followers) } else { ALWAYS }.to_le_bytes();
        let [c, d] = action.to_le_bytes();
        let next: Option<usize> = self.listing.classes.get(usize::from(action)).copied().flatten();
        [a, b, c, d, next.unwrap_or(class) as u8, u8::from(action != SKIP)]
    }

    fn bit_of(&mut self, followers: Bytes) -> u16 {
        if followers == 0 {
            return 0;
        }
        let known: usize = self.sets.len();
        // Sets that share a bit only make more pieces hard.
        let bit: u16 = 1 << (self.sets.intern(&followers) % ALWAYS.ilog2());
        for byte in (0..=255).take((self.sets.len() - known) * 256) {
            self.followers[usize::from(byte)] |= if has(followers, byte) { bit } else { 0 };
        }
        bit
    }
}

impl Hash {
    fn new(keys: &[u64]) -> Option<Self> {
        // With so many bits, about one multiplier in a hundred tells all the keys apart.
        let bits: u32 = (keys.len().pow(2) / 10 + keys.len()).max(2).next_power_of_two().ilog2();
        let bucket_bits: u32 = bits.min(MOST_BUCKET_BITS);
        let spread: u64 = (1 << (bits - bucket_bits)) - 1;
        let mut taken_by: Vec<u16> = vec![0; 1 << bits];
        let seed: u16 = (1..10_000).find(|&seed| {
            let multiplier: u64 = mix(seed.into());
            keys.iter().all(|&key| {
                let (bucket, offset) = bucket_and_offset(key, multiplier, bucket_bits, spread);
                std::mem::replace(&mut taken_by[offset << bucket_bits | bucket], seed) != seed
            })
        })?;
        let multiplier: u64 = mix(seed.into());
        let mut members: Vec<Vec<(usize, usize)>> = vec![Vec::new(); 1 << bucket_bits];
        for (number, &key) in keys.iter().enumerate() {
            let (bucket, offset) = bucket_and_offset(key, multiplier, bucket_bits, spread);
            members[bucket].push((offset, number));
        }
        let mut hash = Hash {
            multiplier,
            bucket_bits,
            spread,
            buckets: vec![0; members.len()],
            slots: Vec::new(),
        };
        let mut first: usize = FIRSTS;
        for bucket in order::by_key(members.len(), &|bucket| !(members[bucket].len() as u64)) {
            let is_taken = |slot: usize| hash.slots.get(slot).is_some_and(Option::is_some);
            while members[bucket].iter().any(|member| is_taken(first + member.0)) {
                first += 1;
            }
            hash.slots.resize(first + spread as usize + 1, None);
            hash.buckets[bucket] = first;
            for &(offset, number) in &members[bucket] {
                hash.slots[first + offset] = Some(number);
            }
        }
        // The runtime can then mask a slot's number, and need not check it.
        hash.slots.resize(hash.slots.len().next_power_of_two(), None);
        (hash.slots.len() <= u16::MAX.into()).then_some(hash)
    }
}
