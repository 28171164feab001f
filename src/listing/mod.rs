//! Makes a token list from a scanner.

mod credit;
mod entries;
mod fill;
mod masked;
mod scan;
#[doc(hidden)]
mod way;
mod windows;

pub(crate) use fill::{Filler, make_list};
pub use way::Way;
