//! Finds the easy tokens of a list with bit masks, knowing nothing of token types.
//!
//! A *window* is 64 bytes that start between two tokens. A *kernel*, which is the only part that
//! depends on the processor, tells which of them are in each of a few sets. `pieces` cuts the window
//! by those masks, and `table` says which pieces are whole tokens.

mod job;
#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")),
    path = "x86.rs"
)]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(feature = "forbid_unsafe")
    ),
    path = "neon.rs"
)]
mod no_kernel;
mod pieces;
mod table;

pub(crate) use job::Job;
pub(crate) use no_kernel::Kernel;
pub use pieces::MaskSets;
pub(crate) use pieces::{Nibbles, Pieces};
pub use table::MaskTable;
pub(crate) use table::{Entry, VIEW};
