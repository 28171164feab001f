//! The vectors of x86-64. All but the baseline need detection, and so `std`.

#[cfg(feature = "std")]
mod avx2;
mod sse2;
#[cfg(feature = "std")]
mod ssse3;

pub(crate) use sse2::Bytes16;
#[cfg(feature = "std")]
pub(crate) use {avx2::Avx2, ssse3::Ssse3};
