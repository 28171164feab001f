//! Scanning bytes that are pushed in.

use alloc::boxed::Box;
use core::fmt;
use core::ops::ControlFlow;

use super::accessors::accessors;
use super::buffer::Buffer;
use super::copies::Copies;
use super::driver::{Driver, Stage};
use super::error::StreamError;
use super::next::return_next;
use crate::Streamable;
use crate::position::LineCounter;
use crate::source::sealed::Source as _;

/// A scanner into which input is pushed as it comes, made by [`Lexer::feed`](crate::Lexer::feed).
///
/// The items and spans are those of the whole input, however it is cut, and pushing it a byte at a
/// time takes linear time. Callbacks are limited [as on a stream](crate::Stream#callbacks).
///
/// ```
/// use maxmunch::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut feed = Token::feed();
/// feed.push(b"one tw");
/// assert_eq!(feed.next_token().transpose()?, Some(Token::Word("one")));
/// assert!(feed.next_token().is_none());
/// feed.push(b"o");
/// feed.finish();
/// assert_eq!(feed.next_token().transpose()?, Some(Token::Word("two")));
/// # Ok::<(), maxmunch::StreamError>(())
/// ```
pub struct Feed<T: Streamable> {
    buffer: Buffer<T::Text>,
    driver: Driver<T, T::Token<'static>>,
    copies: Copies,
    /// The end of the input that was dropped after `TokenTooLong`, and the count of its lines.
    dropped: Option<Box<(Buffer<T::Text>, LineCounter)>>,
    is_finished: bool,
}

impl<T: Streamable> Feed<T> {
    /// A feed that starts with the given extras.
    pub fn new(extras: T::State) -> Self {
        let (buffer, driver) = (Buffer::new(), Driver::new(extras));
        Feed { buffer, driver, copies: Copies::default(), dropped: None, is_finished: false }
    }

    accessors!();

    /// Adds input, which may be cut anywhere, even inside a character. Once the feed has yielded an
    /// error that ends it, further input is dropped.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish). The feed is then unchanged.
    #[track_caller]
    pub fn push(&mut self, bytes: &[u8]) {
        assert!(!self.is_finished, "input was pushed into a feed after `finish`");
        if self.driver.has_ended() {
            self.drop_input(bytes);
        } else {
            self.driver.refill(&mut self.buffer, bytes);
        }
    }

    /// Keeps none of `bytes`, but counts them, so that offsets and positions are right after a flush.
    #[cold]
    fn drop_input(&mut self, bytes: &[u8]) {
        if bytes.is_empty() || !matches!(self.driver.stage, Stage::TooLong { .. }) {
            return;
        }
        let start = || Box::new((self.buffer.copy(), self.driver.lines));
        let (buffer, lines) = &mut **self.dropped.get_or_insert_with(start);
        if !buffer.is_malformed() {
            buffer.append(bytes);
        }
        if let Some(cut) = buffer.cut_before(buffer.end()) {
            lines.move_to(cut, Driver::<T, ()>::input(buffer, buffer.end()), T::Text::TEXT);
            buffer.discard_before(cut);
        }
    }

    /// Decides all that has been pushed, as if no token went on past it. Unlike
    /// [`finish`](Self::finish), it gives no `eof` variant and no `UnclosedMode` error, and later
    /// pushes go on with the same offsets and modes. A terminal calls it when a timer runs out after
    /// a lone ESC.
    ///
    /// Conditions and callbacks see the input end here. Text that `more` has kept becomes an
    /// `Unfinished` error. A character that is cut waits for its other bytes, and a flush after
    /// invalid UTF-8 does nothing.
    ///
    /// # After `TokenTooLong`
    ///
    /// A flush then only makes the feed go on. It drops the overlong token, as far as that has been
    /// pushed, and the input after it is scanned as usual. With a [`set_mode`](Self::set_mode), the
    /// new mode starts straight after the error's span, and so can discard the rest of a line.
    /// Flush before you push again, or all the input so far is dropped.
    pub fn flush(&mut self) {
        let Some(dropped) = self.dropped.take() else { return self.driver.flush(&self.buffer) };
        let Feed { buffer, driver, .. } = self;
        (*buffer, driver.lines) = *dropped;
        (driver.offset, driver.stage, driver.ending) = (buffer.end(), Stage::Idle, None);
        driver.enter(buffer.end()..buffer.end());
        if self.is_finished || buffer.is_malformed() {
            driver.finish(buffer);
        }
    }

    /// Says that there is no more input, so that the last items can be decided.
    pub fn finish(&mut self) {
        self.is_finished = true;
        self.driver.finish(&self.buffer);
    }

    /// The next item that the input so far decides. `None` means that more input is needed or,
    /// after [`finish`](Self::finish), that there are no more items.
    ///
    /// The tokens of a callback that [emits](crate::Scanner::emit) wait their turn, around copies of the
    /// text that they borrow. A field may then be a `&str`, a `&[u8]`, a `Cow` of either, or a type that
    /// borrows nothing, inside any tuples, arrays, `Option`, `Result`, `Vec`, `Box`, `Rc` and `Arc`. If
    /// the enum borrows and has `Drop`, the field must be `Clone`, and each copy is dropped too. Any other
    /// token gives [`StreamError::CannotWait`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Option<Result<T::Token<'_>, StreamError<T::Failure>>> {
        let Feed { buffer, driver, copies, .. } = self;
        return_next!(
            driver,
            buffer,
            |token| token,
            |token| copies.detach::<T>(token),
            driver.save_restart()
        );
        match driver.take_waiting() {
            ControlFlow::Continue(detached) => Some(Ok(copies.attach::<T>(detached))),
            ControlFlow::Break(error) => error.map(Err),
        }
    }

    /// The bytes after the last item, for a protocol that goes on in another form. They need not
    /// be UTF-8. They include text that was skipped since, unless that is longer than
    /// [`max_token_len`](Self::max_token_len) or came before a [`flush`](Self::flush).
    pub fn unread(&self) -> &[u8] {
        self.buffer.bytes_from(self.driver.unread_from())
    }
}

impl<T: Streamable> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("span", &self.driver.span).finish_non_exhaustive()
    }
}
