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

    /// A bit for each lane.
    #[inline(always)]
    #[allow(dead_code, reason = "only the block scanner needs it")]
    pub fn bits(self) -> u64 {
        if BITS == 1 {
            return self.0;
        }
        // Bring every fourth bit together: in pairs, in fours, in eights and in sixteens.
        let steps = [
            (3, 0x0303_0303_0303_0303),
            (6, 0x000F_000F_000F_000F),
            (12, 0xFF_0000_00FF),
            (24, 0xFFFF),
        ];
        steps.iter().fold(self.0 & 0x1111_1111_1111_1111, |bits, (shift, keep)| {
            (bits | bits >> shift) & keep
        })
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
