//! Finds matches, knowing nothing of token types.
//!
//! Two scanners give the same matches. The *direct* one is generated code, and may give up on any
//! token. The *exact* one walks a table, never gives up, and has the guard that keeps time linear.

mod direct;
mod exact;
mod found;
mod gate;
#[cfg_attr(feature = "alloc", path = "heap.rs")]
#[cfg_attr(not(feature = "alloc"), path = "inline.rs")]
mod store;
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only documents watch"))]
mod watch;
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only streams make a window"))]
mod window;
mod word;

pub use direct::{
    ByteSet, fail, fall_back, has_text, has_word, single, single_unless_followed, skip_scalar,
    skip_vector,
};
pub use exact::Splitter;
pub(crate) use exact::Walk;
pub use found::Match;
pub(crate) use gate::{Engine, Extent};
pub use store::{GuardStore, Store};
pub(crate) use window::Window;
