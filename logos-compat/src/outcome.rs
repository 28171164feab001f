//! What the lexer makes of each type that a callback may return. These are the types that any
//! version of logos from 0.13 to 0.16 takes.

use core::marker::PhantomData;

use crate::{Filter, FilterResult, Lexer, Logos, Skip};

/// Calls a closure. The bound gives it the type of its parameter, and lets its result borrow that.
#[inline(always)]
pub fn call<'a, 's, T: Logos<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// An item, or `None` for a match that is skipped.
type Item<'s, T> = Option<Result<T, <T as Logos<'s>>::Error>>;

/// A token, or `None` for an error that the lexer has yet to make.
pub struct Refusable<T>(Option<T>);

/// What a callback's result comes to. The result may borrow the lexer, and this does not.
///
/// One enum for both sorts would be simpler, but cost a lexer of JSON a tenth more instructions.
pub trait Step<'s, T: Logos<'s>> {
    fn item(self, lexer: &mut Lexer<'s, T>) -> Item<'s, T>;
}

impl<'s, T: Logos<'s>> Step<'s, T> for Item<'s, T> {
    #[inline(always)]
    fn item(self, _: &mut Lexer<'s, T>) -> Item<'s, T> {
        self
    }
}

impl<'s, T: Logos<'s>> Step<'s, T> for Refusable<T> {
    #[inline(always)]
    fn item(self, lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
        Some(self.0.ok_or_else(|| T::__error(lexer)))
    }
}

/// Lets `|_| Ok(Token::A)` do without a type for the error that it never returns, as it could up to
/// logos 0.15. The inherent method is tried first, and fixes that type as the lexer's own.
pub struct Returned<T, E, R>(R, PhantomData<(T, E)>);

impl<T, E, R> Returned<T, E, R> {
    #[inline(always)]
    pub fn new(value: R) -> Self {
        Returned(value, PhantomData)
    }
}

impl<T, E> Returned<T, E, Result<T, E>> {
    #[inline(always)]
    pub fn __into_result(self) -> Result<T, E> {
        self.0
    }
}

pub trait IntoResult<R> {
    fn __into_result(self) -> R;
}

impl<T, E, R> IntoResult<R> for Returned<T, E, R> {
    #[inline(always)]
    fn __into_result(self) -> R {
        self.0
    }
}

/// What a callback returns on a variant whose field is `F`, or on a unit variant if `F` is `()`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which cannot make a variant that holds `{F}`",
    label = "wrong return type",
    note = "return `{F}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it; on a unit variant also `bool`, `Skip` or a whole token",
    note = "the error of a `Result` or `FilterResult` must convert `Into` the lexer's error type"
)]
pub trait Outcome<'s, T: Logos<'s>, F> {
    type Step: Step<'s, T>;

    fn step(self, variant: impl FnOnce(F) -> T) -> Self::Step;
}

/// Implements `Outcome` for each listed type. The compiler is told not to list the implementations,
/// so that the trait's own note is what the user reads.
macro_rules! outcomes {
    ($([$($generic:tt)*] $type:ty => $field:ty, $step:ty: |$this:pat_param, $variant:pat_param| $body:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Logos<'s>, $($generic)*> Outcome<'s, T, $field> for $type {
            type Step = $step;

            #[inline(always)]
            fn step(self, $variant: impl FnOnce($field) -> T) -> $step {
                let $this = self;
                $body
            }
        }
    )*};
}

outcomes! {
    [F] F => F, Item<'s, T>: |value, variant| Some(Ok(variant(value)));
    [F] Option<F> => F, Refusable<T>: |value, variant| Refusable(value.map(variant));
    [F, E: Into<T::Error>] Result<F, E> => F, Item<'s, T>: |value, variant| Some(value.map(variant).map_err(E::into));
    [F] Filter<F> => F, Item<'s, T>: |value, variant| emitted(value).map(variant).map(Ok);
    [F, E: Into<T::Error>] FilterResult<F, E> => F, Item<'s, T>: |value, variant| kept(value).map(|item| item.map(variant).map_err(E::into));

    [] bool => (), Refusable<T>: |value, variant| Refusable(value.then(|| variant(())));
    [] Skip => (), Item<'s, T>: |_, _| None;
    [E: Into<T::Error>] Result<Skip, E> => (), Item<'s, T>: |value, _| value.err().map(|error| Err(error.into()));

    [] T => (), Item<'s, T>: |token, _| Some(Ok(token));
    [E: Into<T::Error>] Result<T, E> => (), Item<'s, T>: |value, _| Some(value.map_err(E::into));
    [] Filter<T> => (), Item<'s, T>: |value, _| emitted(value).map(Ok);
    [E: Into<T::Error>] FilterResult<T, E> => (), Item<'s, T>: |value, _| kept(value).map(|item| item.map_err(E::into));
}

#[inline(always)]
fn emitted<V>(filter: Filter<V>) -> Option<V> {
    match filter {
        Filter::Emit(value) => Some(value),
        Filter::Skip => None,
    }
}

#[inline(always)]
fn kept<V, E>(filter: FilterResult<V, E>) -> Option<Result<V, E>> {
    match filter {
        FilterResult::Emit(value) => Some(Ok(value)),
        FilterResult::Skip => None,
        FilterResult::Error(error) => Some(Err(error)),
    }
}

/// What a callback returns on a skip.
#[diagnostic::on_unimplemented(
    message = "a callback on a skip cannot return `{Self}`",
    label = "wrong return type",
    note = "return `()` or `Skip`, or a `Result` of either whose error converts `Into` the lexer's error type"
)]
pub trait SkipOutcome<Error>: Sized {
    #[inline(always)]
    fn item<T>(self) -> Option<Result<T, Error>> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<Error> SkipOutcome<Error> for () {}

#[diagnostic::do_not_recommend]
impl<Error> SkipOutcome<Error> for Skip {}

#[diagnostic::do_not_recommend]
impl<Error, V: SkipOutcome<Error>, E: Into<Error>> SkipOutcome<Error> for Result<V, E> {
    #[inline(always)]
    fn item<T>(self) -> Option<Result<T, Error>> {
        self.map_or_else(|error| Some(Err(error.into())), V::item)
    }
}
