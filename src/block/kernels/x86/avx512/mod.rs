//! The AVX-512 kernel, for a table that is small enough to be packed into registers.

mod extract;
mod packed;
mod vector;
mod walk;

pub(super) use extract::extract;
pub(super) use packed::Packed;
pub(super) use walk::{Area, walk};
