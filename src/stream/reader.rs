//! Scanning an `io::Read` in bounded memory.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::ControlFlow;
use core::panic::AssertUnwindSafe;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::buffer::Buffer;
use super::driver::{Driver, Ending, Item, Polled};
use super::error::StreamError;
use super::lending::Shortcut;
use crate::{Position, Span, Streamable};

type Queued<U, E> = (Result<U, StreamError<E>>, Span);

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
    shortcut: Shortcut<T, U>,
    /// What a read fills. It is made at the first.
    chunk: Vec<u8>,
    buffer: Buffer<T::Text>,
    driver: Driver<T>,
    /// The items of a match that gave several.
    queue: VecDeque<Queued<U, T::Failure>>,
}

impl<T: Streamable, R, U, F> Stream<T, R, U, F> {
    /// A stream that starts with the given extras. `convert` is as in
    /// [`Lexer::stream_map`](crate::Lexer::stream_map).
    pub fn new(reader: R, extras: T::State, convert: F) -> Self
    where
        F: for<'a> FnMut(T::Token<'a>) -> U,
    {
        let (buffer, driver) = (Buffer::new(), Driver::new(extras));
        let (shortcut, chunk, queue) = (Shortcut::OFF, Vec::new(), VecDeque::new());
        Stream { reader, convert, shortcut, chunk, buffer, driver, queue }
    }

    /// Spares the calls to a `convert` that only returns its token.
    pub(crate) fn keeping_tokens(self) -> Self
    where
        T: for<'a> Streamable<Token<'a> = U>,
    {
        Stream { shortcut: Shortcut::on(), ..self }
    }

    /// Sets the longest token or skip, in bytes; by default 4 MiB. What must be read to decide a
    /// token counts too, but for one character. Memory stays within a few times this.
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        (self.driver.limit, self.driver.plain_until) = (bytes, 0);
        self
    }

    /// Lets [callbacks](Self#callbacks) see `bytes` past their lexeme. A token that has a callback then waits
    /// for that much input, and so does an error that a callback makes.
    #[must_use]
    pub fn lookahead(mut self, bytes: usize) -> Self {
        self.driver.lookahead = bytes;
        self
    }

    /// The bytes of the current token or error, from the start of the stream.
    pub fn span(&self) -> Span {
        self.driver.span.clone()
    }

    /// The text of the current token or error. For an error that ends the stream, it is what had
    /// been read and not yet yielded, up to the limit.
    pub fn slice(&self) -> &T::Text {
        self.driver.slice(&self.buffer)
    }

    /// The line and column where the current token starts.
    pub fn position(&mut self) -> Position {
        self.driver.position(&self.buffer)
    }

    /// The mode in which the next token will be read.
    pub fn mode(&self) -> T::Modes {
        self.driver.mode()
    }

    /// Replaces the current mode, as `goto` does.
    pub fn set_mode(&mut self, mode: T::Modes) {
        self.driver.set_mode(mode);
    }

    /// As [`Scanner::mode_opened_at`](crate::Scanner::mode_opened_at).
    pub fn mode_opened_at(&self) -> Option<usize> {
        self.driver.mode_opened_at()
    }

    /// As `extra_steps`, for the tests of linear time.
    #[doc(hidden)]
    pub fn __extra_steps(&self) -> u64 {
        self.driver.engine.steps.into()
    }

    /// The user's state.
    pub fn extras(&self) -> &T::State {
        self.driver.extras()
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::State {
        self.driver.extras_mut()
    }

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
        self.driver.discard(&mut self.buffer);
        self.chunk.resize(READ, 0);
        let read: io::Result<usize> = if self.buffer.can_count(READ) {
            self.reader.read(&mut self.chunk)
        } else {
            Err(ErrorKind::FileTooLarge.into())
        };
        match read {
            Ok(0) => self.driver.finish(&self.buffer),
            Ok(len) => {
                self.buffer.append(&self.chunk[..len]);
                self.driver.check(&self.buffer);
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => self.driver.ending = Some(Ending::Failed(AssertUnwindSafe(error))),
        }
    }
}

impl<T: Streamable, R: Read, U, F: for<'a> FnMut(T::Token<'a>) -> U> Iterator
    for Stream<T, R, U, F>
{
    type Item = Result<U, StreamError<T::Failure>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if let Some(found) = self.driver.find_plain(&self.buffer) {
            let token: T::Token<'_> = self.driver.plain_token(&self.buffer, found);
            return Some(Ok(self.shortcut.call(&mut self.convert, token)));
        }
        // Returning the call's result as it is would force the token above through memory too.
        match self.next_slowly() {
            ControlFlow::Continue(token) => Some(Ok(token)),
            ControlFlow::Break(error) => error.map(Err),
        }
    }
}

impl<T: Streamable, R: Read, U, F: for<'a> FnMut(T::Token<'a>) -> U> Stream<T, R, U, F> {
    /// The next token, or else the error or the end.
    #[inline(never)]
    fn next_slowly(&mut self) -> ControlFlow<Option<StreamError<T::Failure>>, U> {
        let item = loop {
            let Stream { convert, buffer, driver, queue, .. } = self;
            if let Some((item, span)) = queue.pop_front() {
                driver.enter(span);
                break item;
            }
            let mut enqueue =
                |item: Item<'_, T>, span: Span| queue.push_back((item.map(&mut *convert), span));
            match driver.poll(buffer, &mut enqueue) {
                Polled::Item(item) => break item.map(convert),
                Polled::Done => return ControlFlow::Break(None),
                Polled::Queued => continue,
                Polled::NeedsInput => {}
            }
            self.read();
        };
        item.map_or_else(|error| ControlFlow::Break(Some(error)), ControlFlow::Continue)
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
