//! What stands in for the block scanner without `std`, which it needs to allocate, to detect the
//! processor and to build its table once.

use super::{Match, Tables};

pub struct Cache;

impl Cache {
    #[expect(clippy::new_without_default, reason = "it initialises a static")]
    pub const fn new() -> Self {
        Cache
    }
}

pub(crate) struct Ready {
    pub cursor: usize,
}

impl Ready {
    #[inline(always)]
    pub fn front(&self) -> Option<(Match, usize)> {
        None
    }

    #[inline(always)]
    pub fn open(&mut self, _: usize) {}

    #[inline(always)]
    pub fn close(&mut self) -> usize {
        0
    }
}

pub(crate) struct Blocks {
    pub ready: Ready,
    pub resume_at: usize,
}

impl Blocks {
    #[inline]
    pub fn at(_: usize) -> Self {
        Blocks { ready: Ready { cursor: 0 }, resume_at: usize::MAX }
    }

    pub fn fork(&self, position: usize) -> Self {
        Blocks::at(position)
    }

    pub fn attend(&mut self, _: &Tables, _: &[u8], _: usize, _: u8) -> Option<Match> {
        None
    }

    pub fn rewind(&mut self, _: usize) {}

    pub fn steps(&self) -> u64 {
        0
    }
}
