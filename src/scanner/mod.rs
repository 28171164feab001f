//! The scanner and its public methods.

mod ahead;
#[doc(hidden)]
pub(crate) mod hooks;
mod next;
mod window;

use core::fmt;

use ahead::Ahead;
pub(crate) use window::Window;

use crate::engine::Engine;
use crate::modes::{Mode, Stack};
use crate::position::Place;
use crate::source::Input;
use crate::source::sealed::Source as _;
use crate::{LexError, LexErrorKind, Lexer, Position, Span, Spanned, Triples};

/// An iterator over the tokens of a source, made by [`Lexer::lexer`]. Callbacks get it too.
///
/// It yields `Result<T, T::Error>`, goes on after an error, and is fused.
pub struct Scanner<'s, T: Lexer<'s>> {
    /// The user's state, from `#[lexer(extras = T)]`.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) progress: Progress<T::Mode>,
    pub(crate) error_kind: LexErrorKind,
    pub(crate) window: Window,
    pub(crate) place: Place,
    pub(crate) ahead: Ahead<T, T::Error, T::Mode>,
    engine: Engine<T::__Space>,
}

/// What scanning changes, besides the span and the extras.
#[derive(Clone)]
pub(crate) struct Progress<M: Mode> {
    pub modes: M::Stack,
    pub eof_yielded: bool,
}

impl<M: Mode> Default for Progress<M> {
    #[inline]
    fn default() -> Self {
        Progress { modes: M::Stack::default(), eof_yielded: false }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The same as [`Lexer::lexer`].
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Scanner::with_extras(source, T::Extras::default())
    }

    /// The same as [`Lexer::lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Scanner {
            extras,
            source,
            start: 0,
            end: 0,
            progress: Progress::default(),
            error_kind: LexErrorKind::NoMatch,
            window: Window::default(),
            place: Place::default(),
            ahead: Ahead::default(),
            engine: Engine::at(0),
        }
    }

    /// The bytes of the current token or error.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The text of the current token or error.
    #[inline(always)]
    pub fn slice(&self) -> &'s T::Source {
        self.part(self.start..self.end)
    }

    /// All the input after the current token.
    ///
    /// A [stream](crate::Stream#callbacks) does not have it; use [`upcoming`](Self::upcoming).
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.upcoming(usize::MAX)
    }

    /// The input after the current token, cut at a character boundary to at most `len` bytes.
    #[inline]
    pub fn upcoming(&self, len: usize) -> &'s T::Source {
        let end = self.end.saturating_add(len);
        let end = if self.window.reach(end) { end } else { self.end };
        self.source.part(self.end - self.window.origin..self.source.floor(end - self.window.origin))
    }

    /// The whole input. A [stream](crate::Stream#callbacks) does not have it.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.window.need_everything();
        self.source
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that would end past the input or inside a character. The scanner is then unchanged. On a
    /// stream, also if a callback loops on a `bump` that is beyond the lookahead.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        let end = self.end.saturating_add(len);
        if self.window.reach(end) {
            assert!(
                self.source.is_boundary(end - self.window.origin),
                "bump({len}) would end past the input or inside a character"
            );
            self.change_course();
            self.end = end;
        } else {
            self.window.refuse_bump();
        }
    }

    /// Goes on from `offset`, in the current mode, with an empty span there. Tokens that were
    /// peeked or are still queued from an earlier match are dropped.
    ///
    /// # Panics
    ///
    /// If `offset` is past the input or inside a character. The scanner is then unchanged.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        if self.window.need_everything() {
            assert!(
                self.source.is_boundary(offset),
                "seek({offset}) is past the input or inside a character"
            );
            self.ahead.forget();
            self.engine.seek(self.end, offset);
            (self.start, self.end, self.progress.eof_yielded) = (offset, offset, false);
        }
    }

    /// The line and column where the current token starts. Nothing is counted until this is
    /// called, and calling it at every token takes linear time overall.
    // With `&self`, a callback's call would go to `Iterator::position`.
    pub fn position(&mut self) -> Position {
        self.place.move_to(self.start, self.input(), T::Source::TEXT)
    }

    /// In the callback of `#[lexer(error(T, callback))]`, why the error is being made.
    #[inline]
    pub fn error_kind(&self) -> LexErrorKind {
        self.error_kind
    }

    /// The mode in which the next token will be read.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::__from_index(self.progress.modes.current())
    }

    /// Replaces the current mode, as `goto` does.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.change_course();
        self.progress.modes.set(mode.__index());
    }

    /// Saves the current mode and enters `mode`, as `push` does.
    ///
    /// # Errors
    ///
    /// If 256 modes are saved already. The mode is then unchanged.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.change_course();
        self.progress.modes.push(mode.__index()).map_err(|kind| LexError::new(kind, self.span()))
    }

    /// Returns to the mode saved last, as `pop` does.
    ///
    /// # Errors
    ///
    /// If no mode is saved. The mode is then unchanged.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.change_course();
        self.progress.modes.pop().map_err(|kind| LexError::new(kind, self.span()))
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Yields `Result<(start, token, end), Error>`, the shape that LALRPOP takes.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    /// Goes on from the end of the current token with another lexer, in its first mode.
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), making the new extras from the old with `map`.
    #[inline]
    pub fn morph_map_extras<U, F>(self, map: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Scanner { extras, source, start, end, window, place, .. } = self;
        Scanner {
            start,
            end,
            window,
            place,
            engine: Engine::at(end),
            ..Scanner::with_extras(source, map(extras))
        }
    }

    #[inline(always)]
    fn part(&self, span: Span) -> &'s T::Source {
        self.source.part(span.start - self.window.origin..span.end - self.window.origin)
    }

    #[inline]
    fn input(&self) -> Input<'s> {
        Input { origin: self.window.origin, ..Input::whole(self.source.as_ref()) }
    }

    /// What was scanned ahead of the current token no longer holds.
    #[inline]
    fn change_course(&mut self) {
        self.engine.leave_block();
        self.ahead.unpeek();
    }
}

impl<'s, T> Clone for Scanner<'s, T>
where
    T: Lexer<'s> + Clone,
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        Scanner {
            extras: self.extras.clone(),
            source: self.source,
            start: self.start,
            end: self.end,
            progress: self.progress.clone(),
            error_kind: self.error_kind,
            window: self.window.fork(),
            place: self.place,
            ahead: self.ahead.clone(),
            engine: self.engine.fork(self.end),
        }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Scanner<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
