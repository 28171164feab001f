//! Finds matches, knowing nothing of token types.
//!
//! Two scanners give the same matches. The *direct* one is generated code, and may give up on any
//! token. The *exact* one walks a table, never gives up, and has the guard that keeps time linear.

mod direct;
#[expect(clippy::module_inception, reason = "the file is named for its type")]
mod engine;
mod exact;
mod found;
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "it serves streams and documents"))]
mod record;
#[cfg_attr(feature = "alloc", path = "heap.rs")]
#[cfg_attr(not(feature = "alloc"), path = "inline.rs")]
mod store;
mod word;

pub use direct::{
    ByteSet, fail, fall_back, has_text, has_word, single, single_unless_followed, skip_scalar,
    skip_vector,
};
pub(crate) use engine::{Engine, Extent};
pub use exact::Splitter;
pub(crate) use exact::Walk;
pub use found::Match;
pub(crate) use record::{ALL_AHEAD, ALL_INPUT, ReadRecord};
pub use store::{GuardStore, Store};
