//! The kernels for x86-64. `narrow` has those for SSE2 and AVX2; the rest is AVX-512.

mod extract;
mod narrow;
mod packed;
mod sieve;
mod vector;
mod wide;

use std::is_x86_feature_detected as has;

pub(super) use extract::extract;
pub(super) use narrow::{boundaries_sse2, extract_avx2, leads_avx2, leads_sse2};
pub(super) use wide::walk;

use crate::engine::Keywords;
use crate::engine::block::table::Table;

/// What `--cfg maxmunch_max_kernel` leaves in.
pub(super) const AVX2: bool = !cfg!(any(
    maxmunch_max_kernel = "ssse3",
    maxmunch_max_kernel = "sse2",
    maxmunch_max_kernel = "portable"
));
pub(super) const AVX512: bool = AVX2 && !cfg!(maxmunch_max_kernel = "avx2");

pub(super) fn has_avx2() -> bool {
    AVX2 && has!("avx2") && has!("popcnt")
}

pub(super) fn has_avx512() -> bool {
    AVX512
        && has_avx2()
        && has!("avx512f")
        && has!("avx512bw")
        && has!("avx512vbmi")
        && has!("avx512vbmi2")
        && has!("bmi2")
}

/// What only the AVX-512 kernel reads.
#[derive(Default)]
pub(in crate::engine::block) struct VectorTables {
    sieve: Option<sieve::Sieve>,
    pub packed: Option<packed::Packed>,
}

impl VectorTables {
    pub fn new(table: &Table, keywords: Option<&Keywords>) -> Self {
        if !has_avx512() {
            return VectorTables::default();
        }
        VectorTables { sieve: keywords.map(sieve::Sieve::new), packed: packed::Packed::new(table) }
    }
}
