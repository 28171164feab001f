//! Tests 16 bytes at once, with a file for each instruction set.
//!
//! `in_ranges` gives the lanes that are in some inclusive ranges, or are ASCII letters if it is asked
//! for those too. It uses only what every processor of the target has, so it needs neither detection
//! nor `std`, and gives `None` where that is no vector. Its ranges are constants, which it unrolls.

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
mod baseline;
mod mask;

pub(crate) use baseline::in_ranges;
