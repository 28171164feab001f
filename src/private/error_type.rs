//! Makes a lexer's errors according to their type, however the user spells it. The inherent methods
//! for `LexError` are tried before those of the trait for every other type.

use core::marker::PhantomData;

use crate::{LexError, LexErrorKind, Span};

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
