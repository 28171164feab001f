//! One block's working memory.

use std::boxed::Box;
use std::cell::Cell;

use super::kernels::NativeMemory;
use super::lanes::Lanes;
use super::plain::{Plain, zeroed};
use super::segment::TokenArrays;

pub(super) struct Arrays {
    pub tokens: TokenArrays,
    pub lanes: Lanes,
}

// SAFETY: it holds only integers.
#[expect(unsafe_code)]
unsafe impl Plain for Arrays {}

// Common allocators take anything larger from the system each time, which is slow.
const _: () = assert!(size_of::<Arrays>() < 128 << 10);

pub(super) struct Buffer {
    pub arrays: Box<Arrays>,
    /// What a kernel needs besides, which it makes on first use.
    pub native: NativeMemory,
}

std::thread_local! {
    /// Each thread keeps one buffer between blocks, so that a small file need not pay to make one.
    static SPARE: Cell<Option<Buffer>> = const { Cell::new(None) };
}

impl Buffer {
    /// A callback may make a list of its own, and while a thread ends its spare may be gone.
    pub fn take() -> Self {
        let spare: Option<Buffer> = SPARE.try_with(Cell::take).ok().flatten();
        spare.unwrap_or_else(|| Buffer { arrays: zeroed(), native: NativeMemory::default() })
    }

    pub fn give_back(self) {
        let _thread_is_ending = SPARE.try_with(|spare| spare.set(Some(self)));
    }
}
