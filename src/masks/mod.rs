//! Finds the easy tokens of a list with bit masks, knowing nothing of token types.
//!
//! A *window* is 64 bytes that start between two tokens. A *kernel*, which is the only part that
//! depends on the processor, tells which of them are in each of a few sets. `pieces` cuts the window
//! by those masks, and `table` says which pieces are whole tokens.

mod job;
#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(any(feature = "forbid_unsafe", maxmunch_max_kernel = "portable"))
    ),
    path = "x86.rs"
)]
#[cfg_attr(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(any(feature = "forbid_unsafe", maxmunch_max_kernel = "portable"))
    ),
    path = "neon.rs"
)]
mod kernel;
mod pieces;
mod table;

pub(crate) use job::Job;
pub(crate) use kernel::Kernel;
pub use pieces::MaskSets;
pub(crate) use pieces::Nibbles;
pub(crate) use table::VIEW;
pub use table::{Entry, MaskTable};
