//! Calls the function of `value = f`.

use core::convert::Infallible;
use core::marker::PhantomData;

/// Calls a closure. The bound gives it the type of its parameter.
#[inline(always)]
pub fn call_value<'s, S: ?Sized, R>(function: impl FnOnce(&'s S) -> R, lexeme: &'s S) -> R {
    function(lexeme)
}

/// A function that is given by its path. A trait of our own lets us word the error.
#[diagnostic::on_unimplemented(
    message = "`value` needs a function that takes the lexeme, as `&str` or `&[u8]`, and nothing else",
    label = "not such a function",
    note = "a function that takes the scanner is a callback, which is written without `value =`",
    note = "for a constant, write a closure: `value = |_| ..`"
)]
pub trait ValueFunction<'s, S: ?Sized, R, Which> {
    fn run(self, lexeme: &'s S) -> R;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized + 's, R, F: FnOnce(&'s S) -> R> ValueFunction<'s, S, R, ()> for F {
    #[inline(always)]
    fn run(self, lexeme: &'s S) -> R {
        self(lexeme)
    }
}

/// Nothing implements this.
pub trait Impossible {}

/// With only one implementation, rustc would report a mismatch of signatures in its own words.
#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, F: Impossible> ValueFunction<'s, S, (), Infallible> for F {
    fn run(self, _: &'s S) {}
}

/// Lets a function end in `.into()` or `.collect()`. The inherent method is tried first, and makes an
/// undecided result type that of the field, `F`.
pub struct Value<F, R>(R, PhantomData<F>);

#[inline(always)]
pub fn value_of<F, R>(result: R) -> Value<F, R> {
    Value(result, PhantomData)
}

impl<F> Value<F, F> {
    #[inline(always)]
    pub fn __result(self) -> F {
        self.0
    }
}

pub trait OtherResult<R> {
    fn __result(self) -> R;
}

impl<F, R> OtherResult<R> for Value<F, R> {
    #[inline(always)]
    fn __result(self) -> R {
        self.0
    }
}

#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, which gives neither the field's `{F}` nor the lexer's `{Error}`",
    label = "wrong return type",
    note = "return `{F}`, or an `Option` or `Result` of it",
    note = "for a `Result` with another error, add `.map_err(..)` or implement `From` of that error for `{Error}`"
)]
pub trait ValueResult<Error, F, Failure> {
    /// The field, or else the function's error if it has one.
    fn into_result(self) -> Result<F, Option<Error>>;
}

/// The result of a function. It can fail only if there are values of the type `Failure`.
pub type Outcome<Error, F, Failure> = (Result<F, Option<Error>>, PhantomData<Failure>);

#[inline(always)]
pub fn outcome<Error, F, Failure>(
    result: impl ValueResult<Error, F, Failure>,
) -> Outcome<Error, F, Failure> {
    (result.into_result(), PhantomData)
}

#[diagnostic::do_not_recommend]
impl<Error, F> ValueResult<Error, F, Infallible> for F {
    #[inline(always)]
    fn into_result(self) -> Result<F, Option<Error>> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<Error, F> ValueResult<Error, F, ()> for Option<F> {
    #[inline(always)]
    fn into_result(self) -> Result<F, Option<Error>> {
        self.ok_or(None)
    }
}

#[diagnostic::do_not_recommend]
impl<Error, F, E: Into<Error>> ValueResult<Error, F, E> for Result<F, E> {
    #[inline(always)]
    fn into_result(self) -> Result<F, Option<Error>> {
        self.map_err(|error| Some(error.into()))
    }
}
