//! Turns an action into a token with no jump, since the kind of the next token is as good as random.

use core::mem::ManuallyDrop;

/// The variants without fields, in the order of their actions.
pub trait Units<const N: usize>: Sized {
    const UNITS: [Self; N];

    /// The same by a `match`.
    fn choose(index: usize) -> Self;
}

/// Whether a `match` becomes a table lookup depends on the caller's loop, so this makes sure of it.
#[inline(always)]
#[expect(unsafe_code)]
pub fn unit<T: Units<N>, const N: usize>(index: usize) -> T {
    // Only the optimiser spares copying the whole array.
    if cfg!(debug_assertions) {
        return T::choose(index);
    }
    let index = index.min(N - 1);
    if const { is_numbered::<T, N>() } {
        // SAFETY: this one byte is all of `T::UNITS[index]`, and a constant may be copied at will.
        return unsafe { core::mem::transmute_copy(&(index as u8)) };
    }
    let units = ManuallyDrop::new(T::UNITS);
    // SAFETY: the array is this function's own and is never dropped, so the read is a move.
    unsafe { core::ptr::read(&units[index]) }
}

/// Whether each unit variant is one byte that holds its index, as in most enums without fields.
#[expect(unsafe_code)]
const fn is_numbered<T: Units<N>, const N: usize>() -> bool {
    if size_of::<T>() != 1 || N < 2 {
        return false;
    }
    // SAFETY: the sizes are equal. This runs only at compile time, where an undefined byte would
    // be an error; and an enum of one byte with two variants has none.
    let bytes: [u8; N] = unsafe { core::mem::transmute_copy(&ManuallyDrop::new(T::UNITS)) };
    let mut index = 0;
    while index < N && bytes[index] as usize == index {
        index += 1;
    }
    index == N
}
