//! What the scanner makes of each type that a callback may return.
//!
//! Each token is made last, straight into the item. Were it moved from one enum into another, a large
//! one would be written in small parts and then copied by wide loads, which stalls the processor.

use core::convert::identity;

use crate::lexer::Item;
use crate::tables::Action;
use crate::{Filter, FilterResult, LexErrorKind, Lexer, Scanner, Skip};

/// Calls a callback. The bound gives a closure the type of its parameter.
#[inline]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// Lets `|_| Err(..)` on a unit variant do without a type for the `Ok` that it never returns: the
/// inherent method is tried first, and fixes that type as `()`.
pub struct Returned<R>(pub R);

impl<E> Returned<Result<(), E>> {
    pub fn __into_result(self) -> Result<(), E> {
        self.0
    }
}

pub trait IntoResult<R> {
    fn __into_result(self) -> R;
}

impl<R> IntoResult<R> for Returned<R> {
    fn __into_result(self) -> R {
        self.0
    }
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the field is `{F}`",
    label = "wrong return type",
    note = "return `{F}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it",
    note = "the error of a `Result` or `FilterResult` must convert `Into` the lexer's error type"
)]
pub trait FieldResult<'s, T: Lexer<'s>, F> {
    /// Carries out the `action` of a rule whose `variant` takes the callback's value.
    fn run(
        scanner: &mut Scanner<'s, T>,
        action: Action,
        variant: impl FnOnce(F) -> T,
        callback: impl FnOnce(&mut Scanner<'s, T>) -> Self,
    ) -> Item<'s, T>;
}

#[diagnostic::on_unimplemented(
    message = "a callback on a unit variant cannot return `{Self}`",
    label = "wrong return type",
    note = "return `()`, `bool`, `Skip` or a whole token; an `Option`, `Result`, `Filter` or `FilterResult` of `()` or of a token; or `Result<Skip, E>`",
    note = "the error of a `Result` or `FilterResult` must convert `Into` the lexer's error type"
)]
pub trait UnitResult<'s, T: Lexer<'s>> {
    fn run(
        scanner: &mut Scanner<'s, T>,
        action: Action,
        variant: impl FnOnce(()) -> T,
        callback: impl FnOnce(&mut Scanner<'s, T>) -> Self,
    ) -> Item<'s, T>;
}

#[diagnostic::on_unimplemented(
    message = "a callback on a skip cannot return `{Self}`",
    label = "wrong return type",
    note = "return `()` or `Skip`, or a `Result` of either whose error converts `Into` the lexer's error type"
)]
pub trait SkipResult<'s, T: Lexer<'s>>: Sized {
    #[inline(always)]
    fn item(self, _: &Scanner<'s, T>) -> Item<'s, T> {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>> SkipResult<'s, T> for () {}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>> SkipResult<'s, T> for Skip {}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, V: SkipResult<'s, T>, E: Into<T::Error>> SkipResult<'s, T> for Result<V, E> {
    #[inline(always)]
    fn item(self, scanner: &Scanner<'s, T>) -> Item<'s, T> {
        self.map_or_else(|error| failed(error, scanner), |value| value.item(scanner))
    }
}

/// Implements a trait for each listed type. The compiler is told not to list the implementations, so
/// that the trait's own note is what the user reads.
///
/// A type *settles* the variant if it can give no other and cannot skip. That variant is then the
/// token before for whatever its callback looks at.
macro_rules! results {
    ($([$($generic:tt)*] $type:ty: $name:ident $(<$field:ident>)? ($value:ty), settles: $settles:literal =
        |$this:pat_param, $variant:pat_param, $scanner:ident| $body:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>, $($generic)*> $name<'s, T $(, $field)?> for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run(
                $scanner: &mut Scanner<'s, T>,
                action: Action,
                $variant: impl FnOnce($value) -> T,
                callback: impl FnOnce(&mut Scanner<'s, T>) -> Self,
            ) -> Item<'s, T> {
                $scanner.note_class(T::__class_of_action(action).filter(|_| $settles));
                let $this = callback($scanner);
                $body
            }
        }
    )*};
}

results! {
    [F] F: FieldResult<F>(F), settles: true = |value, variant, scanner| Some(Ok(variant(value)));
    [F] Option<F>: FieldResult<F>(F), settles: true = |value, variant, scanner| some(value, variant, scanner);
    [F, E: Into<T::Error>] Result<F, E>: FieldResult<F>(F), settles: true = |value, variant, scanner| ok(value, variant, scanner);
    [F] Filter<F>: FieldResult<F>(F), settles: false = |value, variant, scanner| emitted(value, variant);
    [F, E: Into<T::Error>] FilterResult<F, E>: FieldResult<F>(F), settles: false = |value, variant, scanner| kept(value, variant, scanner);

    [] (): UnitResult(()), settles: true = |(), variant, scanner| Some(Ok(variant(())));
    [] bool: UnitResult(()), settles: true = |value, variant, scanner| some(value.then_some(()), variant, scanner);
    [] Option<()>: UnitResult(()), settles: true = |value, variant, scanner| some(value, variant, scanner);
    [E: Into<T::Error>] Result<(), E>: UnitResult(()), settles: true = |value, variant, scanner| ok(value, variant, scanner);
    [] Filter<()>: UnitResult(()), settles: false = |value, variant, scanner| emitted(value, variant);
    [E: Into<T::Error>] FilterResult<(), E>: UnitResult(()), settles: false = |value, variant, scanner| kept(value, variant, scanner);

    [] T: UnitResult(()), settles: false = |token, _, scanner| Some(Ok(token));
    [] Option<T>: UnitResult(()), settles: false = |value, _, scanner| some(value, identity, scanner);
    [E: Into<T::Error>] Result<T, E>: UnitResult(()), settles: false = |value, _, scanner| ok(value, identity, scanner);
    [] Filter<T>: UnitResult(()), settles: false = |value, _, scanner| emitted(value, identity);
    [E: Into<T::Error>] FilterResult<T, E>: UnitResult(()), settles: false = |value, _, scanner| kept(value, identity, scanner);

    [] Skip: UnitResult(()), settles: false = |_, _, scanner| None;
    [E: Into<T::Error>] Result<Skip, E>: UnitResult(()), settles: false = |value, _, scanner| SkipResult::item(value, scanner);
}

#[inline(always)]
fn some<'s, T: Lexer<'s>, F>(
    value: Option<F>,
    variant: impl FnOnce(F) -> T,
    scanner: &mut Scanner<'s, T>,
) -> Item<'s, T> {
    match value {
        Some(value) => Some(Ok(variant(value))),
        None => Some(Err(T::__error(scanner, LexErrorKind::Rejected))),
    }
}

#[inline(always)]
fn ok<'s, T: Lexer<'s>, F>(
    value: Result<F, impl Into<T::Error>>,
    variant: impl FnOnce(F) -> T,
    scanner: &Scanner<'s, T>,
) -> Item<'s, T> {
    match value {
        Ok(value) => Some(Ok(variant(value))),
        Err(error) => failed(error, scanner),
    }
}

#[inline(always)]
fn emitted<T, E, F>(value: Filter<F>, variant: impl FnOnce(F) -> T) -> Option<Result<T, E>> {
    match value {
        Filter::Emit(value) => Some(Ok(variant(value))),
        Filter::Skip => None,
    }
}

#[inline(always)]
fn kept<'s, T: Lexer<'s>, F>(
    value: FilterResult<F, impl Into<T::Error>>,
    variant: impl FnOnce(F) -> T,
    scanner: &Scanner<'s, T>,
) -> Item<'s, T> {
    match value {
        FilterResult::Emit(value) => Some(Ok(variant(value))),
        FilterResult::Skip => None,
        FilterResult::Error(error) => failed(error, scanner),
    }
}

#[inline(always)]
fn failed<'s, T: Lexer<'s>>(error: impl Into<T::Error>, scanner: &Scanner<'s, T>) -> Item<'s, T> {
    Some(Err(T::__locate(error.into(), scanner)))
}
