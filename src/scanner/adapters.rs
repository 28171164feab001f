//! Iterators that put a token and its span together, in the shapes that parsers take.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use super::scanner::Scanner;
use crate::{Lexer, Position, Span};

/// Yields `(Result<Token, Error>, Span)`. Made by [`Scanner::spanned`]; dereferences to the scanner.
#[must_use = "iterators are lazy"]
pub struct Spanned<'s, T: Lexer<'s>>(Scanner<'s, T>);

/// Yields `Result<(start, Token, end), Error>`. Made by [`Scanner::triples`]; dereferences to the
/// scanner.
#[must_use = "iterators are lazy"]
pub struct Triples<'s, T: Lexer<'s>>(Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Pairs each item with its span.
    pub fn spanned(self) -> Spanned<'s, T> {
        self.note_offsets();
        Spanned(self)
    }

    /// Yields `Result<(start, token, end), Error>`, the shape that LALRPOP takes.
    pub fn triples(self) -> Triples<'s, T> {
        self.note_offsets();
        Triples(self)
    }
}

impl<'s, T: Lexer<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.range()))
    }
}

impl<'s, T: Lexer<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|token| (self.0.start, token, self.0.end)))
    }
}

macro_rules! wrap_scanner {
    ($($adapter:ident),*) => {$(
        impl<'s, T: Lexer<'s>> $adapter<'s, T> {
            /// As [`Scanner::position`], which `Iterator::position` would otherwise hide.
            pub fn position(&mut self) -> Position {
                self.0.position()
            }
        }

        impl<'s, T: Lexer<'s>> FusedIterator for $adapter<'s, T> {}

        impl<'s, T: Lexer<'s>> Deref for $adapter<'s, T> {
            type Target = Scanner<'s, T>;

            fn deref(&self) -> &Scanner<'s, T> {
                &self.0
            }
        }

        impl<'s, T: Lexer<'s>> DerefMut for $adapter<'s, T> {
            fn deref_mut(&mut self) -> &mut Scanner<'s, T> {
                &mut self.0
            }
        }

        impl<'s, T: Lexer<'s>> Clone for $adapter<'s, T>
        where
            Scanner<'s, T>: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                $adapter(self.0.clone())
            }
        }

        impl<'s, T: Lexer<'s>> fmt::Debug for $adapter<'s, T>
        where
            Scanner<'s, T>: fmt::Debug,
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($adapter)).field(&self.0).finish()
            }
        }
    )*};
}

wrap_scanner!(Spanned, Triples);
