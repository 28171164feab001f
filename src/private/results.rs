//! What the scanner makes of each type that a callback may return.

use crate::scanner::Step;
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
    fn step(self, scanner: &mut Scanner<'s, T>) -> Step<F, T::Error>;
}

/// In the step, `None` stands for the rule's own variant.
#[diagnostic::on_unimplemented(
    message = "a callback on a unit variant cannot return `{Self}`",
    label = "wrong return type",
    note = "return `()`, `bool`, `Skip` or a whole token; an `Option`, `Result`, `Filter` or `FilterResult` of `()` or of a token; or `Result<Skip, E>`",
    note = "the error of a `Result` or `FilterResult` must convert `Into` the lexer's error type"
)]
pub trait UnitResult<'s, T: Lexer<'s>> {
    fn step(self, scanner: &mut Scanner<'s, T>) -> Step<Option<T>, T::Error>;
}

#[diagnostic::on_unimplemented(
    message = "a callback on a skip cannot return `{Self}`",
    label = "wrong return type",
    note = "return `()` or `Skip`, or a `Result` of either whose error converts `Into` the lexer's error type"
)]
pub trait SkipResult<'s, T: Lexer<'s>> {
    fn step(self, scanner: &mut Scanner<'s, T>) -> Step<T, T::Error>;
}

fn rejected<'s, T: Lexer<'s>, F>(scanner: &mut Scanner<'s, T>) -> Step<F, T::Error> {
    Step::Error(T::__error(scanner, LexErrorKind::Rejected))
}

fn failed<'s, T: Lexer<'s>, F>(
    error: impl Into<T::Error>,
    scanner: &Scanner<'s, T>,
) -> Step<F, T::Error> {
    Step::Error(T::__locate(error.into(), scanner))
}

/// Implements one of the three traits for each listed type. The compiler is told not to list the
/// implementations, so that the trait's own note is what the user reads.
macro_rules! results {
    ($([$($generic:tt)*] $type:ty: $name:ident $(<$field:ident>)? -> $value:ty = |$this:pat_param, $scanner:pat_param| $body:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>, $($generic)*> $name<'s, T $(, $field)?> for $type {
            #[inline]
            fn step(self, $scanner: &mut Scanner<'s, T>) -> Step<$value, T::Error> {
                let $this = self;
                $body
            }
        }
    )*};
}

results! {
    [F] F: FieldResult<F> -> F = |value, _| Step::Token(value);
    [F] Option<F>: FieldResult<F> -> F = |value, scanner| value.map_or_else(|| rejected(scanner), Step::Token);
    [F, E: Into<T::Error>] Result<F, E>: FieldResult<F> -> F =
        |value, scanner| value.map_or_else(|error| failed(error, scanner), Step::Token);
    [F] Filter<F>: FieldResult<F> -> F = |value, _| match value {
        Filter::Emit(value) => Step::Token(value),
        Filter::Skip => Step::Skip,
    };
    [F, E: Into<T::Error>] FilterResult<F, E>: FieldResult<F> -> F = |value, scanner| match value {
        FilterResult::Emit(value) => Step::Token(value),
        FilterResult::Skip => Step::Skip,
        FilterResult::Error(error) => failed(error, scanner),
    };

    [] (): UnitResult -> Option<T> = |(), _| Step::Token(None);
    [] bool: UnitResult -> Option<T> = |value, scanner| own(value.then_some(()), scanner);
    [] Option<()>: UnitResult -> Option<T> = |value, scanner| own(value, scanner);
    [E: Into<T::Error>] Result<(), E>: UnitResult -> Option<T> = |value, scanner| own(value, scanner);
    [] Filter<()>: UnitResult -> Option<T> = |value, scanner| own(value, scanner);
    [E: Into<T::Error>] FilterResult<(), E>: UnitResult -> Option<T> = |value, scanner| own(value, scanner);

    [] T: UnitResult -> Option<T> = |token, _| Step::Token(Some(token));
    [] Option<T>: UnitResult -> Option<T> = |value, scanner| whole(value, scanner);
    [E: Into<T::Error>] Result<T, E>: UnitResult -> Option<T> = |value, scanner| whole(value, scanner);
    [] Filter<T>: UnitResult -> Option<T> = |value, scanner| whole(value, scanner);
    [E: Into<T::Error>] FilterResult<T, E>: UnitResult -> Option<T> = |value, scanner| whole(value, scanner);

    [] Skip: UnitResult -> Option<T> = |_, _| Step::Skip;
    [E: Into<T::Error>] Result<Skip, E>: UnitResult -> Option<T> = |value, scanner| skipped(value, scanner);

    [] (): SkipResult -> T = |(), _| Step::Skip;
    [] Skip: SkipResult -> T = |_, _| Step::Skip;
    [E: Into<T::Error>] Result<(), E>: SkipResult -> T = |value, scanner| skipped(value, scanner);
    [E: Into<T::Error>] Result<Skip, E>: SkipResult -> T = |value, scanner| skipped(value, scanner);
}

#[inline]
fn own<'s, T: Lexer<'s>>(
    value: impl FieldResult<'s, T, ()>,
    scanner: &mut Scanner<'s, T>,
) -> Step<Option<T>, T::Error> {
    value.step(scanner).map(|()| None)
}

#[inline]
fn whole<'s, T: Lexer<'s>>(
    value: impl FieldResult<'s, T, T>,
    scanner: &mut Scanner<'s, T>,
) -> Step<Option<T>, T::Error> {
    value.step(scanner).map(Some)
}

#[inline]
fn skipped<'s, T: Lexer<'s>, V, F>(
    value: Result<V, impl Into<T::Error>>,
    scanner: &Scanner<'s, T>,
) -> Step<F, T::Error> {
    value.map_or_else(|error| failed(error, scanner), |_| Step::Skip)
}
