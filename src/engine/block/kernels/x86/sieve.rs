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
        for (key, case) in keywords.keys() {
            let len = usize::from(key[15]);
            let mark = |table: &mut [u16; 64], index: usize| {
                for (bits, lengths) in (0..).zip(table) {
                    // A key lacks the end of a long keyword.
                    let unknown = index == 15;
                    *lengths |=
                        u16::from(unknown || bits | case[index] == key[index] & 0x3F) << (len - 1);
                }
            };
            mark(&mut sieve.first, 0);
            mark(&mut sieve.last, len - 1);
        }
        sieve
    }
}
