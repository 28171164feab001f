//! Input that comes in pieces.
//!
//! A `Driver` scans a `Buffer`, and does no I/O. A [`Feed`] has bytes pushed into its buffer, and a
//! `Stream` reads them. The driver's data is in `driver`; `matching` finds the next match, `actions`
//! carries it out, and `steering` has what a user may do between two items.

mod actions;
#[cfg(feature = "std")]
mod adapters;
mod buffer;
mod driver;
mod error;
mod feed;
/// All the `unsafe` of this folder, or its safe counterpart.
#[cfg_attr(not(feature = "forbid_unsafe"), path = "in_place.rs")]
#[cfg_attr(feature = "forbid_unsafe", path = "copied.rs")]
#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "a part is only for `Stream`"))]
mod lending;
mod matching;
#[cfg(feature = "std")]
mod reader;
mod steering;

#[cfg(feature = "std")]
pub use adapters::{StreamSpanned, StreamTriples};
pub use error::StreamError;
pub use feed::Feed;
#[cfg(feature = "std")]
pub use reader::Stream;
