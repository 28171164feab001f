//! Turns an action into a token with no jump, since the kind of the next token is as good as random.

/// The variants without fields, in the order of their actions.
pub trait Units<const N: usize>: Sized {
    const UNITS: [Self; N];

    /// The same by a `match`.
    fn choose(index: usize) -> Self;
}

/// Whether a `match` becomes a table look-up depends on the caller's loop, so this makes sure of it.
/// That gains 8% on published lexers.
#[cfg(not(feature = "forbid_unsafe"))]
#[cfg_attr(not(debug_assertions), inline(always))]
#[expect(unsafe_code)]
pub fn unit<T: Units<N>, const N: usize>(index: usize) -> T {
    // Only the optimiser spares copying the whole array to the stack.
    if const { size_of::<[T; N]>() > 32 << 10 } {
        return T::choose(index);
    }
    let units = const { core::mem::ManuallyDrop::new(T::UNITS) };
    // SAFETY: the array is this function's own and is never dropped, so the read is a move.
    unsafe { core::ptr::read(&units[index.min(N - 1)]) }
}

#[cfg(feature = "forbid_unsafe")]
#[inline]
pub fn unit<T: Units<N>, const N: usize>(index: usize) -> T {
    T::choose(index)
}
