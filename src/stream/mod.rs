//! Scanning an `io::Read` in bounded memory.

mod error;
mod reader;

use core::iter::FusedIterator;
use core::{fmt, mem};
use std::collections::VecDeque;
use std::io::Read;

pub use error::StreamError;
pub use reader::Buffer;
use reader::{Ending, Reader};

use crate::engine::{DEFER, END, Guard, Match, SKIP, Tables, Walk};
use crate::lexer::Streamable;
use crate::modes::{Mode, Stack};
use crate::position::Place;
use crate::scanner::{Progress, Window};
use crate::source::sealed::Source as _;
use crate::step::Step;
use crate::{Lexer, Position, Scanner, Span};

type Queued<U, E> = (Result<U, StreamError<E>>, Span);

const DEFAULT_LIMIT: usize = 4 << 20;

/// The longest character, which a token of the longest length may need after it.
const ONE_CHARACTER: usize = 4;

/// An iterator over the tokens of a reader, made by [`Lexer::stream`] or [`Lexer::stream_map`].
///
/// The tokens, errors and spans are those of the whole input, however the reads are cut. A token
/// is yielded as soon as the input decides it, so a prompt works. The stream does its own
/// buffering, and retries a read that was `Interrupted`.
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
/// | [`upcoming(n)`](Scanner::upcoming), [`bump(n)`](Scanner::bump) | If it stays within the lookahead |
/// | [`remainder()`](Scanner::remainder) | If less input is left than the lookahead |
/// | `source`, `seek`, `peek`, `next`, `clone` | Never |
///
/// After a call that does not work, the callback finds no more input, its result is dropped, and
/// the stream ends with [`StreamError::BeyondLookahead`]. Whether it does depends on the input
/// alone, not on the reads.
pub struct Stream<T: Streamable, R, U = T, F = for<'a> fn(<T as Streamable>::Token<'a>) -> U> {
    reader: Reader<T::Text, R>,
    convert: F,
    /// `None` only while a callback runs.
    extras: Option<T::State>,
    progress: Progress<T::Modes>,
    place: Place,
    guard: Guard<T::__Room>,
    /// Where the next match starts.
    offset: usize,
    span: Span,
    queue: VecDeque<Queued<U, T::Failure>>,
    limit: usize,
    lookahead: usize,
    finished: bool,
}

impl<T: Streamable, R, U, F> Stream<T, R, U, F> {
    /// A stream that starts with the given extras. `convert` is as in [`Lexer::stream_map`].
    pub fn new(reader: R, extras: T::State, convert: F) -> Self
    where
        F: for<'a> FnMut(T::Token<'a>) -> U,
    {
        Stream {
            reader: Reader::new(reader),
            convert,
            extras: Some(extras),
            progress: Progress::default(),
            place: Place::default(),
            guard: Guard::default(),
            offset: 0,
            span: 0..0,
            queue: VecDeque::new(),
            limit: DEFAULT_LIMIT,
            lookahead: 0,
            finished: false,
        }
    }

    /// Sets the longest token or skip, in bytes; by default 4 MiB. What must be read to decide a
    /// token counts too, but for one character. Memory stays within a few times this.
    #[must_use]
    pub fn max_token_len(mut self, bytes: usize) -> Self {
        self.limit = bytes;
        self
    }

    /// Lets [callbacks](Self#callbacks) see `bytes` past their lexeme. A token that does more
    /// than fill its variant with the lexeme then waits for that much input.
    #[must_use]
    pub fn lookahead(mut self, bytes: usize) -> Self {
        self.lookahead = bytes;
        self
    }

    /// The bytes of the current token or error, from the start of the stream.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// The text of the current token or error. For an error that ends the stream, it is what had
    /// been read and not yet yielded, up to the limit.
    pub fn slice(&self) -> &T::Text {
        self.reader
            .source()
            .part(self.span.start - self.reader.origin..self.span.end - self.reader.origin)
    }

    /// The line and column where the current token starts.
    pub fn position(&mut self) -> Position {
        self.place.move_to(self.span.start, self.reader.input(usize::MAX), T::Text::TEXT)
    }

    /// The mode in which the next token will be read.
    pub fn mode(&self) -> T::Modes {
        T::Modes::__from_index(self.progress.modes.current())
    }

    /// The user's state.
    pub fn extras(&self) -> &T::State {
        self.extras.as_ref().expect("a callback panicked")
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::State {
        self.extras.as_mut().expect("a callback panicked")
    }
}

impl<T: Streamable, R: Read, U, F: for<'a> FnMut(T::Token<'a>) -> U> Iterator
    for Stream<T, R, U, F>
{
    type Item = Result<U, StreamError<T::Failure>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((item, span)) = self.queue.pop_front() {
                self.span = span;
                return Some(item);
            } else if self.finished {
                self.span = self.offset..self.offset;
                return None;
            }
            let applied = match self.find() {
                Ok(Match { action, start, end }) if action < <T::Token<'static>>::__PLAIN => {
                    (self.span, self.offset) = (start..end, end);
                    let (source, origin) = (self.reader.source(), self.reader.origin);
                    let token = <T::Token<'_>>::__plain(
                        action.into(),
                        source,
                        start - origin..end - origin,
                    );
                    return Some(Ok((self.convert)(token)));
                }
                found => found.and_then(|found| self.apply(found)),
            };
            if let Err(error) = applied {
                let read = self.reader.input(self.offset.saturating_add(self.limit));
                self.queue.push_back((Err(error), self.offset..read.origin + read.bytes.len()));
                self.finished = true;
            }
        }
    }
}

