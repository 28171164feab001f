//! Vectors of bytes, with a thin file for each instruction set.
//!
//! [`Bytes16`] uses only what every processor of the target has, so it needs neither detection nor
//! `std`. A comparison sets all the bits of each lane where it holds. The block scanner needs
//! more than that, which `simd` describes.

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86/mod.rs")]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "arm/mod.rs"
)]
pub(crate) mod native;
#[cfg(feature = "std")]
#[allow(dead_code, reason = "some targets have no byte shuffle")]
mod simd;

pub(crate) use native::Bytes16;
#[cfg(feature = "std")]
pub(crate) use simd::{Shuffle, Simd};

impl Bytes16 {
    /// Sets the lanes that are from `low` to `high`.
    #[inline(always)]
    pub fn in_range(self, low: u8, high: u8) -> Self {
        if low == high {
            return self.equals(Bytes16::splat(low));
        }
        // The comparison is signed, so move the range to end at 127.
        let moved = self.add(Bytes16::splat(127_u8.wrapping_sub(high)));
        moved.exceeds(Bytes16::splat(126_u8.wrapping_sub(high - low)))
    }
}

/// The set lanes of a comparison, in a general register.
#[derive(Clone, Copy)]
pub(crate) struct Mask(u64);

impl Mask {
    const ALL: u64 = u64::MAX >> (64 - 16 * Bytes16::MASK_BITS);

    #[inline(always)]
    pub fn not(self) -> Self {
        Mask(self.0 ^ Self::ALL)
    }

    /// How many lanes are set before the first that is not.
    #[inline(always)]
    pub fn leading(self) -> usize {
        (self.0.trailing_ones() / Bytes16::MASK_BITS) as usize
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0 != 0
    }

    /// The first set lane; 16 or more if there is none.
    #[inline(always)]
    pub fn first(self) -> usize {
        (self.0.trailing_zeros() / Bytes16::MASK_BITS) as usize
    }
}
