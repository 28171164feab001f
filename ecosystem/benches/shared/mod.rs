//! What is done with the tokens. The crates of both lexers compile these same files, so that each
//! gets the same consumers and the same chances of inlining. What cannot be written alike is in
//! each crate's `side` module.

pub mod directives;
pub mod flat;
pub mod lists;
pub mod parsers;
pub mod sizes;
pub mod uses;

use std::ops::Range;

/// A token as a number.
pub trait Kind: Copy {
    fn kind(self) -> u64;
}

macro_rules! kinds {
    ($($token:ty),*) => {$(
        impl $crate::shared::Kind for $token {
            #[inline(always)]
            fn kind(self) -> u64 {
                self as u64
            }
        }
    )*};
}

pub(crate) use kinds;

/// Adds a token or an error to a checksum.
#[inline(always)]
pub fn add<T: Kind, E>(sum: u64, item: Result<T, E>, span: Range<usize>) -> u64 {
    mix(sum, item.map_or(255, T::kind), span)
}

#[inline(always)]
pub fn mix(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    sum.rotate_left(7).wrapping_add(kind ^ ((span.start as u64) << 8) ^ ((span.end as u64) << 32))
}
