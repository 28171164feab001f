//! Tests that most identifiers are no keyword, which the kernels make on many tokens at once.
//!
//! Each has a few bits for classes of length. A lexeme can be a keyword only if the entries for its
//! bytes have the bit for its length.

use crate::plan::perfect_hash::Outline;

/// The sieve for byte shuffles: an entry for each first byte from 0x40 to 0x7F, one for each length
/// under 16, and then one for all other first bytes and one for all other lengths.
///
/// A shuffle gives zero outside its table. So each entry is XORed with the one for all others,
/// which the kernel then XORs back in.
pub(super) fn write_narrow(outlines: &[Outline], out: &mut Vec<u8>) {
    let (mut firsts, mut lengths, mut others) = ([0_u8; 64], [0_u8; 16], [0_u8; 2]);
    for outline in outlines {
        // A kernel knows only the low byte of a length.
        let len = outline.len % 256;
        let bit: u8 = if len < 8 { 1 << len } else { 1 };
        for first in outline.first {
            *firsts.get_mut(usize::from(first.wrapping_sub(0x40))).unwrap_or(&mut others[0]) |= bit;
        }
        *lengths.get_mut(len).unwrap_or(&mut others[1]) |= bit;
    }
    for (entries, other) in [(&firsts[..], others[0]), (&lengths[..], others[1])] {
        for entry in entries {
            out.push(entry ^ other);
        }
    }
    out.extend_from_slice(&others);
}

/// The sieve for AVX-512: a word for the low six bits of the first byte, and then of the last.
/// Lengths from 16 up share the last bit.
pub(super) fn write_wide(outlines: &[Outline], out: &mut Vec<u8>) {
    let mut words = [0_u16; 128];
    for outline in outlines {
        let bit: u16 = 1 << (outline.len.clamp(1, 16) - 1);
        for case in 0..2 {
            words[usize::from(outline.first[case] % 64)] |= bit;
            words[64 + usize::from(outline.last[case] % 64)] |= bit;
        }
    }
    for word in words {
        out.extend(word.to_le_bytes());
    }
}
