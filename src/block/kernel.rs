//! Chooses among the implementations of the vector steps.

use super::lanes::{CHUNK, Lane};
use super::portable;
use super::tokens::{Counts, Tokens, Walked};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::{avx512, x86};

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
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512,
}

impl Kernel {
    /// The kernels that this machine can run, with their names, best first.
    pub fn available() -> impl Iterator<Item = (&'static str, Kernel)> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        let vector = [
            avx512::is_available().then_some(("AVX-512", Set::Avx512)),
            x86::has_avx2().then_some(("AVX2", Set::Avx2)),
            Some(("SSE2", Set::Sse2)),
        ];
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        let vector = [None];
        vector
            .into_iter()
            .flatten()
            .chain([("portable", Set::Portable)])
            .map(|(name, set)| (name, Kernel(set)))
    }

    pub(super) fn best() -> Kernel {
        Kernel::available().next().map_or(Kernel(Set::Portable), |(_, kernel)| kernel)
    }

    /// Finds the tokens that end in a lane. `tokens.boundaries[0]` is set already.
    #[allow(unsafe_code)]
    pub(super) fn extract(self, lane: Walked<'_>, tokens: &mut Tokens) -> Counts {
        let boundaries = match self.0 {
            Set::Portable => portable::boundaries(lane, tokens),
            // SAFETY: SSE2 is enabled for the whole build.
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Set::Sse2 => unsafe { x86::boundaries_sse2(lane, tokens) },
            // SAFETY: `available` made this kernel, after detecting its features.
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Set::Avx2 => unsafe { x86::boundaries_avx2(lane, tokens) },
            // SAFETY: likewise.
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Set::Avx512 => return unsafe { avx512::extract(lane, tokens) },
        };
        tokens.gather(lane, boundaries)
    }

    /// Calls `visit` with the offset of each lead byte in `columns[..len]` that has its bit in
    /// `mixed`. It may be called for other lead bytes too.
    #[allow(unsafe_code)]
    #[inline]
    pub(super) fn each_lead(
        self,
        columns: &mut Lane,
        len: usize,
        mixed: u64,
        visit: &mut impl FnMut(&mut Lane, usize),
    ) {
        let mut masks = [0; size_of::<Lane>() / CHUNK];
        let chunks = &columns.as_chunks().0[..len.div_ceil(CHUNK)];
        match self.0 {
            Set::Portable => portable::leads(chunks, &mut masks),
            // SAFETY: SSE2 is enabled for the whole build.
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Set::Sse2 => unsafe { x86::leads_sse2(chunks, &mut masks) },
            // SAFETY: `available` made this kernel, after detecting its features.
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Set::Avx2 => unsafe { x86::leads_avx2(chunks, mixed, &mut masks) },
            // SAFETY: likewise.
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Set::Avx512 => unsafe { avx512::leads(chunks, mixed, &mut masks) },
        }
        for (start, mask) in (0..len).step_by(CHUNK).zip(masks) {
            let mut mask = mask & within(len - start);
            while mask != 0 {
                let offset = start + mask.trailing_zeros() as usize;
                if mixed >> (columns[offset] & 0x3F) & 1 == 1 {
                    visit(columns, offset);
                }
                mask &= mask - 1;
            }
        }
    }
}

/// The bits of a chunk that are among the `left` bytes of a lane still to go.
#[inline(always)]
pub(super) fn within(left: usize) -> u64 {
    if left >= CHUNK { u64::MAX } else { (1 << left) - 1 }
}
