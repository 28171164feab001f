//! Scanning an `io::Read` in bounded memory.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::ControlFlow;
use std::io::{ErrorKind, Read};
use std::vec::Vec;

use super::accessors::accessors;
use super::buffer::Buffer;
use super::driver::Driver;
use super::error::StreamError;
use super::identity::Identity;
use super::next::return_next;
use crate::Streamable;

/// Bytes asked for in one read.
const READ: usize = 64 << 10;

/// An iterator over the tokens of a reader, made by [`Lexer::stream`](crate::Lexer::stream) or
/// [`Lexer::stream_map`](crate::Lexer::stream_map).
///
/// The tokens, errors and spans are those of the whole input, however the reads are cut. A token
/// is yielded as soon as the input decides it, so a prompt works. The stream does its own
/// buffering, and retries a read that was `Interrupted`. Any other error ends it, `WouldBlock` and
/// `TimedOut` included, as does the first read of no bytes. For input that may not be ready, use a
/// [`Feed`](crate::Feed).
///
/// ```
/// use maxmunch::Lexer;
///
/// #[derive(Lexer)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Number(u64),
/// }
///
/// let mut sum = 0;
/// for token in Token::stream("1 20 300".as_bytes()) {
///     let Token::Number(number) = token?;
///     sum += number;
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), maxmunch::StreamError>(())
/// ```
///
/// # Callbacks
///
/// A callback has its lexeme, span, position and extras, and can emit tokens and change modes. Of
/// the input after the lexeme it has exactly the [`lookahead`](Self::lookahead), by default none:
///
/// | Call | Works |
/// |---|---|
/// | [`upcoming(n)`](crate::Scanner::upcoming), [`bump(n)`](crate::Scanner::bump) | If it stays within the lookahead |
/// | [`remainder()`](crate::Scanner::remainder) | If less input is left than the lookahead |
/// | [`give_back(n)`](crate::Scanner::give_back) | Always |
/// | [`seek(offset)`](crate::Scanner::seek) | From the start of the lexeme to the end of the lookahead |
/// | `source`, `rewind`, `peek`, `next`, `clone` | Never |
///
/// After a call that does not work, the callback finds no more input, its result is dropped, and
/// the stream ends with [`StreamError::BeyondLookahead`]. Whether it does depends on the input
/// alone, not on the reads.
pub struct Stream<T: Streamable, R, U = T, F = for<'a> fn(<T as Streamable>::Token<'a>) -> U> {
    reader: R,
    convert: F,
    identity: Identity<T, U>,
    /// What a read fills. It is made at the first.
    chunk: Vec<u8>,
    buffer: Buffer<T::Text>,
    driver: Driver<T, U>,
}

impl<T: Streamable, R, U, F> Stream<T, R, U, F> {
    /// A stream that starts with the given extras. `convert` is as in
    /// [`Lexer::stream_map`](crate::Lexer::stream_map).
    pub fn new(reader: R, extras: T::State, convert: F) -> Self
    where
        F: for<'a> FnMut(T::Token<'a>) -> U,
    {
        let (buffer, driver) = (Buffer::new(), Driver::new(extras));
        Stream { reader, convert, identity: Identity::UNKNOWN, chunk: Vec::new(), buffer, driver }
    }

    /// Spares the calls to a `convert` that only returns its token.
    pub(crate) fn keeping_tokens(self) -> Self
    where
        T: for<'a> Streamable<Token<'a> = U>,
    {
        Stream { identity: Identity::known(), ..self }
    }

    accessors!();

    /// The reader, and the bytes after the last item that were read from it already. Those are as
    /// in [`Feed::unread`](crate::Feed::unread).
    pub fn into_parts(self) -> (R, Vec<u8>) {
        let unread = self.buffer.bytes_from(self.driver.unread_from()).to_vec();
        (self.reader, unread)
    }

    /// Reads once. That may add nothing but part of a character.
    #[cold]
    fn read(&mut self)
    where
        R: Read,
    {
        self.chunk.resize(READ, 0);
        match self.reader.read(&mut self.chunk) {
            Ok(0) => self.driver.finish(&self.buffer),
            Ok(len) => self.driver.refill(&mut self.buffer, &self.chunk[..len]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => {
                let offset: usize = self.buffer.arrived();
                self.driver.ending = Some(Err(StreamError::Io { offset, error }));
            }
        }
    }
}

impl<T: Streamable, R: Read, U, F: for<'a> FnMut(T::Token<'a>) -> U> Iterator
    for Stream<T, R, U, F>
{
    type Item = Result<U, StreamError<T::Failure>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Stream { convert, identity, buffer, driver, .. } = self;
            return_next!(driver, buffer, |token| identity.or_call(&mut *convert, token), |token| {
                Some(convert(token))
            });
            match driver.take_waiting() {
                ControlFlow::Continue(token) => return Some(Ok(token)),
                ControlFlow::Break(None) if !driver.has_ended() => self.read(),
                ControlFlow::Break(error) => return error.map(Err),
            }
        }
    }
}

impl<T: Streamable, R: Read, U, F: for<'a> FnMut(T::Token<'a>) -> U> FusedIterator
    for Stream<T, R, U, F>
{
}

impl<T: Streamable, R, U, F> fmt::Debug for Stream<T, R, U, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.driver.span).finish_non_exhaustive()
    }
}
