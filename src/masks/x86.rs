//! The kernels of x86-64. What `--cfg maxmunch_max_kernel` rules out is left out of the program.

#![expect(unsafe_code)]

use core::arch::x86_64::*;

use super::job::Job;
use super::pieces::Nibbles;
use crate::tables::layout::masks::WINDOW;

const MAY_USE_AVX2: bool = !cfg!(maxmunch_max_kernel = "ssse3");

/// For each high half of a byte, its bit in [`Nibbles`].
const BITS: i64 = 0x8040_2010_0804_0201_u64 as i64;

/// Without `std`, only the instructions that are enabled for the whole build are known of.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has_all: bool = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has_all: bool = cfg!(all($(target_feature = $feature),*));
        has_all
    }};
}

/// An instruction set that this machine has. There is no way to name one that it lacks.
#[derive(Clone, Copy)]
pub(crate) struct Kernel {
    is_avx2: bool,
}

impl Kernel {
    /// The kernels that this machine can run, with their names, best first.
    #[inline]
    pub fn available() -> impl Iterator<Item = (&'static str, Kernel)> {
        let all = [("AVX2", Kernel { is_avx2: true }), ("SSSE3", Kernel { is_avx2: false })];
        all.into_iter().filter(|(_, kernel)| match kernel.is_avx2 {
            true => MAY_USE_AVX2 && has!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt"),
            false => has!("ssse3"),
        })
    }

    #[inline]
    pub fn run(self, job: impl Job) {
        // SAFETY: a kernel is made only for instructions that the processor has.
        unsafe { if MAY_USE_AVX2 && self.is_avx2 { avx2(job) } else { ssse3(job) } }
    }
}

// A closure has the instructions of the function in which it is written. A shuffle gives zero for
// a byte beyond ASCII, so that is in no set.
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn avx2(job: impl Job) {
    job.run(|window: &[u8; WINDOW]| {
        // SAFETY: both types are 64 bytes, of which every value is valid.
        let [low, high]: [__m256i; 2] = unsafe { core::mem::transmute(*window) };
        let mask = |half: __m256i| u64::from(_mm256_movemask_epi8(half) as u32);
        let bit = |half: __m256i| {
            let nibble = _mm256_and_si256(_mm256_srli_epi16::<4>(half), _mm256_set1_epi8(15));
            _mm256_shuffle_epi8(_mm256_set1_epi64x(BITS), nibble)
        };
        let (low_bit, high_bit) = (bit(low), bit(high));
        (mask(low) | mask(high) << 32, move |set: &Nibbles| {
            let set: __m256i = _mm256_broadcastsi128_si256(vector(set));
            let among = |half: __m256i, bit: __m256i| {
                mask(_mm256_cmpeq_epi8(_mm256_and_si256(_mm256_shuffle_epi8(set, half), bit), bit))
            };
            among(low, low_bit) | among(high, high_bit) << 32
        })
    })
}

#[target_feature(enable = "ssse3")]
fn ssse3(job: impl Job) {
    job.run(|window: &[u8; WINDOW]| {
        let part = |index: usize| vector(&window.as_chunks().0[index]);
        let bit = |part: __m128i| {
            let nibble = _mm_and_si128(_mm_srli_epi16::<4>(part), _mm_set1_epi8(15));
            (part, _mm_shuffle_epi8(_mm_set1_epi64x(BITS), nibble))
        };
        let [a, b, c, d] = [bit(part(0)), bit(part(1)), bit(part(2)), bit(part(3))];
        let mask = |part: __m128i| u64::from(_mm_movemask_epi8(part) as u16);
        (mask(a.0) | mask(b.0) << 16 | mask(c.0) << 32 | mask(d.0) << 48, move |set: &Nibbles| {
            let among = |(part, bit): (__m128i, __m128i)| {
                mask(_mm_cmpeq_epi8(_mm_and_si128(_mm_shuffle_epi8(vector(set), part), bit), bit))
            };
            among(a) | among(b) << 16 | among(c) << 32 | among(d) << 48
        })
    })
}

#[inline(always)]
fn vector(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: both types are 16 bytes, of which every value is valid.
    unsafe { core::mem::transmute(*bytes) }
}
