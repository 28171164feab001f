//! Scanning bytes that are pushed in.

use alloc::boxed::Box;
use core::fmt;
use core::ops::ControlFlow;

use super::buffer::Buffer;
use super::driver::{Driver, Stage};
use super::error::StreamError;
use super::lending::Backlog;
use crate::position::LineCounter;
use crate::source::sealed::Source as _;
use crate::{Position, Span, Streamable};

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
    backlog: Backlog<T>,
    driver: Driver<T>,
    /// The end of the input that was dropped after `TokenTooLong`, and the count of its lines.
    dropped: Option<Box<(Buffer<T::Text>, LineCounter)>>,
    is_finished: bool,
}

impl<T: Streamable> Feed<T> {
    /// A feed that starts with the given extras.
    pub fn new(extras: T::State) -> Self {
        Feed {
            backlog: Backlog::new(),
            driver: Driver::new(extras),
            dropped: None,
            is_finished: false,
        }
    }

    /// Sets the longest token or skip, in bytes; by default 4 MiB. What must be read to decide a
    /// token counts too, but for one character. If the items are taken after each push, memory
    /// stays within a few times this and the size of a push.
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        (self.driver.limit, self.driver.plain_until) = (bytes, 0);
        self
    }

    /// Lets callbacks see `bytes` past their lexeme. A token that has a callback then waits
    /// for that much input, and so does an error that a callback makes.
    #[must_use]
    pub fn lookahead(mut self, bytes: usize) -> Self {
        self.driver.lookahead = bytes;
        self
    }

    /// Adds input, which may be cut anywhere, even inside a character. Once the feed has yielded an
    /// error that ends it, further input is dropped.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish), or if an offset would no longer fit a `usize`. The feed is
    /// then unchanged.
    #[track_caller]
    pub fn push(&mut self, bytes: &[u8]) {
        assert!(!self.is_finished, "input was pushed into a feed after `finish`");
        assert!(self.buffer().can_count(bytes.len()), "the input is too long for a `usize`");
        if self.driver.has_ended() {
            return self.drop_input(bytes);
        } else if let Some(buffer) = self.backlog.buffer_mut() {
            self.driver.discard(buffer);
        }
        self.backlog.append(bytes);
        self.driver.check(self.backlog.buffer());
    }

    /// Keeps none of `bytes`, but counts them, so that offsets and positions are right after a flush.
    #[cold]
    fn drop_input(&mut self, bytes: &[u8]) {
        if bytes.is_empty() || !matches!(self.driver.stage, Stage::TooLong { .. }) {
            return;
        }
        let start = || Box::new((self.backlog.buffer().copy(0), self.driver.lines));
        let (buffer, lines) = &mut **self.dropped.get_or_insert_with(start);
        if !buffer.is_malformed() && buffer.can_count(bytes.len()) {
            buffer.append(bytes);
        }
        if let Some(cut) = buffer.cut_before(buffer.end()) {
            lines.move_to(cut, Driver::<T>::input(buffer, buffer.end()), T::Text::TEXT);
            buffer.discard_before(cut);
        }
    }

    /// Decides all that has been pushed, as if no token went on past it. Unlike
    /// [`finish`](Self::finish), it gives no `eof` variant and no `UnclosedMode` error, and later
    /// pushes go on with the same offsets and modes. A terminal calls it when a timer runs out after
    /// a lone ESC.
    ///
    /// Conditions and callbacks see the input end here. Text that `more` has kept becomes an
    /// `Unfinished` error. A character that is cut waits for its other bytes.
    ///
    /// # After `TokenTooLong`
    ///
    /// A flush then only makes the feed go on. It drops the overlong token, as far as that has been
    /// pushed, and the input after it is scanned as usual. With a [`set_mode`](Self::set_mode), the
    /// new mode starts straight after the error's span, and so can discard the rest of a line.
    /// Flush before you push again, or all the input so far is dropped.
    pub fn flush(&mut self) {
        let driver: &mut Driver<T> = &mut self.driver;
        if let (Some(dropped), Some(buffer)) = (self.dropped.take(), self.backlog.buffer_mut()) {
            (*buffer, driver.lines) = *dropped;
            (driver.offset, driver.stage, driver.ending) = (buffer.end(), Stage::Idle, None);
            driver.enter(buffer.end()..buffer.end());
            driver.check(buffer);
            if self.is_finished {
                driver.finish(buffer);
            }
        } else {
            driver.flush(self.backlog.buffer());
        }
    }

    /// Says that there is no more input, so that the last items can be decided.
    pub fn finish(&mut self) {
        self.is_finished = true;
        self.driver.finish(self.backlog.buffer());
    }

    /// The next item that the input so far decides. `None` means that more input is needed or,
    /// after [`finish`](Self::finish), that there are no more items.
    ///
    /// Scanning goes on after [`StreamError::Lex`]; any other error is the last item, but see
    /// [`flush`](Self::flush) for a way on after `TokenTooLong`.
    ///
    /// # Panics
    ///
    /// If one callback makes several tokens with fields, by [`emit`](crate::Scanner::emit), and the
    /// enum borrows through a type of your own. The derive cannot see whether such tokens may wait
    /// side by side. References, slices, tuples, `Cow`, `Option`, `Vec` and `Box` are fine.
    ///
    /// Under the feature `forbid_unsafe`, a token of a callback that emits is built again around
    /// copies of its text. That works for `&str`, `&[u8]` and a `Cow` of either, inside any tuples,
    /// arrays, `Option`, `Result`, `Vec`, `Box`, `Rc` and `Arc`. Any other field that borrows panics.
    /// If the enum has `Drop`, its fields must be `Clone`, and each copy is dropped too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Option<Result<T::Token<'_>, StreamError<T::Failure>>> {
        match self.driver.find_plain(self.backlog.buffer()) {
            Some(found) => Some(Ok(self.driver.plain_token(self.backlog.buffer(), found))),
            // Returning the call's result as it is would force the token above through memory too.
            None => match self.next_slowly() {
                ControlFlow::Continue(token) => Some(Ok(token)),
                ControlFlow::Break(error) => error.map(Err),
            },
        }
    }

    /// The next token, or else the error or the lack of an item.
    #[inline(never)]
    fn next_slowly(&mut self) -> ControlFlow<Option<StreamError<T::Failure>>, T::Token<'_>> {
        self.driver.save_restart();
        match self.backlog.next(&mut self.driver) {
            Some(Ok(token)) => ControlFlow::Continue(token),
            other => ControlFlow::Break(other.and_then(Result::err)),
        }
    }

    fn buffer(&self) -> &Buffer<T::Text> {
        self.backlog.buffer()
    }

    /// The bytes after the last item, for a protocol that goes on in another form. They need not
    /// be UTF-8. They include text that was skipped since, unless that is over 64 KiB or came
    /// before a [`flush`](Self::flush).
    pub fn unread(&self) -> &[u8] {
        self.buffer().bytes_from(self.driver.unread_from())
    }

    /// The bytes of the current item, from the start of the input. After `None`, the span is empty
    /// and at the start of the text that is not decided yet.
    pub fn span(&self) -> Span {
        self.driver.span.clone()
    }

    /// The text of the current item. For an error that ends the feed, it is what had come and was
    /// not yet yielded, up to the limit.
    pub fn slice(&self) -> &T::Text {
        self.driver.slice(self.buffer())
    }

    /// The line and column where the current item starts.
    pub fn position(&mut self) -> Position {
        self.driver.position(self.backlog.buffer())
    }

    /// The mode in which the next token will be read.
    pub fn mode(&self) -> T::Modes {
        self.driver.mode()
    }

    /// Replaces the mode, as `goto` does, from the end of the last item on.
    ///
    /// A call to `next_token` that gave `None` may have passed some skips since. If the mode differs
    /// from the one that the item left, their text is scanned again, unless it is over 64 KiB; what
    /// their callbacks did to the extras stays done. If it is the same, nothing changes.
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
}

impl<T: Streamable> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("span", &self.driver.span).finish_non_exhaustive()
    }
}
