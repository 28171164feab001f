//! Vectors with a byte shuffle, with a thin file for each instruction set.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod avx2;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub(super) mod neon;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod ssse3;
mod traits;

pub(super) use traits::{Shuffle, Simd};
