//! What a scanner finds.

use crate::tables::Action;

/// A span of the input, and what to do with it.
#[derive(Clone, Copy)]
pub struct Match {
    pub action: Action,
    pub start: usize,
    pub end: usize,
}
