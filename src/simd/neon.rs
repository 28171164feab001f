//! The baseline vector of little-endian AArch64.

use core::arch::aarch64::*;

use super::mask::Mask;

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
#[expect(unsafe_code)]
pub(crate) fn in_ranges<const N: usize>(
    chunk: &[u8; 16],
    ranges: &[(u8, u8); N],
    letters: bool,
) -> Option<Mask<4>> {
    // SAFETY: NEON is enabled for the whole build, and the load reads exactly `chunk`.
    unsafe {
        let splat = |byte: u8| vdupq_n_u8(byte);
        let test =
            |bytes, (low, high): (u8, u8)| vcleq_u8(vsubq_u8(bytes, splat(low)), splat(high - low));
        let (bytes, mut index) = (vld1q_u8(chunk.as_ptr()), 0);
        let mut inside =
            if letters { test(vorrq_u8(bytes, splat(0x20)), (b'a', b'z')) } else { splat(0) };
        while index < N {
            inside = vorrq_u8(inside, test(bytes, ranges[index]));
            index += 1;
        }
        // A narrowing shift keeps four bits of each lane.
        let lanes = vshrn_n_u16::<4>(vreinterpretq_u16_u8(inside));
        Some(Mask(vget_lane_u64::<0>(vreinterpret_u64_u8(lanes))))
    }
}
