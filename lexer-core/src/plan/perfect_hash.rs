//! A perfect hash table of keywords, by hash and displace. The runtime computes the same hash.
//!
//! A key is two words: the first 15 bytes of the lexeme, and in the last byte its length, capped
//! at 16. The top bits of the hash choose a bucket, whose displacement moves its keys to free slots.

use super::{Action, DEFER};
use crate::support::interner::Interner;
use crate::support::order;

const KEY_BYTES: usize = 16;
const CASE_BITS: u64 = 0x2020_2020_2020_2020;
const ATTEMPTS: u64 = 200;

#[derive(Default)]
pub(super) struct Entry {
    /// In lower case where `either_case` is set.
    pub text: Vec<u8>,
    pub either_case: Vec<bool>,
    pub action: Action,
}

#[derive(Debug)]
pub struct KeywordTable {
    /// Set in both words of a key before hashing, if any keyword ignores case.
    pub fold: u64,
    pub multipliers: [u64; 2],
    /// As many as `slots`, a power of two.
    pub displacements: Vec<u16>,
    /// A key, then the bits to set in a lexeme's key before comparing.
    pub slots: Vec<[u64; 4]>,
    pub actions: Vec<Action>,
}

impl Entry {
    fn is_long(&self) -> bool {
        self.text.len() >= KEY_BYTES
    }

    fn slot(&self) -> [u64; 4] {
        let (mut key, mut case) = ((self.text.len().min(KEY_BYTES) as u128) << 120, 0u128);
        for (index, (&byte, &either)) in
            self.text.iter().zip(&self.either_case).take(KEY_BYTES - 1).enumerate()
        {
            key |= u128::from(byte) << (8 * index);
            case |= u128::from(either) << (8 * index + 5);
        }
        [key as u64, (key >> 64) as u64, case as u64, (case >> 64) as u64]
    }
}

fn fold_for<'a>(mut entries: impl Iterator<Item = &'a Entry>) -> u64 {
    if entries.any(|entry| entry.either_case.contains(&true)) { CASE_BITS } else { 0 }
}

/// Drops each item that would hash like an earlier one with a different slot.
pub(super) fn keep_distinct<T>(items: &mut Vec<T>, entry: impl Fn(&T) -> &Entry) {
    let fold = fold_for(items.iter().map(&entry));
    let (mut slots, mut hashed): (Vec<[u64; 4]>, Interner<[u64; 4]>) = Default::default();
    items.retain(|item| {
        let slot = entry(item).slot();
        let first = hashed.intern(&[slot[0] | fold, slot[1] | fold, 0, 0]);
        slots.resize(hashed.len(), slot);
        slots[first as usize] == slot
    });
}

impl KeywordTable {
    pub(super) fn new(entries: Vec<&Entry>) -> Option<Self> {
        let fold = fold_for(entries.iter().copied());
        // A key does not hold the whole of a long keyword, so the exact automaton decides.
        let mut keys: Vec<([u64; 4], Action)> = entries
            .iter()
            .map(|entry| (entry.slot(), if entry.is_long() { DEFER } else { entry.action }))
            .collect();
        let mut seen: Interner<[u64; 4]> = Interner::default();
        keys.retain(|key| seen.insert(&key.0));
        // With one slot, the hash would be shifted by its whole width.
        let size = (keys.len() + keys.len() / 4).next_power_of_two().max(2);
        (1..=ATTEMPTS).find_map(|attempt| {
            Self::place(&keys, fold, size, [mix(2 * attempt), mix(2 * attempt + 1)])
        })
    }

    fn place(
        keys: &[([u64; 4], Action)],
        fold: u64,
        size: usize,
        multipliers: [u64; 2],
    ) -> Option<Self> {
        let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); size];
        for (index, (slot, _)) in keys.iter().enumerate() {
            let low = (slot[0] | fold).wrapping_mul(multipliers[0]);
            let hash = low.wrapping_add((slot[1] | fold).wrapping_mul(multipliers[1]));
            let bits = size.trailing_zeros();
            let top = (hash >> (64 - 2 * bits)) as usize;
            buckets[top >> bits].push((top & (size - 1), index));
        }
        let order = order::by_key(size, &|bucket| !(buckets[bucket].len() as u64));

        // No lexeme has this length, so an empty slot matches nothing.
        const EMPTY: [u64; 4] = [0, u64::MAX, 0, 0];
        let mut table = KeywordTable {
            fold,
            multipliers,
            displacements: vec![0; size],
            slots: vec![EMPTY; size],
            actions: vec![DEFER; size],
        };
        for bucket in order {
            let members = &buckets[bucket];
            let free =
                |shift: &usize| members.iter().all(|&(home, _)| table.slots[home ^ shift] == EMPTY);
            let shift = (0..size).find(free)?;
            table.displacements[bucket] = shift as u16;
            for &(home, index) in members {
                if table.slots[home ^ shift] != EMPTY {
                    return None;
                }
                (table.slots[home ^ shift], table.actions[home ^ shift]) = keys[index];
            }
        }
        Some(table)
    }
}

/// An odd multiplier with well-spread bits.
fn mix(seed: u64) -> u64 {
    const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
    (0..3).fold(seed, |bits, _| (bits ^ bits >> 29).wrapping_mul(GOLDEN)) | 1
}
