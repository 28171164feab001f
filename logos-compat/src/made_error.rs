//! Turns what the callback of `#[logos(error(E, callback))]` returns into an `E`.
//!
//! Method lookup takes the first of three `__convert`s that fits. `Into` alone would leave the type
//! of `|_| Default::default()` unknown, and would refuse a `&[u8; 3]` where `E` is `&[u8]`.

use core::marker::PhantomData;

/// A callback's result `R`. It is in an `Option` so that [`Coerce`] can take it through a reference.
pub struct MadeError<E, R>(Option<R>, PhantomData<E>);

impl<E, R> MadeError<E, R> {
    #[inline]
    pub fn new(value: R) -> Self {
        MadeError(Some(value), PhantomData)
    }

    #[inline]
    fn take(&mut self) -> R {
        self.0.take().expect("an error is converted once")
    }
}

/// The first choice: the result is an `E`, or can be inferred to be one.
impl<E> MadeError<E, E> {
    #[inline]
    pub fn __convert(mut self) -> E {
        self.take()
    }
}

/// The second choice: the result converts.
pub trait Convert<E> {
    fn __convert(self) -> E;
}

impl<E, R: Into<E>> Convert<E> for MadeError<E, R> {
    #[inline]
    fn __convert(mut self) -> E {
        self.take().into()
    }
}

/// The last choice: the compiler coerces the result, or reports its type.
pub trait Coerce<R> {
    fn __convert(&mut self) -> R;
}

impl<E, R> Coerce<R> for MadeError<E, R> {
    #[inline]
    fn __convert(&mut self) -> R {
        self.take()
    }
}
