//! Tells what a piece is. `lexer-core`'s `plan::masks::table` lays the bytes out.

use core::hint::select_unpredictable;

use super::pieces::MaskSets;
use crate::tables::Action;
use crate::tables::layout::masks::{JOINS_BLANKS, KEY_TEXT, WINDOW, bucket_and_offset};

/// The bytes that are read for one window, since a key is read whole.
pub(crate) const VIEW: usize = WINDOW + KEY_TEXT;

pub struct MaskTable {
    pub(crate) sets: MaskSets,
    multiplier: u64,
    bucket_bits: u32,
    spread: u64,
    /// For each length of piece, the bits to set in its key. Lengths start at minus `WINDOW`, since
    /// the optimiser would otherwise check them.
    fills: &'static [[u8; 8]],
    /// For each byte, a bit for each set of followers that holds it.
    followers: &'static [[u8; 2]],
    buckets: &'static [[u8; 2]],
    /// For each slot; the first 128 are for first bytes. With previous classes, it is the first of the cells.
    entries: &'static [[u8; 4]],
    keys: &'static [[u8; 8]],
    cells: &'static [[u8; 8]],
}

/// What a piece is.
pub(crate) struct Entry {
    pub action: Action,
    /// The bit of the bytes that would carry the token on, or one that every byte has.
    followers: u16,
    /// The previous class after it.
    pub class: u8,
    /// It is false for a skip, whose action is only a plain one that spares it a branch.
    pub is_listed: bool,
}

impl MaskTable {
    pub const fn new(
        sets: MaskSets,
        (multiplier, bucket_bits, spread): (u64, u32, u64),
        slots: usize,
        mut bytes: &'static [u8],
    ) -> Self {
        const fn take<const N: usize>(
            bytes: &mut &'static [u8],
            count: usize,
        ) -> &'static [[u8; N]] {
            let (taken, rest) = bytes.split_at(N * count);
            *bytes = rest;
            taken.as_chunks().0
        }
        let (fills, followers) = (take(&mut bytes, 2 * WINDOW + 1), take(&mut bytes, 256));
        let (buckets, entries) = (take(&mut bytes, 1 << bucket_bits), take(&mut bytes, slots));
        let (keys, cells) = (take(&mut bytes, slots), bytes.as_chunks().0);
        MaskTable {
            sets,
            multiplier,
            bucket_bits,
            spread,
            fills,
            followers,
            buckets,
            entries,
            keys,
            cells,
        }
    }

    /// The entry of the piece from `start` to `end`, after a token of `class` if the lexer has classes.
    #[inline(always)]
    pub(crate) fn look_up(
        &self,
        view: &[u8; VIEW],
        start: usize,
        end: usize,
        class: u8,
        classes: u16,
    ) -> Entry {
        let text: u64 = u64::from_le_bytes(*view[start..].first_chunk().unwrap_or(&[0; KEY_TEXT]));
        let key: u64 = text | u64::from_le_bytes(self.fills[WINDOW + end - start]);
        let (bucket, offset) =
            bucket_and_offset(key, self.multiplier, self.bucket_bits, self.spread);
        let slot: usize = usize::from(u16::from_le_bytes(self.buckets[bucket])) + offset;
        let slot: usize = slot & (self.keys.len() - 1);
        let is_key: bool = u64::from_le_bytes(self.keys[slot]) == key;
        let entry: &[u8; 4] =
            &self.entries[select_unpredictable(is_key, slot, usize::from(text as u8))];
        let (entry, class, listed): (&[u8], u8, u8) = if classes == 1 {
            (entry, 0, 1)
        } else {
            let cell: &[u8; 8] =
                &self.cells[u32::from_le_bytes(*entry) as usize + usize::from(class)];
            (cell, cell[4], cell[5])
        };
        let word = |at: usize| u16::from_le_bytes(entry.as_chunks().0[at]);
        Entry { action: word(1), followers: word(0), class, is_listed: listed & 1 == 1 }
    }

    /// Whether a piece with this entry is no whole token before the `next` byte.
    #[inline(always)]
    pub(crate) fn is_hard(&self, entry: &Entry, next: u8) -> bool {
        entry.followers & self.follower(next) != 0
    }

    /// Whether a match that began in dropped blanks may take this byte too.
    #[inline(always)]
    pub(crate) fn joins_blanks(&self, byte: u8) -> bool {
        self.follower(byte) & JOINS_BLANKS != 0
    }

    #[inline(always)]
    fn follower(&self, byte: u8) -> u16 {
        u16::from_le_bytes(self.followers[usize::from(byte)])
    }
}
