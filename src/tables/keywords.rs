//! Looks a lexeme up among the keywords. `lexer-core`'s `perfect_hash` module builds the tables.
//!
//! The first step is a perfect hash of one word, the *key*: the lexeme's first seven bytes and its
//! length. It has no branch on the result, and settles every keyword that fits a key. Only a lexeme
//! with the key of a longer keyword goes on to the second step, which hashes all of it.

use core::hint::select_unpredictable;

use super::layout::Action;
use super::layout::keyword::{KEY_TEXT, LONG, LONGEST, Slot, hash_on, read_slot};

/// For each length, the bits of a key that are text; then for each, the length in its place.
const SHAPES: [[u64; LONGEST + 1]; 2] = {
    let (mut shapes, mut len) = ([[0; LONGEST + 1]; 2], 0);
    while len <= LONGEST {
        shapes[0][len] = (1 << (8 * if len < KEY_TEXT { len } else { KEY_TEXT })) - 1;
        shapes[1][len] = (len as u64) << (8 * KEY_TEXT);
        len += 1;
    }
    shapes
};

#[derive(Clone, Copy)]
pub struct Keywords {
    /// Set in a word before it is hashed. It is zero unless some keyword ignores case.
    fold: u64,
    multiplier: u64,
    /// Whether the hash needs the displacements to be perfect.
    is_displaced: bool,
    /// A power of two of them.
    slots: &'static [Slot],
    long: LongKeywords,
}

/// An open-addressed table of the keywords that do not fit a key.
#[derive(Clone, Copy)]
struct LongKeywords {
    /// An offset into `texts`, a length that is zero in a free slot, and an action.
    slots: &'static [[[u8; 4]; 3]],
    /// Each keyword, and after it as many bytes with the bits that ignore case.
    texts: &'static [u8],
}

impl Keywords {
    pub const fn new(
        fold: u64,
        multiplier: u64,
        is_displaced: bool,
        slots: &'static [u8],
        long_slots: &'static [u8],
        long_texts: &'static [u8],
    ) -> Self {
        let slots = slots.as_chunks().0.as_chunks().0;
        assert!(slots.len() >= 2, "one slot would shift the hash by its whole width");
        let long =
            LongKeywords { slots: long_slots.as_chunks().0.as_chunks().0, texts: long_texts };
        Keywords { fold, multiplier, is_displaced, slots, long }
    }

    /// The action of the keyword at `start..end`, or `otherwise`.
    ///
    /// The direct scanner calls this on a constant, so the tests of the table's shape cost nothing.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: Action) -> Action {
        let (word, len): (u64, usize) = (load(bytes, start), end - start);
        let key = word & SHAPES[0][len.min(LONGEST)] | SHAPES[1][len.min(LONGEST)];
        let hash = (key | self.fold).wrapping_mul(self.multiplier);
        let (bits, last) = (self.slots.len().trailing_zeros(), self.slots.len() - 1);
        let mut slot = &self.slots[(hash >> (64 - bits)) as usize & last];
        if self.is_displaced {
            let displacement = usize::from(read_slot(slot).3);
            slot = &self.slots[((hash >> (64 - 2 * bits)) as usize ^ displacement) & last];
        }
        let (own, case, action, _) = read_slot(slot);
        let key: u64 = if self.fold == 0 { key } else { key | case };
        let action: Action = select_unpredictable(key == own, action, otherwise);
        if !self.long.slots.is_empty() && action == LONG {
            return self.find_long(&bytes[start..end]).unwrap_or(otherwise);
        }
        action
    }

    #[cold]
    #[inline(never)]
    fn find_long(&self, lexeme: &[u8]) -> Option<Action> {
        // The last word overlaps the one before it, so nothing is read past the lexeme.
        let last = lexeme.len().checked_sub(8)?;
        let word = |bytes: &[u8], index: usize| {
            Some(u64::from_le_bytes(*bytes.get(last.min(8 * index)..)?.first_chunk()?))
        };
        let (words, mut hash) = (lexeme.len().div_ceil(8), lexeme.len() as u64);
        for index in 0..words {
            hash = hash_on(hash, word(lexeme, index)? | self.fold, self.multiplier);
        }
        // The table ends with a free slot, so a search need not wrap around.
        let home = (hash >> (64 - (self.long.slots.len() - 1).ilog2())) as usize;
        'slots: for slot in self.long.slots.get(home..)? {
            let (text, cases, action) = self.long.entry(slot)?;
            if text.len() == lexeme.len() {
                for index in 0..words {
                    if word(lexeme, index)? | word(cases, index)? != word(text, index)? {
                        continue 'slots;
                    }
                }
                return Some(action);
            }
        }
        None
    }
}

impl LongKeywords {
    /// A slot's text, its bits that ignore case, and its action; `None` if the slot is free.
    #[inline]
    fn entry(&self, slot: &[[u8; 4]; 3]) -> Option<(&[u8], &[u8], Action)> {
        let field = |index: usize| u32::from_le_bytes(slot[index]) as usize;
        let (text, rest) = self.texts.get(field(0)..)?.split_at_checked(field(1))?;
        (!text.is_empty()).then_some((text, rest.get(..text.len())?, field(2) as Action))
    }
}

/// The eight bytes from `start`, with zeros past the end of the input.
#[inline(always)]
fn load(bytes: &[u8], start: usize) -> u64 {
    match bytes.get(start..start.wrapping_add(8)).and_then(<[u8]>::first_chunk) {
        Some(chunk) => u64::from_le_bytes(*chunk),
        None => load_tail(bytes, start),
    }
}

#[inline]
fn load_tail(bytes: &[u8], start: usize) -> u64 {
    if let Some(chunk) = bytes.last_chunk() {
        let before = start.wrapping_sub(bytes.len() - 8);
        return u64::from_le_bytes(*chunk).wrapping_shr((before as u32).wrapping_mul(8));
    }
    let rest = bytes.get(start..).unwrap_or_default();
    rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}
