//! The kernel of little-endian AArch64. The methods are described in `x86.rs`.

#![expect(unsafe_code)]

use core::arch::aarch64::*;

use super::job::Job;
use super::pieces::Nibbles;
use crate::tables::layout::masks::WINDOW;

#[derive(Clone, Copy)]
pub(crate) struct Kernel;

impl Kernel {
    #[inline]
    pub fn available() -> impl Iterator<Item = (&'static str, Kernel)> {
        core::iter::once(("NEON", Kernel))
    }

    #[inline]
    pub fn run(self, job: impl Job) {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { neon(job) }
    }
}

#[target_feature(enable = "neon")]
fn neon(job: impl Job) {
    job.run(|window: &[u8; WINDOW]| {
        // SAFETY: the load reads exactly the window. It deals the bytes out to four vectors in turn.
        let uint8x16x4_t(a, b, c, d) = unsafe { vld4q_u8(window.as_ptr()) };
        // A look-up beyond the first eight entries gives zero, so only ASCII is in any set.
        let bits = vcombine_u8(vcreate_u8(0x8040_2010_0804_0201), vcreate_u8(0));
        let split =
            |part| (vandq_u8(part, vdupq_n_u8(15)), vqtbl1q_u8(bits, vshrq_n_u8::<4>(part)));
        let parts = [split(a), split(b), split(c), split(d)];
        (mask([a, b, c, d]), move |set: &Nibbles| {
            // SAFETY: the load reads exactly the set.
            let set: uint8x16_t = unsafe { vld1q_u8(set.as_ptr()) };
            let among = |(low, bit)| vtstq_u8(vqtbl1q_u8(set, low), bit);
            mask([among(parts[0]), among(parts[1]), among(parts[2]), among(parts[3])])
        })
    })
}

/// The top bit of each lane, in the order of the bytes before they were dealt out.
#[inline]
#[target_feature(enable = "neon")]
fn mask([a, b, c, d]: [uint8x16_t; 4]) -> u64 {
    let four: uint8x16_t = vsriq_n_u8::<2>(vsriq_n_u8::<1>(d, c), vsriq_n_u8::<1>(b, a));
    let twice: uint16x8_t = vreinterpretq_u16_u8(vsriq_n_u8::<4>(four, four));
    vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(twice)))
}
