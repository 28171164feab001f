//! A test by shuffles that most identifiers are no keyword, from their first byte and length.

use crate::engine::Keywords;

/// A lexeme can be a keyword only if the entries for its first byte and its length share a bit.
/// Lengths from one to seven have a bit each, and all others share the lowest.
///
/// A shuffle gives zero outside its table. So each entry is XORed with the one for everything
/// outside, which the kernel then XORs back in.
#[derive(Default)]
pub(in crate::engine::block) struct Sieve {
    /// For the bytes from `FIRST_LISTED`, among which are the letters.
    pub first_bytes: [[u8; 16]; 4],
    pub other_first_bytes: u8,
    /// A kernel knows only the low byte of a length.
    pub lengths: [[u8; 16]; 1],
    pub other_lengths: u8,
}

impl Sieve {
    pub const FIRST_LISTED: u8 = 0x40;

    #[cold]
    pub fn new(keywords: &Keywords) -> Self {
        let mut sieve = Sieve::default();
        let (firsts, lengths) = (sieve.first_bytes.as_flattened_mut(), &mut sieve.lengths[0]);
        keywords.for_each(&mut |text, cases| {
            let len = text.len() % 256;
            let bit: u8 = if len < 8 { 1 << len } else { 1 };
            *lengths.get_mut(len).unwrap_or(&mut sieve.other_lengths) |= bit;
            for first in [text[0], text[0] & !cases[0]] {
                let listed = firsts.get_mut(usize::from(first.wrapping_sub(Self::FIRST_LISTED)));
                *listed.unwrap_or(&mut sieve.other_first_bytes) |= bit;
            }
        });
        firsts.iter_mut().for_each(|entry| *entry ^= sieve.other_first_bytes);
        lengths.iter_mut().for_each(|entry| *entry ^= sieve.other_lengths);
        sieve
    }
}
