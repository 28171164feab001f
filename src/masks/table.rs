//! Tells what a piece is. `lexer-core`'s `plan::masks::table` lays the bytes out.
//!
//! A piece leads to a *slot*: that of its key if it has one, and otherwise that of its first byte. A
//! slot has a *cell* for each previous class.

use core::hint::select_unpredictable;

use super::pieces::MaskSets;
use crate::tables::Action;
use crate::tables::layout::masks::{JOINS_BLANKS, KEY_TEXT, WINDOW, bucket_and_offset};

/// The bytes that are read for one window, since a key is read whole.
pub(crate) const VIEW: usize = WINDOW + KEY_TEXT;

/// A cell as the plan writes it: the followers, the action, the class after it, and whether it is listed.
type Cell = [u8; 6];

/// A cell as the loop over pieces reads it.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub struct Entry<K> {
    /// The bit of the bytes that would carry the token on, or one that every byte has.
    pub(crate) followers: u16,
    pub(crate) kind: K,
    /// The previous class after it.
    pub(crate) class: u8,
    /// It is false for a skip.
    pub(crate) is_listed: bool,
    /// Whether the action has work to do as the list is made.
    pub(crate) is_call: bool,
}

pub struct MaskTable<K: 'static> {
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
    /// For each slot. The first 128 are for first bytes.
    keys: &'static [[u8; 8]],
    /// For each slot, its first cell. It is empty with one class, where each slot is a cell.
    first_cells: &'static [[u8; 2]],
    cells: &'static [Cell],
    /// One for each cell, and more to make a power of two.
    pub(crate) entries: &'static [Entry<K>],
    pub(crate) has_calls: bool,
    pub(crate) has_keywords: bool,
}

impl<K> MaskTable<K> {
    /// The last argument is one value, so that one register can hold the address of all its parts.
    pub const fn new<const N: usize, const BYTES: usize>(
        sets: MaskSets,
        (multiplier, bucket_bits, spread): (u64, u32, u64),
        slots: usize,
        has_keywords: bool,
        cells: &'static [u8],
        ((entries, has_calls), bytes): &'static (([Entry<K>; N], bool), [u8; BYTES]),
    ) -> Self {
        const fn take<const N: usize>(
            bytes: &mut &'static [u8],
            count: usize,
        ) -> &'static [[u8; N]] {
            let (taken, rest) = bytes.split_at(N * count);
            *bytes = rest;
            taken.as_chunks().0
        }
        let mut bytes: &'static [u8] = bytes;
        MaskTable {
            sets,
            multiplier,
            bucket_bits,
            spread,
            fills: take(&mut bytes, 2 * WINDOW + 1),
            followers: take(&mut bytes, 256),
            buckets: take(&mut bytes, 1 << bucket_bits),
            keys: take(&mut bytes, slots),
            first_cells: bytes.as_chunks().0,
            cells: cells.as_chunks().0,
            entries,
            has_calls: *has_calls,
            has_keywords,
        }
    }

    /// The cell of the piece from `start` to `end`, after a token of `class` if the lexer has classes.
    #[inline(always)]
    pub(crate) fn look_up(
        &self,
        view: &[u8; VIEW],
        start: usize,
        end: usize,
        class: u8,
        classes: u16,
    ) -> usize {
        let text: u64 = u64::from_le_bytes(*view[start..].first_chunk().unwrap_or(&[0; KEY_TEXT]));
        let key: u64 = text | u64::from_le_bytes(self.fills[WINDOW + end - start]);
        let (bucket, offset) =
            bucket_and_offset(key, self.multiplier, self.bucket_bits, self.spread);
        let slot: usize = usize::from(u16::from_le_bytes(self.buckets[bucket])) + offset;
        let slot: usize = slot & (self.keys.len() - 1);
        let is_key: bool = u64::from_le_bytes(self.keys[slot]) == key;
        let slot: usize = select_unpredictable(is_key, slot, usize::from(text as u8));
        if classes == 1 {
            return slot;
        }
        (usize::from(u16::from_le_bytes(self.first_cells[slot])) + usize::from(class))
            & (self.entries.len() - 1)
    }

    #[inline(always)]
    pub(crate) fn action_and_class(&self, cell: u16) -> (Action, u8) {
        let [_, _, low, high, class, _] = self.cells[usize::from(cell)];
        (Action::from_le_bytes([low, high]), class)
    }

    /// Whether a piece with this entry is no whole token before the `next` byte.
    #[inline(always)]
    pub(crate) fn is_hard(&self, entry: &Entry<K>, next: u8) -> bool {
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
