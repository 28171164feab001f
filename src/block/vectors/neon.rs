//! Byte shuffles on little-endian AArch64.

#![expect(unsafe_code)]

use core::arch::aarch64::*;

use super::traits::{Shuffle, Simd};

#[derive(Clone, Copy)]
pub(crate) struct Neon;

impl Simd for Neon {
    type Bytes = uint8x16_t;
    type Narrow = Self;
    const LEN: usize = 16;

    #[inline(always)]
    fn narrow(self) -> Self {
        self
    }

    #[inline(always)]
    fn load(self, from: &[u8]) -> uint8x16_t {
        // SAFETY: NEON is enabled for the whole build, and the load reads exactly the slice.
        unsafe { vld1q_u8(from[..16].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, to: &mut [u8], bytes: uint8x16_t) {
        // SAFETY: likewise for the store.
        unsafe { vst1q_u8(to[..16].as_mut_ptr(), bytes) }
    }

    #[inline(always)]
    fn store_words(self, to: &mut [u16], low: uint8x16_t, high: uint8x16_t) {
        let to: *mut u8 = to[..16].as_mut_ptr().cast();
        // SAFETY: likewise, in two halves.
        unsafe {
            vst1q_u8(to, vzip1q_u8(low, high));
            vst1q_u8(to.add(16), vzip2q_u8(low, high));
        }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: NEON is enabled for the whole build.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn add(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: likewise.
        unsafe { vaddq_u8(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: likewise.
        unsafe { veorq_u8(a, b) }
    }

    #[inline(always)]
    fn at_most(self, a: uint8x16_t, b: uint8x16_t) -> u32 {
        // Each lane keeps its own bit, and the two halves are then summed side by side.
        let weights = self.load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: likewise.
        unsafe {
            let bits = vandq_u8(vcleq_u8(a, b), weights);
            let words = vzip1q_u8(bits, vextq_u8::<8>(bits, bits));
            vaddvq_u16(vreinterpretq_u16_u8(words)).into()
        }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: uint8x16_t) -> uint8x16_t {
        // SAFETY: likewise.
        unsafe { vqtbl1q_u8(self.load(table), indices) }
    }
}

impl Shuffle for Neon {
    #[inline(always)]
    fn join(self, low: &[u8; 8], high: &[u8; 8]) -> uint8x16_t {
        // SAFETY: NEON is enabled for the whole build, and each load reads exactly its array.
        unsafe { vcombine_u8(vld1_u8(low.as_ptr()), vld1_u8(high.as_ptr())) }
    }

    #[inline(always)]
    fn shuffle(self, bytes: uint8x16_t, indices: uint8x16_t) -> uint8x16_t {
        // SAFETY: likewise.
        unsafe { vqtbl1q_u8(bytes, indices) }
    }
}
