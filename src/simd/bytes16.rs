//! What stands in for the baseline vector on other targets, and under `forbid_unsafe`.
//! It is correct but slow, so callers test `IS_NATIVE` and take a scalar path.

use core::array::from_fn;

use super::mask::Mask;

#[derive(Clone, Copy)]
pub(crate) struct Bytes16([u8; 16]);

impl Bytes16 {
    pub const IS_NATIVE: bool = false;

    pub fn load(bytes: &[u8; 16]) -> Self {
        Bytes16(*bytes)
    }

    pub fn splat(byte: u8) -> Self {
        Bytes16([byte; 16])
    }

    pub fn add(self, other: Self) -> Self {
        self.zip(other, u8::wrapping_add)
    }

    pub fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    pub fn equals(self, other: Self) -> Self {
        self.zip(other, |a, b| 0xFF * u8::from(a == b))
    }

    /// Compares the lanes as signed numbers.
    pub fn exceeds(self, other: Self) -> Self {
        self.zip(other, |a, b| 0xFF * u8::from(a as i8 > b as i8))
    }

    /// The lanes must come from comparisons.
    pub fn mask(self) -> Mask<1> {
        Mask(self.0.iter().rev().fold(0, |mask, lane| mask << 1 | u64::from(lane >> 7)))
    }

    fn zip(self, other: Self, combine: impl Fn(u8, u8) -> u8) -> Self {
        Bytes16(from_fn(|lane| combine(self.0[lane], other.0[lane])))
    }
}
