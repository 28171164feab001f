//! Input that comes in pieces. One `Driver` scans it, with no I/O. A [`Feed`] has bytes pushed
//! into its buffer, and a `Stream` reads them.

#[cfg(feature = "std")]
mod adapters;
mod buffer;
mod driver;
mod error;
mod feed;
mod lend;
#[cfg(feature = "std")]
mod reader;

#[cfg(feature = "std")]
pub use adapters::{StreamSpanned, StreamTriples};
pub use error::StreamError;
pub use feed::Feed;
#[cfg(feature = "std")]
pub use reader::Stream;
