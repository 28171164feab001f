//! Looks a lexeme up in a perfect hash table of keywords, with no branch on the result.
//! `lexer-core`'s `perfect_hash` module describes the keys and builds the table.

use core::hint::select_unpredictable;

use super::{Action, Words};

const KEY_BYTES: usize = 16;

/// For each length: the bits of a key that are text, and the length in its place.
const SHAPES: [[u64; 4]; KEY_BYTES + 1] = {
    let mut shapes = [[0; 4]; KEY_BYTES + 1];
    let mut len = 0;
    while len <= KEY_BYTES {
        let text: u128 = (1 << (8 * if len < KEY_BYTES { len } else { KEY_BYTES - 1 })) - 1;
        shapes[len] = [text as u64, (text >> 64) as u64, (len as u64) << 56, 0];
        len += 1;
    }
    shapes
};

#[derive(Clone, Copy)]
pub struct Keywords {
    fold: u64,
    multipliers: [u64; 2],
    bits: u32,
    displacements: Words,
    slots: &'static [[[u8; 8]; 4]],
    actions: Words,
}

impl Keywords {
    pub const fn new(
        fold: u64,
        multipliers: [u64; 2],
        displacements: Words,
        slots: &'static [u8],
        actions: Words,
    ) -> Self {
        let slots = slots.as_chunks().0.as_chunks().0;
        assert!(slots.len() >= 2, "one slot would shift the hash by its whole width");
        Keywords {
            fold,
            multipliers,
            bits: slots.len().trailing_zeros(),
            displacements,
            slots,
            actions,
        }
    }

    /// Each key, and the bits of it that ignore case.
    #[cfg(all(feature = "std", target_arch = "x86_64", target_feature = "sse2"))]
    pub(crate) fn keys(&self) -> impl Iterator<Item = (&'static [u8], &'static [u8])> {
        let halves = self.slots.iter().map(|slot| slot.as_flattened().split_at(KEY_BYTES));
        halves.filter(|(key, _)| (1..=KEY_BYTES).contains(&key[KEY_BYTES - 1].into()))
    }

    /// The action of the keyword at `start..end`, or `otherwise`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: Action) -> Action {
        let text = load(bytes, start);
        let shape = &SHAPES[(end - start).min(KEY_BYTES)];
        let (low, high) = (text as u64 & shape[0], (text >> 64) as u64 & shape[1] | shape[2]);

        let hash = (low | self.fold).wrapping_mul(self.multipliers[0]);
        let hash = hash.wrapping_add((high | self.fold).wrapping_mul(self.multipliers[1]));
        let top = (hash >> (64 - 2 * self.bits)) as usize;
        let last = self.slots.len() - 1;
        // Cut to one length, the three arrays need no further bounds checks.
        let (slots, displacements, actions) = (
            &self.slots[..last + 1],
            Words(&self.displacements.0[..last + 1]),
            Words(&self.actions.0[..last + 1]),
        );
        let index = (top ^ usize::from(displacements.get((top >> self.bits) & last))) & last;

        let word = |part: usize| u64::from_le_bytes(slots[index][part]);
        let difference = ((low | word(2)) ^ word(0)) | ((high | word(3)) ^ word(1));
        select_unpredictable(difference == 0, actions.get(index), otherwise)
    }
}

/// The 16 bytes from `start`, with zeros past the end of the input.
#[inline(always)]
fn load(bytes: &[u8], start: usize) -> u128 {
    match bytes.len().checked_sub(KEY_BYTES) {
        Some(last) if start <= last => {
            u128::from_le_bytes(bytes[start..][..KEY_BYTES].try_into().unwrap_or_default())
        }
        _ => load_tail(bytes, start),
    }
}

#[inline]
fn load_tail(bytes: &[u8], start: usize) -> u128 {
    let rest = &bytes[start..];
    if let Some(chunk) = bytes.last_chunk() {
        return u128::from_le_bytes(*chunk).wrapping_shr(8 * (KEY_BYTES - rest.len()) as u32);
    }
    // Two loads that overlap in the middle cover any length from one to two of them.
    let join = |first: u64, last: u64, width: usize| {
        u128::from(first) | u128::from(last) << (8 * (rest.len() - width))
    };
    if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        join(u64::from_le_bytes(*first), u64::from_le_bytes(*last), 8)
    } else if let (Some(first), Some(last)) = (rest.first_chunk(), rest.last_chunk()) {
        join(u32::from_le_bytes(*first).into(), u32::from_le_bytes(*last).into(), 4)
    } else {
        let byte = |index: usize| u32::from(rest.get(index).copied().unwrap_or(0)) << (8 * index);
        (byte(0) | byte(1) | byte(2)).into()
    }
}
