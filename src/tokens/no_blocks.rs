//! What stands in for `blocks.rs` where there is no block scanner. It needs `std`, to detect the
//! processor and to build its table once, and it needs `unsafe`.

#![allow(missing_docs, reason = "`blocks.rs` describes the same items")]

use core::ops::ControlFlow;

use super::fill::{Listed, make_list};
use crate::tables::Keywords;
use crate::{Scanner, Tokenize};

pub struct BlockTable;

impl BlockTable {
    pub const fn new(_: &'static [u8], _: Option<Keywords>) -> Self {
        BlockTable
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Blocks {
    pub tokens: usize,
    pub steps: usize,
}

impl Blocks {
    pub fn direct() -> Self {
        Blocks::default()
    }

    pub fn on_each_kernel(_: Option<usize>) -> impl Iterator<Item = (&'static str, Self)> {
        core::iter::empty()
    }

    pub fn scan<'s, T: Tokenize<'s>>(&mut self, scanner: &mut Scanner<'s, T>) -> Listed<'s, T> {
        make_list(scanner, |_| ControlFlow::Continue(()))
    }
}
