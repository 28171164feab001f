//! Scanning bytes that are pushed in.
//!
//! When a callback emits, several tokens wait in the feed, and they may borrow from its buffer.
//! Invariant: while any wait, the bytes that they borrow are neither moved nor freed.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;
use core::mem::{ManuallyDrop, replace};
use core::ops::ControlFlow;

use super::StreamError;
use super::buffer::Buffer;
use super::driver::{Driver, Item, Polled};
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
    /// The lifetime is a stand-in. Fields are dropped in order, so these go before their text.
    waiting: VecDeque<(Item<'static, T>, Span)>,
    buffer: Buffer<T::Text>,
    /// Buffers that were outgrown while tokens were waiting.
    retired: Vec<Buffer<T::Text>>,
    driver: Driver<T>,
    is_finished: bool,
}

impl<T: Streamable> Feed<T> {
    /// A feed that starts with the given extras.
    pub fn new(extras: T::State) -> Self {
        Feed {
            waiting: VecDeque::new(),
            buffer: Buffer::new(),
            retired: Vec::new(),
            driver: Driver::new(extras),
            is_finished: false,
        }
    }

    /// Sets the longest token or skip, in bytes; by default 4 MiB. What must be read to decide a
    /// token counts too, but for one character. If the items are taken after each push, memory
    /// stays within a few times this and the size of a push.
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        self.driver.set_limit(bytes);
        self
    }

    /// Lets callbacks see `bytes` past their lexeme. A token that does more than fill its variant
    /// with the lexeme then waits for that much input.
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
        assert!(self.buffer.can_count(bytes.len()), "the input is too long for a `usize`");
        if self.driver.is_done() {
            return;
        } else if self.waiting.is_empty() {
            self.retired.clear();
            self.driver.make_room(&mut self.buffer);
        } else if !self.buffer.has_room(bytes.len()) {
            let larger = self.buffer.copy_with_room(bytes.len());
            self.retired.push(replace(&mut self.buffer, larger));
        }
        self.buffer.append(bytes);
        self.driver.check(&self.buffer);
    }

    /// Says that there is no more input, so that the last items can be decided.
    pub fn finish(&mut self) {
        self.is_finished = true;
        self.driver.finish(&self.buffer);
    }

    /// The next item that the input so far decides. `None` means that more input is needed or,
    /// after [`finish`](Self::finish), that there are no more items.
    ///
    /// Scanning goes on after [`StreamError::Lex`]; any other error is the last item.
    ///
    /// # Panics
    ///
    /// If one callback makes several tokens with fields, by [`emit`](crate::Scanner::emit), and the
    /// enum borrows through a type of your own. The derive cannot see whether such tokens may wait
    /// side by side. References, slices, tuples, `Cow`, `Option`, `Vec` and `Box` are fine.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Option<Result<T::Token<'_>, StreamError<T::Failure>>> {
        let Feed { waiting, buffer, driver, .. } = self;
        if let Some(token) = driver.next_plain(buffer) {
            return Some(Ok(token));
        }
        // Returning the call's result as it is would force the token above through memory too.
        match Self::next_slowly(waiting, buffer, driver) {
            ControlFlow::Continue(token) => Some(Ok(token)),
            ControlFlow::Break(error) => error.map(Err),
        }
    }

    /// The next token, or else the error or the lack of an item.
    #[inline(never)]
    fn next_slowly<'a>(
        waiting: &mut VecDeque<(Item<'static, T>, Span)>,
        buffer: &'a Buffer<T::Text>,
        driver: &mut Driver<T>,
    ) -> ControlFlow<Option<StreamError<T::Failure>>, T::Token<'a>> {
        let mut has_lone = false;
        let item = loop {
            if let Some((item, span)) = waiting.pop_front() {
                driver.enter(span);
                break item.map(hand_out::<T>);
            }
            match driver
                .poll(buffer, &mut |item, span| wait::<T>(waiting, item, span, &mut has_lone))
            {
                Polled::Item(item) => break item,
                Polled::Queued => {}
                Polled::NeedsInput | Polled::Done => {
                    driver.pause();
                    return ControlFlow::Break(None);
                }
            }
        };
        item.map_or_else(|error| ControlFlow::Break(Some(error)), ControlFlow::Continue)
    }

    /// The bytes after the last item, for a protocol that goes on in another form. They need not
    /// be UTF-8. They include text that was skipped since, unless that is over 64 KiB.
    pub fn unread(&self) -> &[u8] {
        self.buffer.bytes_from(self.driver.unread_from())
    }

    /// The bytes of the current item, from the start of the input. After `None`, the span is empty
    /// and at the start of the text that is not decided yet.
    pub fn span(&self) -> Span {
        self.driver.span.clone()
    }

    /// The text of the current item. For an error that ends the feed, it is what had come and was
    /// not yet yielded, up to the limit.
    pub fn slice(&self) -> &T::Text {
        self.driver.slice(&self.buffer)
    }

    /// The line and column where the current item starts.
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

    /// The user's state.
    pub fn extras(&self) -> &T::State {
        self.driver.extras()
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::State {
        self.driver.extras_mut()
    }
}

/// Puts an item of one match in the queue.
///
/// A token will be handed out as borrowing for less time than it was made with. That is sound if
/// its type can be shortened, or if it has no fields. Two other tokens might share an
/// `Rc<Cell<&str>>`: the user could store a short borrow through the first and read it, dangling,
/// through the second. So only one such token of a match may wait.
#[cold]
#[expect(unsafe_code)]
fn wait<T: Streamable>(
    waiting: &mut VecDeque<(Item<'static, T>, Span)>,
    item: Item<'_, T>,
    span: Span,
    has_lone: &mut bool,
) {
    let item = item.map(|token| match T::__detach(&token) {
        Some(detached) => detached,
        None => {
            assert!(
                T::__SHORTENS || !replace(has_lone, true),
                "a feed cannot hold two tokens that borrow through a type of your own; use `stream_map`"
            );
            // SAFETY: only the lifetime changes. By the invariant of this module the text outlives
            // the wait, and `hand_out` gives the token a true lifetime before it is used.
            unsafe { change_lifetime::<T>(token) }
        }
    });
    waiting.push_back((item, span));
}

/// The caller ties `'a` to a borrow of the feed, during which no buffer changes.
#[expect(unsafe_code)]
fn hand_out<'a, T: Streamable>(token: T::Token<'static>) -> T::Token<'a> {
    if T::__SHORTENS {
        return T::__shorten(token).expect("the derive has said that it can");
    }
    // SAFETY: the text lives for `'a`, and `wait` admitted only tokens that may take any lifetime
    // for which it does.
    unsafe { change_lifetime::<T>(token) }
}

/// # Safety
///
/// The token must be valid for as long as it is used under its new lifetime.
#[expect(unsafe_code)]
unsafe fn change_lifetime<'to, T: Streamable>(token: T::Token<'_>) -> T::Token<'to> {
    let token = ManuallyDrop::new(token);
    // SAFETY: lifetimes do not affect layout, and the original is not dropped.
    unsafe { core::ptr::read(core::ptr::from_ref(&*token).cast()) }
}

impl<T: Streamable> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("span", &self.driver.span).finish_non_exhaustive()
    }
}
