//! Types that are nothing but bytes.

#![expect(unsafe_code)]

use std::boxed::Box;

/// Integers, and arrays and structures of them.
///
/// # Safety
///
/// Any bytes must make a value of the type.
pub(super) unsafe trait Plain {}

// SAFETY: it is an integer.
unsafe impl Plain for u8 {}
// SAFETY: likewise.
unsafe impl Plain for u16 {}

/// Built in place: `Box::new` would pass a large value through the stack in a debug build.
pub(super) fn zeroed<T: Plain>() -> Box<T> {
    let mut value = Box::<T>::new_uninit();
    // SAFETY: the write covers exactly the allocation, and zeros make a `T`.
    unsafe {
        value.as_mut_ptr().write_bytes(0, 1);
        value.assume_init()
    }
}
