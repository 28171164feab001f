//! Builds the derive's output in crates of their own, with other settings than this one's.

mod editions;
mod guide;
mod manifests;
mod scratch;
