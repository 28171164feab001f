//! Lets a stream hand its tokens on without a call.
//!
//! The type of a plain stream has its `convert` as a pointer, and calling that for each token would
//! take a tenth of the time.

use core::marker::PhantomData;

use crate::Streamable;

/// Knows whether `U` is the token itself, which then borrows nothing.
pub(super) struct Identity<T, U>(bool, PhantomData<fn() -> (T, U)>);

impl<T: Streamable, U> Identity<T, U> {
    pub const UNKNOWN: Self = Identity(false, PhantomData);

    /// For a `convert` that only returns its token.
    pub fn known() -> Self
    where
        T: for<'a> Streamable<Token<'a> = U>,
    {
        Identity(true, PhantomData)
    }

    #[inline(always)]
    pub fn or_call<'a>(&self, convert: impl FnOnce(T::Token<'a>) -> U, token: T::Token<'a>) -> U {
        if size_of::<U>() == size_of_val(&token) && self.0 {
            #[cfg(not(feature = "forbid_unsafe"))]
            #[expect(unsafe_code)]
            // SAFETY: only `known` sets the flag, and its bound makes the two types one.
            return unsafe { core::mem::transmute_copy(&core::mem::ManuallyDrop::new(token)) };
        }
        convert(token)
    }
}
