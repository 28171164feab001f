//! The hash tables of a mode's keywords. The runtime's `keywords` module computes the same hashes.
//!
//! A *key* is one word: the first seven bytes of a lexeme, then its length, capped at 16. The top
//! bits of its hash choose a slot. Where no small table is perfect that way, they choose a bucket
//! instead, whose displacement moves its keys to free slots (hash and displace).
//!
//! Keywords that are longer than a key may share one. Its action is then `LONG`, and they are told
//! apart by a second table, which is open-addressed by a hash of their whole text.

use super::layout::keyword::{KEY_TEXT, LONG, LONGEST, hash_on, write_slot};
use super::{Action, DEFER};
use crate::support::interner::Interner;
use crate::support::order;

const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// No lexeme has this length, so a free slot matches nothing.
const FREE: u64 = u64::MAX;

/// The multipliers to try for each shape of table.
const ATTEMPTS: u64 = 400;

/// A table may grow to this many slots to do without displacements, which cost each lookup a load.
const MOST_PLAIN_SLOTS: usize = 256;

#[derive(Default)]
pub(super) struct Entry {
    /// In lower case where `either_case` is set.
    pub text: Vec<u8>,
    pub either_case: Vec<bool>,
    pub action: Action,
}

#[derive(Debug, Default)]
pub struct KeywordTable {
    /// Set in a word before hashing, if any keyword ignores case.
    pub fold: u64,
    pub multiplier: u64,
    /// None, or as many as `keys`.
    pub displacements: Vec<u16>,
    /// A power of two of them, and at least two.
    pub keys: Vec<u64>,
    /// For each key, the bits to set in a lexeme's key before comparing.
    pub cases: Vec<u64>,
    pub actions: Vec<Action>,
    /// An offset into `long_texts`, a length that is zero in a free slot, and an action.
    pub long_slots: Vec<[u32; 3]>,
    /// Each long keyword, and after it as many bytes with the bits that ignore case.
    pub long_texts: Vec<u8>,
}

/// A key, its bits that ignore case, and its action.
type Slot = (u64, u64, Action);

impl Entry {
    fn is_long(&self) -> bool {
        self.text.len() > KEY_TEXT
    }

    fn slot(&self, fold: u64) -> Slot {
        let (mut key, mut case) = ((self.text.len().min(LONGEST) as u64) << (8 * KEY_TEXT), 0);
        for index in 0..self.text.len().min(KEY_TEXT) {
            key |= u64::from(self.text[index]) << (8 * index);
            case |= u64::from(self.either_case[index]) << (8 * index + 5);
        }
        // Long keywords that hash alike must share a slot, so theirs lets every case through.
        if self.is_long() { (key | fold, fold, LONG) } else { (key, case, self.action) }
    }

    /// The hash of a long keyword, whose last word overlaps the one before it.
    fn long_hash(&self, fold: u64, multiplier: u64) -> u64 {
        let (len, mut word) = (self.text.len(), [0; 8]);
        let mut hash = len as u64;
        for index in 0..len.div_ceil(8) {
            word.copy_from_slice(&self.text[(len - 8).min(8 * index)..][..8]);
            hash = hash_on(hash, u64::from_le_bytes(word) | fold, multiplier);
        }
        hash
    }
}

fn fold_for<'a>(mut entries: impl Iterator<Item = &'a Entry>) -> u64 {
    if entries.any(|entry| entry.either_case.contains(&true)) { CASE_BITS } else { 0 }
}

/// Drops each item that would hash like an earlier one with a different slot.
pub(super) fn keep_distinct<T>(items: &mut Vec<T>, entry: impl Fn(&T) -> &Entry) {
    let fold = fold_for(items.iter().map(&entry));
    let (mut slots, mut hashed): (Vec<(u64, u64)>, Interner<u64>) = Default::default();
    items.retain(|item| {
        let (key, case, _) = entry(item).slot(fold);
        let first = hashed.intern(&(key | fold));
        slots.resize(hashed.len(), (key, case));
        slots[first as usize] == (key, case)
    });
}

impl KeywordTable {
    /// The slots of the two tables, as the runtime reads them.
    pub fn bytes(&self) -> [Vec<u8>; 2] {
        let slot = |at: usize| {
            let displacement: u16 = self.displacements.get(at).copied().unwrap_or(0);
            write_slot(self.keys[at], self.cases[at], self.actions[at], displacement)
        };
        let slots: Vec<_> = (0..self.keys.len()).map(slot).collect();
        let long = self.long_slots.as_flattened().iter().flat_map(|field| field.to_le_bytes());
        [slots.as_flattened().as_flattened().to_vec(), long.collect()]
    }

