//! One block's working memory.

use std::boxed::Box;

use super::kernels::NativeMemory;
use super::lanes::Lanes;
use super::segment::Columns;

pub(super) struct Buffer {
    pub columns: Columns,
    pub lanes: Lanes,
    /// What a kernel needs besides, which it makes on first use.
    pub native: NativeMemory,
}

// Common allocators take anything larger from the system each time, which is slow.
const _: () = assert!(size_of::<Buffer>() < 128 << 10);

impl Buffer {
    /// Built in place: `Box::new` would pass it through the stack in a debug build.
    #[expect(unsafe_code)]
    #[cold]
    pub fn new() -> Box<Buffer> {
        let mut buffer = Box::<Buffer>::new_uninit();
        let pointer: *mut Buffer = buffer.as_mut_ptr();
        // SAFETY: both writes are within the allocation. Every field but `native` holds only
        // integers, for which zeros are a value.
        unsafe {
            pointer.write_bytes(0, 1);
            (&raw mut (*pointer).native).write(NativeMemory::default());
            buffer.assume_init()
        }
    }
}
