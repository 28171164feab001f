//! Lets generated code ask the compiler whether a token's fields have the standard types that they
//! are named after. Only then is the token made to borrow for a shorter time, which would not
//! compile for every type.
//!
//! In `(&Probe::<Claims>).__shorten(token)`, method lookup takes [`Confirmed`] if the claims hold,
//! and otherwise goes on to [`Unconfirmed`].

use alloc::borrow::{Cow, ToOwned};
use alloc::{boxed::Box, vec::Vec};
pub use core::marker::PhantomData as Probe;

pub use crate::__maxmunch_lending as lending;

/// Keeps the derive's `__shorten` and `__detach`, and drops its `__rebind`.
#[doc(hidden)]
#[macro_export]
macro_rules! __maxmunch_lending {
    ({ $($in_place:tt)* } $copied:tt) => { $($in_place)* };
}

/// Claims that `Outer` is an `Option`, a `Vec` or a `Box` of `Inner`, and the `Rest` of the claims.
pub struct Holds<Outer: ?Sized, Inner: ?Sized, Rest>(Probe<Outer>, Probe<(Rest, Inner)>);

/// Claims that `Outer` is a `Cow` of `Inner`, and the `Rest` of the claims.
pub struct Borrows<Outer: ?Sized, Inner: ?Sized, Rest>(Probe<Outer>, Probe<(Rest, Inner)>);

pub trait True {}

impl True for () {}
impl<T, Rest: True> True for Holds<Option<T>, T, Rest> {}
impl<T, Rest: True> True for Holds<Vec<T>, T, Rest> {}
impl<T: ?Sized, Rest: True> True for Holds<Box<T>, T, Rest> {}
impl<T: ToOwned + ?Sized, Rest: True> True for Borrows<Cow<'_, T>, T, Rest> {}

pub trait Confirmed {
    fn __shorten<Short, Long>(&self, token: Short) -> Result<Short, Long> {
        Ok(token)
    }
}

pub trait Unconfirmed {
    fn __shorten<Short, Long>(&self, token: Long) -> Result<Short, Long> {
        Err(token)
    }
}

impl<Claims: True> Confirmed for Probe<Claims> {}
impl<Claims> Unconfirmed for &Probe<Claims> {}