    pub(super) fn new(entries: Vec<&Entry>) -> Option<Self> {
        let fold = fold_for(entries.iter().copied());
        let mut slots: Vec<Slot> = entries.iter().map(|entry| entry.slot(fold)).collect();
        let mut seen: Interner<u64> = Interner::default();
        slots.retain(|slot| seen.insert(&slot.0));
        // With one slot, the hash would be shifted by its whole width.
        let least = (slots.len() + slots.len() / 4).next_power_of_two().max(2);
        let mut table = match Self::plain(&slots, fold, least) {
            Some(table) => table,
            None => {
                (1..=ATTEMPTS).find_map(|seed| Self::displaced(&slots, fold, least, mix(seed)))?
            }
        };
        table.add_long(&entries);
        Some(table)
    }

    fn empty(fold: u64, size: usize, multiplier: u64) -> Self {
        let (keys, cases, actions) = (vec![FREE; size], vec![0; size], vec![DEFER; size]);
        KeywordTable { fold, multiplier, keys, cases, actions, ..KeywordTable::default() }
    }

    fn fill(&mut self, index: usize, slot: Slot) {
        (self.keys[index], self.cases[index], self.actions[index]) = slot;
    }

    /// The smallest table from `size` up for which some multiplier gives each key its own slot.
    fn plain(slots: &[Slot], fold: u64, mut size: usize) -> Option<Self> {
        while size <= MOST_PLAIN_SLOTS {
            // The chance of an attempt is about e to the power of minus the pairs for each slot.
            let attempts = if slots.len() * slots.len() / 2 <= 8 * size { ATTEMPTS } else { 0 };
            let (mut last_taken_by, shift) = ([0; MOST_PLAIN_SLOTS], 64 - size.ilog2());
            for seed in 1..=attempts {
                let multiplier = mix(seed);
                let home =
                    |slot: &Slot| ((slot.0 | fold).wrapping_mul(multiplier) >> shift) as usize;
                if slots
                    .iter()
                    .all(|slot| std::mem::replace(&mut last_taken_by[home(slot)], seed) != seed)
                {
                    let mut table = Self::empty(fold, size, multiplier);
                    slots.iter().for_each(|slot| table.fill(home(slot), *slot));
                    return Some(table);
                }
            }
            size *= 2;
        }
        None
    }

    fn displaced(slots: &[Slot], fold: u64, size: usize, multiplier: u64) -> Option<Self> {
        let mut buckets: Vec<Vec<(usize, usize)>> = vec![Vec::new(); size];
        for (index, slot) in slots.iter().enumerate() {
            let bits = size.ilog2();
            let top = ((slot.0 | fold).wrapping_mul(multiplier) >> (64 - 2 * bits)) as usize;
            buckets[top >> bits].push((top & (size - 1), index));
        }
        let mut table = Self::empty(fold, size, multiplier);
        table.displacements = vec![0; size];
        for bucket in order::by_key(size, &|bucket| !(buckets[bucket].len() as u64)) {
            let members = &buckets[bucket];
            let is_free =
                |shift: &usize| members.iter().all(|&(home, _)| table.keys[home ^ shift] == FREE);
            let shift = (0..size.min(1 << 16)).find(is_free)?;
            table.displacements[bucket] = shift as u16;
            for &(home, index) in members {
                if table.keys[home ^ shift] != FREE {
                    return None;
                }
                table.fill(home ^ shift, slots[index]);
            }
        }
        Some(table)
    }

    /// The homes are a power of two, at most half taken. A search never wraps around: fewer slots
    /// than the homes follow them, and the last of those is free.
    fn add_long(&mut self, entries: &[&Entry]) {
        let count = entries.iter().filter(|entry| entry.is_long()).count();
        if count == 0 {
            return;
        }
        let homes = (2 * count).next_power_of_two();
        self.long_slots = vec![[0; 3]; homes + 1];
        for entry in entries.iter().filter(|entry| entry.is_long()) {
            let mut index =
                (entry.long_hash(self.fold, self.multiplier) >> (64 - homes.ilog2())) as usize;
            while self.long_slots[index][1] != 0 {
                index += 1;
            }
            self.long_slots[index] =
                [self.long_texts.len() as u32, entry.text.len() as u32, entry.action.into()];
            self.long_slots.resize(self.long_slots.len().max(index + 2), [0; 3]);
            self.long_texts.extend(&entry.text);
            self.long_texts.extend(entry.either_case.iter().map(|&either| u8::from(either) << 5));
        }
    }
}

/// An odd multiplier with well-spread bits.
pub(super) fn mix(seed: u64) -> u64 {
    const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
    let stir = |bits: u64| (bits ^ bits >> 29).wrapping_mul(GOLDEN);
    stir(stir(stir(seed))) | 1
}
