//! What the scanner makes of each type that a callback may return.
//!
//! Each token is made last, straight into the item. Were it moved from one enum into another, a large
//! one would be written in small parts and then copied by wide loads, which stalls the processor.

use core::convert::identity;

use crate::LexErrorKind::Rejected;
use crate::lexer::Item;
use crate::tables::Action;
use crate::{Filter, FilterResult, Lexer, Scanner, Skip};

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
    note = "to keep this value, give the variant a field for it, as in `Name({Self})`",
    note = "otherwise return `()`, `bool`, `Skip` or a whole token; an `Option`, `Result`, `Filter` or `FilterResult` of `()` or of a token; or `Result<Skip, E>`",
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
    [] (): UnitResult(()), settles: true = |(), variant, scanner| Some(Ok(variant(())));
    [] T: UnitResult(()), settles: false = |token, _, scanner| Some(Ok(token));
    [] bool: UnitResult(()), settles: true =
        |value, variant, scanner| Some(if value { Ok(variant(())) } else { Err(T::__error(scanner, Rejected)) });
    [] Skip: UnitResult(()), settles: false = |_, _, scanner| None;
    [E: Into<T::Error>] Result<Skip, E>: UnitResult(()), settles: false = |value, _, scanner| SkipResult::item(value, scanner);
}

/// The four types that wrap an `$inner` value, of which `$make` gives the token.
macro_rules! wrappers {
    ([$($generic:tt)*] $inner:ty: $name:ident $(<$field:ident>)? ($value:ty), settles: $settles:literal = |$variant:pat_param| $make:expr) => {
        results! {
            [$($generic)*] Option<$inner>: $name $(<$field>)? ($value), settles: $settles = |value, $variant, scanner| match value {
                Some(value) => Some(Ok($make(value))),
                None => Some(Err(T::__error(scanner, Rejected))),
            };
            [E: Into<T::Error>, $($generic)*] Result<$inner, E>: $name $(<$field>)? ($value), settles: $settles = |value, $variant, scanner| match value {
                Ok(value) => Some(Ok($make(value))),
                Err(error) => failed(error, scanner),
            };
            [$($generic)*] Filter<$inner>: $name $(<$field>)? ($value), settles: false = |value, $variant, scanner| match value {
                Filter::Emit(value) => Some(Ok($make(value))),
                Filter::Skip => None,
            };
            [E: Into<T::Error>, $($generic)*] FilterResult<$inner, E>: $name $(<$field>)? ($value), settles: false = |value, $variant, scanner| match value {
                FilterResult::Emit(value) => Some(Ok($make(value))),
                FilterResult::Skip => None,
                FilterResult::Error(error) => failed(error, scanner),
            };
        }
    };
}

wrappers!([F] F: FieldResult<F>(F), settles: true = |variant| variant);
wrappers!([] (): UnitResult(()), settles: true = |variant| variant);
wrappers!([] T: UnitResult(()), settles: false = |_| identity);

#[inline(always)]
fn failed<'s, T: Lexer<'s>>(error: impl Into<T::Error>, scanner: &Scanner<'s, T>) -> Item<'s, T> {
    Some(Err(T::__locate(error.into(), scanner)))
}
