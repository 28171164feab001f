//! Makes a token list from a scanner.

mod entries;
mod fill;
mod masked;
mod scan;
#[doc(hidden)]
mod strategy;
mod windows;

pub(crate) use fill::{Filler, make_list};
pub use strategy::Strategy;
