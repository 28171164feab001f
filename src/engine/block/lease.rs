//! Each thread keeps one buffer between scanners, so that a small file need not pay to make one.

use std::boxed::Box;
use std::cell::Cell;

use super::Buffer;

std::thread_local! {
    static SPARE: Cell<Option<Box<Buffer>>> = const { Cell::new(None) };
}

/// A buffer that is taken on first need, and given back on drop.
#[derive(Default)]
pub(super) struct Lease(Option<Box<Buffer>>);

impl Lease {
    #[inline(always)]
    pub fn get(&self) -> Option<&Buffer> {
        self.0.as_deref()
    }

    #[inline(never)]
    pub fn get_or_take(&mut self) -> &mut Buffer {
        // While a thread is ending, its spare may be gone already.
        let take = || SPARE.try_with(Cell::take).ok().flatten().unwrap_or_else(Buffer::new);
        self.0.get_or_insert_with(take)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        if let Some(buffer) = self.0.take() {
            let _ = SPARE.try_with(|spare| spare.set(Some(buffer)));
        }
    }
}
