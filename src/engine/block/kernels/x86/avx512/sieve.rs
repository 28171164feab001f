//! A quick test that most identifiers are no keyword, by first byte, last byte and length.

use crate::engine::Keywords;

/// For the low six bits of a byte, a bit for each length of keyword that has such a byte there.
/// Lengths from 16 up share the last bit.
pub(super) struct Sieve {
    pub first: [u16; 64],
    pub last: [u16; 64],
}

impl Sieve {
    #[cold]
    pub fn new(keywords: &Keywords) -> Self {
        let mut sieve = Sieve { first: [0; 64], last: [0; 64] };
        keywords.for_each(&mut |text, cases| {
            let length: u16 = 1 << (text.len().min(16) - 1);
            for (table, index) in [(&mut sieve.first, 0), (&mut sieve.last, text.len() - 1)] {
                table[usize::from(text[index] & 0x3F)] |= length;
                table[usize::from(text[index] & !cases[index] & 0x3F)] |= length;
            }
        });
        sieve
    }
}
