//! What the lexer makes of each type that a callback may return. These are the types that any
//! version of logos from 0.13 to 0.16 takes.

use core::convert::identity;
use core::marker::PhantomData;

use crate::{Filter, FilterResult, Lexer, Logos, Skip};

/// Gives a callback back as it is. Inside a macro's arguments, a syntax error in it is reported once,
/// and does not make the derive's whole output unparsable.
#[doc(hidden)]
#[macro_export]
macro_rules! __callback {
    ($($token:tt)*) => { $($token)* };
}

/// Calls a closure. The bound gives it the type of its parameter, and lets its result borrow that.
#[inline(always)]
pub fn call<'a, 's, T: Logos<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// What a callback's result comes to. The result may borrow the lexer, and this does not.
pub enum Step<T, E> {
    Item(Result<T, E>),
    /// An error that the lexer has yet to make.
    Rejected,
    Skip,
}

impl<T, E> Step<T, E> {
    /// The item, or `None` for a match that is skipped.
    #[inline(always)]
    pub fn item<'s>(self, lexer: &mut Lexer<'s, T>) -> Option<Result<T, E>>
    where
        T: Logos<'s, Error = E>,
    {
        match self {
            Step::Item(item) => Some(item),
            Step::Rejected => Some(Err(T::__error(lexer))),
            Step::Skip => None,
        }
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
    pub fn __settle(self) -> Result<T, E> {
        self.0
    }
}

pub trait Settle<R> {
    fn __settle(self) -> R;
}

impl<T, E, R> Settle<R> for Returned<T, E, R> {
    #[inline(always)]
    fn __settle(self) -> R {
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
    fn step(self, variant: impl FnOnce(F) -> T) -> Step<T, T::Error>;
}

/// Implements `Outcome` for each listed type. The compiler is told not to list the implementations,
/// so that the trait's own note is what the user reads.
macro_rules! outcomes {
    ($([$($generic:tt)*] $type:ty => $field:ty: |$this:pat_param, $variant:pat_param| $body:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Logos<'s>, $($generic)*> Outcome<'s, T, $field> for $type {
            #[inline(always)]
            fn step(self, $variant: impl FnOnce($field) -> T) -> Step<T, T::Error> {
                let $this = self;
                $body
            }
        }
    )*};
}

outcomes! {
    [F] F => F: |value, variant| Step::Item(Ok(variant(value)));
    [F] Option<F> => F: |value, variant| match value {
        Some(value) => Step::Item(Ok(variant(value))),
        None => Step::Rejected,
    };
    [F, E: Into<T::Error>] Result<F, E> => F: |value, variant| Step::Item(value.map(variant).map_err(E::into));
    [F] Filter<F> => F: |value, variant| filtered(value, variant);
    [F, E: Into<T::Error>] FilterResult<F, E> => F: |value, variant| filtered_or_failed(value, variant);

    [] bool => (): |value, variant| if value { Step::Item(Ok(variant(()))) } else { Step::Rejected };
    [] Skip => (): |_, _| Step::Skip;
    [E: Into<T::Error>] Result<Skip, E> => (): |value, _| match value {
        Ok(Skip) => Step::Skip,
        Err(error) => Step::Item(Err(error.into())),
    };

    [] T => (): |token, _| Step::Item(Ok(token));
    [E: Into<T::Error>] Result<T, E> => (): |value, _| Step::Item(value.map_err(E::into));
    [] Filter<T> => (): |value, _| filtered(value, identity);
    [E: Into<T::Error>] FilterResult<T, E> => (): |value, _| filtered_or_failed(value, identity);
}

#[inline(always)]
fn filtered<V, T, E>(filter: Filter<V>, token: impl FnOnce(V) -> T) -> Step<T, E> {
    match filter {
        Filter::Emit(value) => Step::Item(Ok(token(value))),
        Filter::Skip => Step::Skip,
    }
}

#[inline(always)]
fn filtered_or_failed<V, T, E>(
    filter: FilterResult<V, impl Into<E>>,
    token: impl FnOnce(V) -> T,
) -> Step<T, E> {
    match filter {
        FilterResult::Emit(value) => Step::Item(Ok(token(value))),
        FilterResult::Skip => Step::Skip,
        FilterResult::Error(error) => Step::Item(Err(error.into())),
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
