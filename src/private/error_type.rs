//! Makes a lexer's errors according to their type, however the user spells it. The inherent methods
//! for `LexError` are tried before those of the trait for every other type.

use core::marker::PhantomData;

use crate::lexer::Item;
use crate::{LexError, LexErrorKind, Lexer, Scanner, Span};

pub struct ErrorType<E>(PhantomData<E>);

pub fn error_type<E>() -> ErrorType<E> {
    ErrorType(PhantomData)
}

impl ErrorType<LexError> {
    pub fn __make(self, kind: LexErrorKind, span: Span) -> LexError {
        LexError::new(kind, span)
    }

    pub fn __locate(self, error: LexError, span: Span) -> LexError {
        if error.span == (0..0) { LexError::new(error.kind, span) } else { error }
    }
}

pub trait OwnError<E>: Sized {
    fn __make(self, _: LexErrorKind, _: Span) -> E
    where
        E: Default,
    {
        E::default()
    }

    fn __locate(self, error: E, _: Span) -> E {
        error
    }
}

impl<E> OwnError<E> for ErrorType<E> {}

/// Why a field could not be made. Method lookup takes [`Convert`] if the lexer's error `E` can be made
/// from that, and otherwise goes on to [`CannotConvert`].
pub struct Cause<C, E>(Option<C>, PhantomData<E>);

pub fn cause<C, E>(cause: Option<C>) -> Cause<C, E> {
    Cause(cause, PhantomData)
}

/// From a callback `()` means `Rejected`, but a field that does not parse is an `InvalidValue`.
impl Cause<(), LexError> {
    pub fn __convert(self) -> Option<LexError> {
        None
    }
}

pub trait Convert<E> {
    fn __convert(self) -> Option<E>;
}

impl<C: Into<E>, E> Convert<E> for Cause<C, E> {
    fn __convert(self) -> Option<E> {
        self.0.map(Into::into)
    }
}

pub trait CannotConvert<E>: Sized {
    fn __convert(self) -> Option<E> {
        None
    }
}

impl<C, E> CannotConvert<E> for &Cause<C, E> {}

/// The item for a field that could not be made: its own `error`, or else the lexer's of this `kind`.
#[inline(always)]
pub fn invalid<'s, T: Lexer<'s>>(
    error: Option<T::Error>,
    kind: LexErrorKind,
    scanner: &mut Scanner<'s, T>,
) -> Item<'s, T> {
    Some(Err(match error {
        Some(error) => T::__locate(error, scanner),
        None => T::__error(scanner, kind),
    }))
}
