//! Lines and columns.

mod counter;
#[cfg(feature = "alloc")]
mod index;
mod lines;

pub(crate) use counter::LineCounter;
#[cfg(feature = "alloc")]
pub use index::LineIndex;
pub use lines::Position;
