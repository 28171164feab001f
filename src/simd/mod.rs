//! Vectors of bytes, with a thin file for each instruction set.
//!
//! [`Bytes16`] uses only what every processor of the target has, so it needs neither detection nor
//! `std`. A comparison sets all the bits of each lane where it holds. Everything here is forced
//! inline, since each method is one instruction or two.

#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")),
    path = "sse2.rs"
)]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(feature = "forbid_unsafe")
    ),
    path = "neon.rs"
)]
mod bytes16;
mod mask;

pub(crate) use bytes16::Bytes16;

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
