//! Input that comes in parts.
//!
//! A `Driver` scans a `Buffer`, and does no I/O. A [`Feed`] has bytes pushed into its buffer, and a
//! `Stream` reads them. The driver's data is in `driver`, and its loop in `next`. `matching` finds
//! the next match, `callbacks` lends the driver's state to a scanner, and `steering` has what a user
//! may do between two items.

mod accessors;
#[cfg(feature = "std")]
mod adapters;
mod buffer;
mod callbacks;
mod copies;
mod driver;
mod error;
mod feed;
#[cfg(feature = "std")]
mod identity;
mod matching;
mod next;
#[cfg(feature = "std")]
mod reader;
mod steering;

#[cfg(feature = "std")]
pub use adapters::{StreamSpanned, StreamTriples};
pub use error::StreamError;
pub use feed::Feed;
#[cfg(feature = "std")]
pub use reader::Stream;
