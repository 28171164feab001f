//! Makes a token list from a scanner.

mod batch;
mod builder;
mod credit;
mod easy;
mod fill;
mod scan;
#[doc(hidden)]
mod way;
mod windows;

pub(crate) use fill::{Filler, make_list};
pub use way::Way;
