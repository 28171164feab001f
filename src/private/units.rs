//! Turns an action into a token with no jump, since the kind of the next token is as good as random.

use core::mem::{ManuallyDrop, MaybeUninit};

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
    unsafe { read_by_words(&units[index]) }
}

/// As `ptr::read`. After a tag of one byte, a plain copy would move the rest by two overlapping
/// stores, and whoever read it next would wait for both.
///
/// # Safety
///
/// The value must not be used or dropped afterwards.
#[inline(always)]
#[expect(unsafe_code)]
unsafe fn read_by_words<T>(value: &T) -> T {
    let words = size_of::<T>() / size_of::<usize>();
    if align_of::<T>() < size_of::<usize>() || words > 6 || const { has_wide_tag::<T>() } {
        // SAFETY: the caller gives the value up.
        return unsafe { core::ptr::read(value) };
    }
    let mut copy = MaybeUninit::<T>::uninit();
    let from = core::ptr::from_ref(value).cast::<MaybeUninit<usize>>();
    let to = copy.as_mut_ptr().cast::<MaybeUninit<usize>>();
    // A loop would be turned back into one copy.
    macro_rules! copy_words {
        ($($index:literal)*) => {$(
            if $index < words {
                // SAFETY: both are aligned to a word, and this word is within them.
                unsafe { to.add($index).write(from.add($index).read()) };
            }
        )*};
    }
    copy_words!(0 1 2 3 4 5);
    // SAFETY: the size is a multiple of the alignment, so the words were all of the value.
    unsafe { copy.assume_init() }
}

/// Whether the tag has more spare values than a byte could.
const fn has_wide_tag<T>() -> bool {
    #[expect(dead_code, reason = "only its size is used")]
    #[rustfmt::skip]
    enum Plus16<T> { Inner(T), A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P }
    type Plus64<T> = Plus16<Plus16<Plus16<Plus16<T>>>>;
    size_of::<Plus64<Plus64<Plus64<Plus64<T>>>>>() == size_of::<T>()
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
