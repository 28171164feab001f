//! Lets generated code make a token borrow other text, so that it can wait in a feed.
//!
//! For each field it calls `(&probe::<Shape, _>(&field)).__rebind(field, texts)`. Method lookup takes
//! [`Known`] if the field's type is one that can be rebuilt, and otherwise goes on to [`Unknown`].

use alloc::rc::Rc;
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use core::marker::PhantomData as Probe;

/// Gives the text that is to take the place of each one that a token borrows.
type Texts<'t, 'to> = &'t mut dyn FnMut(&[u8]) -> &'to [u8];

/// The shape of a type that is no container, written as `for<'x> fn(&'x ()) -> Type<'x>`. Only
/// that tells a type which borrows from an alias of `&'static str`.
pub struct Leaf<Function>(Probe<fn(Function) -> Function>);
/// The shape of an argument that is written without the source's lifetime. It may be a constant.
pub struct Owned;
/// The shape of a container.
pub struct Inside<Shape>(Probe<Shape>);

/// The shape, which the derive reads off the written type, keeps the implementations apart.
pub trait Rebind<'to, Shape> {
    type Output;

    fn rebind(self, texts: Texts<'_, 'to>) -> Self::Output;
}

macro_rules! rebind {
    ($([$($generics:tt)*] $from:ty: $shape:ty => $to:ty, |$value:pat_param, $texts:pat_param| $body:expr;)*) => {$(
        #[allow(coherence_leak_check, reason = "it is what tells the leaves apart")]
        impl<'to, $($generics)*> Rebind<'to, $shape> for $from {
            type Output = $to;

            fn rebind(self, $texts: Texts<'_, 'to>) -> $to {
                let $value = self;
                $body
            }
        }
    )*};
}

rebind! {
    [T] T: Owned => T, |value, _| value;
    [T] T: Leaf<fn(&()) -> T> => T, |value, _| value;
    [] &[u8]: Leaf<fn(&()) -> &[u8]> => &'to [u8], |bytes, texts| texts(bytes);
    [] &str: Leaf<fn(&()) -> &str> => &'to str,
        |text, texts| str::from_utf8(texts(text.as_bytes())).expect("it is a copy of text");
    [] Cow<'_, [u8]>: Leaf<fn(&()) -> Cow<'_, [u8]>> => Cow<'to, [u8]>, |bytes, texts| match bytes {
        Cow::Borrowed(bytes) => Cow::Borrowed(texts(bytes)),
        Cow::Owned(bytes) => Cow::Owned(bytes),
    };
    [] Cow<'_, str>: Leaf<fn(&()) -> Cow<'_, str>> => Cow<'to, str>, |text, texts| match text {
        Cow::Borrowed(text) => Cow::Borrowed(Rebind::<Leaf<fn(&()) -> &str>>::rebind(text, texts)),
        Cow::Owned(text) => Cow::Owned(text),
    };
    [S, T: Rebind<'to, S>] Option<T>: Inside<S> => Option<T::Output>,
        |option, texts| option.map(|value| value.rebind(texts));
    [S, T: Rebind<'to, S>] Box<T>: Inside<S> => Box<T::Output>,
        |value, texts| Box::new(T::rebind(*value, texts));
    [S, T: Rebind<'to, S>] Vec<T>: Inside<S> => Vec<T::Output>,
        |values, texts| values.into_iter().map(|value| value.rebind(texts)).collect();
    [S, T: Rebind<'to, S>] Box<[T]>: Inside<Inside<S>> => Box<[T::Output]>,
        |values, texts| values.into_iter().map(|value| value.rebind(texts)).collect();
    [S, T: Rebind<'to, S>, const N: usize] [T; N]: Inside<S> => [T::Output; N],
        |values, texts| values.map(|value| value.rebind(texts));
    [S, T: Rebind<'to, S> + Clone] Rc<T>: Inside<S> => Rc<T::Output>,
        |value, texts| Rc::new(Rc::unwrap_or_clone(value).rebind(texts));
    [R, S, A: Rebind<'to, R>, B: Rebind<'to, S>] Result<A, B>: (R, S) => Result<A::Output, B::Output>,
        |result, texts| result.map(|a| a.rebind(texts)).map_err(|b| b.rebind(texts));
}

#[cfg(target_has_atomic = "ptr")]
rebind! {
    [S, T: Rebind<'to, S> + Clone] alloc::sync::Arc<T>: Inside<S> => alloc::sync::Arc<T::Output>,
        |value, texts| alloc::sync::Arc::unwrap_or_clone(value).rebind(texts).into();
}

/// Tuples of each length, up to that of the list.
macro_rules! tuples {
    () => {};
    ($first:ident $first_shape:ident $first_value:ident $($type:ident $shape:ident $value:ident)*) => {
        rebind! {
            [$first_shape, $first: Rebind<'to, $first_shape>, $($shape, $type: Rebind<'to, $shape>),*]
            ($first, $($type,)*): ($first_shape, $($shape,)*) => ($first::Output, $($type::Output,)*),
            |($first_value, $($value,)*), texts| ($first_value.rebind(texts), $($value.rebind(texts),)*);
        }
        tuples!($($type $shape $value)*);
    };
}

tuples!(A M a B N b C O c D P d E Q e F R f G S g H T h I U i J V j K W k L X l);

pub fn probe<Shape, T>(_: &T) -> Probe<(Shape, T)> {
    Probe
}

pub trait Known<'to, Shape, T: Rebind<'to, Shape>> {
    fn __rebind(&self, field: T, texts: Texts<'_, 'to>) -> Option<T::Output> {
        Some(field.rebind(texts))
    }
}

pub trait KnownByClone<'to, Shape, T: Rebind<'to, Shape> + Clone> {
    fn __rebind(&self, field: &T, texts: Texts<'_, 'to>) -> Option<T::Output> {
        Some(field.clone().rebind(texts))
    }
}

pub trait Unknown {
    fn __rebind<T, Output>(&self, _: T, _: Texts<'_, '_>) -> Option<Output> {
        None
    }
}

impl<'to, Shape, T: Rebind<'to, Shape>> Known<'to, Shape, T> for Probe<(Shape, T)> {}
impl<'to, Shape, T: Rebind<'to, Shape> + Clone> KnownByClone<'to, Shape, T> for Probe<(Shape, &T)> {}
impl<T> Unknown for &Probe<T> {}

/// No field can be moved out of an enum that implements `Drop`, so that is matched by reference,
/// and its fields are then cloned if they can be.
pub trait WithDrop {
    fn __open<'t, T>(&self, token: &'t mut Option<T>) -> Option<&'t T> {
        token.as_ref()
    }
}

pub trait WithoutDrop {
    fn __open<T>(&self, token: &mut Option<T>) -> Option<T> {
        token.take()
    }
}

#[expect(drop_bounds, reason = "it is the `impl Drop` itself that matters")]
impl<T: Drop> WithDrop for Probe<((), T)> {}
impl<T> WithoutDrop for &Probe<T> {}