impl<T: Streamable, R: Read, U, F: for<'a> FnMut(T::Token<'a>) -> U> FusedIterator
    for Stream<T, R, U, F>
{
}

impl<T: Streamable, R: Read, U, F: for<'a> FnMut(T::Token<'a>) -> U> Stream<T, R, U, F> {
    fn tables() -> &'static Tables {
        <T::Token<'static>>::__tables()
    }

    /// The next match. The direct scanner finds those that end inside what has been read.
    #[inline]
    fn find(&mut self) -> Result<Match, StreamError<T::Failure>> {
        let mode = self.progress.modes.current();
        // It may pass a lookahead that the exact scanner would read to the limit, so with a long one
        // the result would depend on which of them got the token.
        if !self.guard.is_active() && !Self::tables().has_long_lookahead {
            let input = self.reader.input(self.offset.saturating_add(self.limit));
            let found = <T::Token<'static>>::__scan(input.bytes, self.offset - input.origin, mode);
            self.offset = input.origin + found.start;
            if found.action != DEFER && found.end < input.bytes.len() {
                return Ok(Match { start: self.offset, end: input.origin + found.end, ..found });
            }
        }
        self.find_exactly(mode)
    }

    /// The next match, reading as much as it takes.
    fn find_exactly(&mut self, mode: u8) -> Result<Match, StreamError<T::Failure>> {
        while self.offset == self.reader.end() {
            if !self.read()? {
                return self
                    .take_failure()
                    .map_or(Ok(Match { action: END, start: self.offset, end: self.offset }), Err);
            }
        }

        let too_long = StreamError::TokenTooLong { offset: self.offset, limit: self.limit };
        let last = self.offset.saturating_add(self.limit).saturating_add(ONE_CHARACTER);
        let mut walk =
            Walk::new(Self::tables(), self.reader.input(last), self.offset, mode, &mut self.guard);
        loop {
            match walk.run(Self::tables(), self.reader.input(last), &mut self.guard) {
                Some(found) if found.end - found.start <= self.limit => return Ok(found),
                None if self.reader.end() < last => self.read()?,
                _ => return Err(too_long),
            };
        }
    }

    /// Reads once, and tells whether the input goes on. A read error is reported only here, when
    /// something depends on the input that did not come.
    fn read(&mut self) -> Result<bool, StreamError<T::Failure>> {
        match self.reader.ending {
            Some(Ending::Failed(_)) => return self.take_failure().map_or(Ok(false), Err),
            Some(_) => return Ok(false),
            None => {}
        }
        let needed = self.guard.needs().map_or(self.offset, |offset| offset.min(self.offset));
        if let Some(cut) = self.reader.cut_before(needed) {
            if self.place.offset < cut {
                self.place.move_to(cut, self.reader.input(usize::MAX), T::Text::TEXT);
            }
            self.reader.discard_before(cut);
        }
        self.reader.read();
        Ok(true)
    }

    fn take_failure(&mut self) -> Option<StreamError<T::Failure>> {
        let offset = self.reader.end();
        match self.reader.ending.take_if(|ending| !matches!(ending, Ending::Clean))? {
            Ending::Failed(error) => Some(StreamError::Io { offset, error }),
            _ => Some(StreamError::InvalidUtf8 { offset }),
        }
    }

    /// Queues the items of a match, once its callback has all the input that it may see.
    fn apply(&mut self, found: Match) -> Result<(), StreamError<T::Failure>> {
        if found.action == SKIP {
            self.offset = found.end;
            return Ok(());
        }
        let wanted = found.end.saturating_add(self.lookahead);
        let needed = wanted.max(found.end + usize::from(Self::tables().captures_look_ahead));
        while self.reader.end() < needed && self.reader.ending.is_none() {
            self.read()?;
        }
        let cut_short = self.reader.end() < wanted;
        let horizon = match self.reader.ending {
            Some(Ending::Clean) if cut_short => usize::MAX,
            _ => wanted.min(self.reader.end()),
        };
        if self.act(found, horizon) {
            return Ok(());
        }
        let failure = if cut_short { self.take_failure() } else { None };
        Err(failure.unwrap_or(StreamError::BeyondLookahead { offset: found.start }))
    }

    /// Lends the state to a scanner over the buffer. Tells whether it kept within `horizon`.
    fn act(&mut self, found: Match, horizon: usize) -> bool {
        let extras = self.extras.take().expect("a callback panicked");
        let mut scanner = Scanner::<T::Token<'_>>::with_extras(self.reader.source(), extras);
        (scanner.start, scanner.end) = (found.start, found.end);
        scanner.confine(Window::of_stream(self.reader.origin, horizon));
        mem::swap(&mut scanner.progress, &mut self.progress);
        mem::swap(&mut scanner.place, &mut self.place);
        let step = scanner.apply(found.action);

        let Scanner { extras, start, end, progress, place, window, ahead, .. } = scanner;
        (self.extras, self.progress, self.place) = (Some(extras), progress, place);
        if window.overreached() {
            return false;
        }
        self.finished = matches!(step, Step::End);
        let emitted = ahead.queue.emitted.into_iter().map(|item| (item, start..start));
        for (item, span) in emitted.chain(step.into_item().map(|item| (item, start..end))) {
            self.queue.push_back((item.map(&mut self.convert).map_err(StreamError::Lex), span));
        }
        self.offset = end;
        true
    }
}

impl<T: Streamable, R, U, F> fmt::Debug for Stream<T, R, U, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.span).finish_non_exhaustive()
    }
}
