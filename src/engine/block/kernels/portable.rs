//! The kernel for any processor, eight bytes to a word, and the loop that the SSE2 and AVX2
//! kernels share with it.

use crate::engine::block::area::CHUNK;
use crate::engine::block::tokens::{CAPACITY, Segment, Tokens};

const ONES: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = ONES * 0x80;

/// For each byte, the positions of its set bits.
pub(super) static POSITIONS: [[u16; 8]; 256] = list_bits(1, 0);

/// For each byte, `scale * position + bias` for each of its set bits, from the lowest.
pub(super) const fn list_bits(scale: u16, bias: u16) -> [[u16; 8]; 256] {
    let (mut table, mut byte) = ([[0; 8]; 256], 1_usize);
    while byte < 256 {
        let [a, b, c, d, e, f, g, _] = table[byte & (byte - 1)];
        table[byte] = [scale * byte.trailing_zeros() as u16 + bias, a, b, c, d, e, f, g];
        byte += 1;
    }
    table
}

/// The bits of a chunk that are among the `left` bytes still to go.
#[inline(always)]
pub(super) fn within(left: usize) -> u64 {
    if left >= CHUNK { u64::MAX } else { (1 << left) - 1 }
}

/// Lists where tokens begin in a segment, given how to find that in a chunk of states.
#[inline(always)]
pub(super) fn list_boundaries(
    segment: Segment<'_>,
    tokens: &mut Tokens,
    began: impl Fn(&[u8; CHUNK]) -> u64,
) -> usize {
    let mut count = 0;
    for (start, chunk) in (0..segment.len).step_by(CHUNK).zip(&segment.states.as_chunks().0[1..]) {
        let mask = began(chunk) & within(segment.len - start);
        let ends = byte_counts(mask).wrapping_mul(ONES).to_le_bytes();
        let room = &mut tokens.boundaries[1 + count % CAPACITY..][..2 * CHUNK + 8];
        let mut offsets = [segment.offset + start as u16; 8];
        for (index, byte) in mask.to_le_bytes().into_iter().enumerate() {
            let at = if index == 0 { 0 } else { usize::from(ends[index - 1]) % (2 * CHUNK) };
            let positions = POSITIONS[usize::from(byte)];
            room[at..][..8]
                .copy_from_slice(&core::array::from_fn::<u16, 8, _>(|i| positions[i] + offsets[i]));
            offsets = offsets.map(|offset| offset + 8);
        }
        count += usize::from(ends[7]);
    }
    count
}

/// The number of set bits in each byte.
#[inline(always)]
fn byte_counts(bits: u64) -> u64 {
    let pairs = bits - (bits >> 1 & (ONES * 0x55));
    let nibbles = (pairs & (ONES * 0x33)) + (pairs >> 2 & (ONES * 0x33));
    (nibbles + (nibbles >> 4)) & (ONES * 0x0F)
}

/// A bit for each byte of `chunk` whose high bit `test` leaves set.
#[inline(always)]
fn mask(chunk: &[u8; CHUNK], test: impl Fn(u64) -> u64) -> u64 {
    // The product moves the eight high bits, with no carries, into the top byte.
    let gather = |word: u64| ((word & HIGH_BITS) >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    chunk
        .as_chunks()
        .0
        .iter()
        .rev()
        .fold(0, |mask, word| mask << 8 | gather(test(u64::from_le_bytes(*word))))
}

pub(super) fn boundaries(segment: Segment<'_>, tokens: &mut Tokens) -> usize {
    // A state is at least `first_began` if adding its negation carries out of the byte.
    let addend = ONES * u64::from(segment.meaning.first_began.wrapping_neg());
    let carries = |word: u64| {
        (word & addend) | ((word | addend) & ((word & !HIGH_BITS) + (addend & !HIGH_BITS)))
    };
    list_boundaries(segment, tokens, |chunk| mask(chunk, carries))
}

pub(super) fn leads(chunks: &[[u8; CHUNK]], masks: &mut [u64]) {
    for (chunk, found) in chunks.iter().zip(masks) {
        *found = mask(chunk, |word| word & word << 1);
    }
}
