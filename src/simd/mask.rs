//! The result of a comparison.

/// The set lanes of a comparison, in a general register, with `BITS` bits for each.
#[derive(Clone, Copy)]
pub(crate) struct Mask<const BITS: u32>(pub(super) u64);

impl<const BITS: u32> Mask<BITS> {
    const ALL: u64 = u64::MAX >> (64 - 16 * BITS);

    #[inline(always)]
    pub fn not(self) -> Self {
        Mask(self.0 ^ Self::ALL)
    }

    /// How many lanes are set before the first that is not.
    #[inline(always)]
    pub fn leading(self) -> usize {
        (self.0.trailing_ones() / BITS) as usize
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0 != 0
    }

    /// The first set lane; 16 or more if there is none.
    #[inline(always)]
    pub fn first(self) -> usize {
        (self.0.trailing_zeros() / BITS) as usize
    }
}
