//! The baseline vector of x86-64.

use core::arch::x86_64::*;

use super::mask::Mask;

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
#[expect(unsafe_code)]
pub(crate) fn in_ranges<const N: usize>(
    chunk: &[u8; 16],
    ranges: &[(u8, u8); N],
    letters: bool,
) -> Option<Mask<1>> {
    // SAFETY: SSE2 is enabled for the whole build, and the load reads exactly `chunk`.
    unsafe {
        let splat = |byte: u8| _mm_set1_epi8(byte as i8);
        // The comparison is signed, so a range is moved to end at 127.
        let test = |bytes, (low, high): (u8, u8)| match high - low {
            0 => _mm_cmpeq_epi8(bytes, splat(low)),
            width => _mm_cmpgt_epi8(
                _mm_add_epi8(bytes, splat(127_u8.wrapping_sub(high))),
                splat(126_u8.wrapping_sub(width)),
            ),
        };
        let (bytes, mut index) = (_mm_loadu_si128(chunk.as_ptr().cast()), 0);
        let mut inside =
            if letters { test(_mm_or_si128(bytes, splat(0x20)), (b'a', b'z')) } else { splat(0) };
        while index < N {
            inside = _mm_or_si128(inside, test(bytes, ranges[index]));
            index += 1;
        }
        Some(Mask(_mm_movemask_epi8(inside) as u32 as u64))
    }
}
