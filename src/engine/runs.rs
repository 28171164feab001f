//! Self-loops of the direct scanner: each skips the bytes on which a state stays put.

/// Some inclusive ranges of bytes, or all bytes outside them.
#[derive(Clone, Copy)]
pub struct ByteSet<const N: usize> {
    pub ranges: [(u8, u8); N],
    pub inverted: bool,
}

impl<const N: usize> ByteSet<N> {
    #[inline(always)]
    fn contains(self, byte: u8) -> bool {
        let (mut inside, mut index) = (false, 0);
        while index < N {
            let (low, high) = self.ranges[index];
            inside |= byte.wrapping_sub(low) <= high - low;
            index += 1;
        }
        inside != self.inverted
    }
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

/// Skips bytes in `set`, 16 at a time where there is SSE2.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_vector<const N: usize>(bytes: &[u8], mut position: usize, set: ByteSet<N>) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(last) = bytes.len().checked_sub(16) {
        loop {
            // Near the end the load steps back, and the bytes already passed are shifted out.
            let from = position.min(last);
            let Some(chunk) = bytes[from..].first_chunk() else { return position };
            let stops =
                (sse2::outside(chunk, set) | 1 << 16).wrapping_shr((position - from) as u32);
            if stops != 1 << 16 {
                return position + stops.trailing_zeros() as usize;
            }
            position += 16;
        }
    }
    while position < bytes.len() && set.contains(bytes[position]) {
        position += 1;
    }
    position
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[expect(unsafe_code)]
mod sse2 {
    use core::arch::x86_64::*;

    use super::ByteSet;

    /// A bit for each byte of `chunk` that is not in `set`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn outside<const N: usize>(chunk: &[u8; 16], set: ByteSet<N>) -> u32 {
        // SAFETY: SSE2 is enabled for the whole build, and the load reads exactly `chunk`.
        let inside = unsafe {
            let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
            let (mut inside, mut index) = (_mm_setzero_si128(), 0);
            while index < N {
                let (low, high) = set.ranges[index];
                let hit = if low == high {
                    _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
                } else {
                    // The comparison is signed, so move the range to end at 127.
                    let moved = _mm_add_epi8(bytes, _mm_set1_epi8(127u8.wrapping_sub(high) as i8));
                    _mm_cmpgt_epi8(moved, _mm_set1_epi8(126u8.wrapping_sub(high - low) as i8))
                };
                inside = _mm_or_si128(inside, hit);
                index += 1;
            }
            _mm_movemask_epi8(inside) as u32
        };
        if set.inverted { inside } else { inside ^ 0xFFFF }
    }
}
