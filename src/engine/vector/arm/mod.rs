//! The vectors of little-endian AArch64.

mod baseline;
#[cfg(feature = "std")]
mod neon;

pub(crate) use baseline::Bytes16;
#[cfg(feature = "std")]
pub(crate) use neon::Neon;
