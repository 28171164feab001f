//! The baseline vector of little-endian AArch64.

#![expect(unsafe_code)]

use core::arch::aarch64::*;

use super::mask::Mask;

#[derive(Clone, Copy)]
pub(crate) struct Bytes16(uint8x16_t);

impl Bytes16 {
    pub const IS_NATIVE: bool = true;

    #[inline(always)]
    pub fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: NEON is enabled for the whole build, and the load reads exactly `bytes`.
        Bytes16(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        // SAFETY: NEON is enabled for the whole build.
        Bytes16(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    pub fn add(self, other: Self) -> Self {
        // SAFETY: likewise.
        Bytes16(unsafe { vaddq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: likewise.
        Bytes16(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> Self {
        // SAFETY: likewise.
        Bytes16(unsafe { vceqq_u8(self.0, other.0) })
    }

    /// Compares the lanes as signed numbers.
    #[inline(always)]
    pub fn exceeds(self, other: Self) -> Self {
        // SAFETY: likewise.
        Bytes16(unsafe { vcgtq_s8(vreinterpretq_s8_u8(self.0), vreinterpretq_s8_u8(other.0)) })
    }

    /// The lanes must come from comparisons. A narrowing shift keeps four bits of each.
    #[inline(always)]
    pub fn mask(self) -> Mask<4> {
        // SAFETY: likewise.
        Mask(unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        })
    }
}
