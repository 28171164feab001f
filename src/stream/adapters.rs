//! Iterators that put a stream's token and its span together, in the shapes that parsers take.

use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};
use std::io::Read;

use super::error::StreamError;
use super::reader::Stream;
use crate::{Position, Span, Streamable};

/// Yields `(Result<Token, StreamError>, Span)`. Made by [`Stream::spanned`]; dereferences to the
/// stream.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct StreamSpanned<S>(S);

/// Yields `Result<(start, Token, end), StreamError>`. Made by [`Stream::triples`]; dereferences to
/// the stream.
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct StreamTriples<S>(S);

impl<T: Streamable, R, U, F> Stream<T, R, U, F> {
    /// Pairs each item with its span.
    pub fn spanned(self) -> StreamSpanned<Self> {
        StreamSpanned(self)
    }

    /// Yields `Result<(start, token, end), StreamError>`, the shape that LALRPOP takes.
    pub fn triples(self) -> StreamTriples<Self> {
        StreamTriples(self)
    }
}

macro_rules! wrap_stream {
    ($adapter:ident, $item:ty, |$result:ident, $span:ident| $make:expr) => {
        impl<T: Streamable, R: Read, U, F: for<'a> FnMut(T::Token<'a>) -> U> Iterator
            for $adapter<Stream<T, R, U, F>>
        {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                let ($result, $span) = (self.0.next()?, self.0.span());
                Some($make)
            }
        }

        impl<S> FusedIterator for $adapter<S> where Self: Iterator {}

        impl<T: Streamable, R, U, F> $adapter<Stream<T, R, U, F>> {
            /// As [`Stream::position`], which `Iterator::position` would otherwise hide.
            pub fn position(&mut self) -> Position {
                self.0.position()
            }
        }

        impl<S> Deref for $adapter<S> {
            type Target = S;

            fn deref(&self) -> &S {
                &self.0
            }
        }

        impl<S> DerefMut for $adapter<S> {
            fn deref_mut(&mut self) -> &mut S {
                &mut self.0
            }
        }
    };
}

wrap_stream!(StreamSpanned, (Result<U, StreamError<T::Failure>>, Span), |item, span| (item, span));
wrap_stream!(StreamTriples, Result<(usize, U, usize), StreamError<T::Failure>>, |item, span| {
    item.map(|token| (span.start, token, span.end))
});
