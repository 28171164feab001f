//! Token lists, and the cursor by which a parser reads one.

#[cfg_attr(any(not(feature = "std"), feature = "forbid_unsafe"), path = "no_blocks.rs")]
pub(crate) mod blocks;
mod builder;
mod cursor;
mod fill;
mod list;
mod scan;
mod unexpected;
mod values;

pub use cursor::TokenCursor;
pub use list::{IntoTokens, TokenRef, Tokens};
pub use unexpected::Unexpected;
