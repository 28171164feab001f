//! Chooses among the implementations of the vector steps.

#![allow(unsafe_code)]

mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod x86;

use super::area::{Area, CHUNK, Job, States, Walk};
use super::lanes;
use super::tokens::{Counts, Segment, Tokens};

/// An instruction set that this machine has. There is no way to name one that it lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Set);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Set {
    Portable,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Sse2,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2,
    /// With the scalar walk, as for a table too large to pack, unless `wide`.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512 {
        wide: bool,
    },
}

impl Kernel {
    /// The kernels that this machine can run, with their names, best first.
    pub fn available() -> impl Iterator<Item = (&'static str, Kernel)> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        let vector = [
            x86::has_avx512().then_some(("AVX-512", Set::Avx512 { wide: true })),
            x86::has_avx512().then_some(("AVX-512, 8 lanes", Set::Avx512 { wide: false })),
            x86::has_avx2().then_some(("AVX2", Set::Avx2)),
            (!cfg!(maxmunch_max_kernel = "portable")).then_some(("SSE2", Set::Sse2)),
        ];
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        let vector = [None];
        vector
            .into_iter()
            .flatten()
            .chain([("portable", Set::Portable)])
            .map(|(name, set)| (name, Kernel(set)))
    }

    pub(crate) fn best() -> Kernel {
        Kernel::available().next().map_or(Kernel(Set::Portable), |(_, kernel)| kernel)
    }

    pub(super) fn walk(self, job: Job<'_>, area: &mut Area) -> Option<Walk> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if x86::AVX512 && self.0 == (Set::Avx512 { wide: true }) {
            // SAFETY: `available` made this kernel, after detecting its features.
            return unsafe { x86::walk(job, area) }.or_else(|| lanes::walk(self, job, area));
        }
        lanes::walk(self, job, area)
    }

    /// Finds the tokens that end in a segment. `tokens.boundaries[0]` is set already.
    pub(super) fn extract(self, segment: Segment<'_>, tokens: &mut Tokens) -> Counts {
        let boundaries = match self.0 {
            Set::Portable => portable::boundaries(segment, tokens),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: SSE2 is enabled for the whole build.
            Set::Sse2 => unsafe { x86::boundaries_sse2(segment, tokens) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `available` made this kernel, after detecting its features.
            Set::Avx2 if x86::AVX2 => return unsafe { x86::extract_avx2(segment, tokens) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: likewise.
            Set::Avx512 { .. } if x86::AVX512 => return unsafe { x86::extract(segment, tokens) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            _ => portable::boundaries(segment, tokens),
        };
        tokens.gather(segment, boundaries)
    }

    /// Replaces each lead byte of `columns[..len]` that has its bit in `mixed`.
    #[inline]
    pub(super) fn replace_leads(
        self,
        columns: &mut States,
        len: usize,
        mixed: u64,
        column_at: impl Fn(usize) -> u8,
    ) {
        let mut masks = [0; size_of::<States>() / CHUNK];
        let chunks = &columns.as_chunks().0[..len.div_ceil(CHUNK)];
        match self.0 {
            Set::Portable => portable::leads(chunks, &mut masks),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: SSE2 is enabled for the whole build.
            Set::Sse2 => unsafe { x86::leads_sse2(chunks, &mut masks) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `available` made this kernel, after detecting AVX2.
            Set::Avx2 | Set::Avx512 { .. } => unsafe { x86::leads_avx2(chunks, mixed, &mut masks) },
        }
        for (start, mask) in (0..len).step_by(CHUNK).zip(masks) {
            let mut mask = mask & portable::within(len - start);
            while mask != 0 {
                let offset = start + mask.trailing_zeros() as usize;
                // Some kernels report every lead byte.
                if mixed >> (columns[offset] & 0x3F) & 1 == 1 {
                    columns[offset] = column_at(offset);
                }
                mask &= mask - 1;
            }
        }
    }
}
