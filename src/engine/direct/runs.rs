//! Self-loops of the direct scanner: each skips the bytes on which a state stays put.

use crate::simd::in_ranges;

/// Some inclusive ranges of bytes, or all bytes outside them.
#[derive(Clone, Copy)]
pub struct ByteSet<const N: usize> {
    pub ranges: [(u8, u8); N],
    /// Whether the ASCII letters are among them too, which one range tests for both cases.
    pub letters: bool,
    pub inverted: bool,
}

/// Skips bytes whose entry in `flags` has `bit`. This is for short runs and irregular sets.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_scalar(bytes: &[u8], mut position: usize, flags: &[u8; 256], bit: u8) -> usize {
    while position < bytes.len() && flags[usize::from(bytes[position])] & bit != 0 {
        position += 1;
    }
    position
}

/// As `skip_scalar`, 16 at a time where every processor of the target has vectors. `set` must have
/// the same bytes as `flags`.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_vector<const N: usize>(
    bytes: &[u8],
    mut position: usize,
    set: ByteSet<N>,
    flags: &[u8; 256],
    bit: u8,
) -> usize {
    // The callers' positions are in range, which the optimiser mostly sees. The sum cannot wrap.
    if position > bytes.len() {
        return position;
    }
    // For names and numbers, adding the count takes the fewest instructions. In strings and
    // indentation, which are longer, each load would have to wait for that count.
    let is_short = !set.inverted && flags[usize::from(b' ')] & bit == 0;
    while let Some(chunk) = chunk_at(bytes, position)
        && let Some(inside) = in_ranges(chunk, &set.ranges, set.letters)
    {
        if is_short {
            let len = inside.leading();
            position += len;
            if len < 16 {
                return position;
            }
        } else {
            let stops = if set.inverted { inside } else { inside.not() };
            if stops.any() {
                return position + stops.first();
            }
            position += 16;
        }
    }
    skip_scalar(bytes, position, flags, bit)
}

/// The `N` bytes from `position`. Where the optimiser knows that the sum cannot wrap, this is one
/// comparison.
#[inline]
pub(super) fn chunk_at<const N: usize>(bytes: &[u8], position: usize) -> Option<&[u8; N]> {
    bytes.get(position..position.wrapping_add(N))?.first_chunk()
}
