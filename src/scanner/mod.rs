//! The scanner and its public methods.
//!
//! A scanner is the few words that change at each token. What is rare sits behind a pointer that is
//! usually null, so that making, cloning, morphing or dropping one is little more than a copy.

mod adapters;
mod callback;
mod checkpoint;
#[cfg(feature = "alloc")]
mod emit;
#[doc(hidden)]
mod modes;
mod next;
mod peek;
mod pending;
mod place;
#[doc(hidden)]
mod progress;
mod resolve;
mod state;
#[doc(hidden)]
mod step;
mod text;

use core::fmt;

pub use adapters::{Spanned, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
pub use modes::{Mode, ModeStack, Stack};
pub(crate) use next::scan_in_loop;
use pending::Pending;
pub(crate) use place::Place;
pub use progress::{Progress, Tracked, Untracked};
pub use state::State;
pub use step::Step;

use crate::engine::{Engine, Extent};
use crate::{LexError, LexErrorKind, Lexer, Span};

/// An iterator over the tokens of a source, made by [`Lexer::lexer`]. Callbacks get it too.
///
/// It yields `Result<T, T::Error>`, goes on after an error, and is fused.
// The order keeps `start` and `end` apart from all that a clone copies. One wide load over a field
// that was just stored would wait for the store to finish.
#[repr(C)]
pub struct Scanner<'s, T: Lexer<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) place: Place,
    /// The user's state, from `#[lexer(extras = T)]`.
    pub extras: T::Extras,
    pub(crate) progress: T::__Progress,
    pub(crate) engine: Engine<T::__Space>,
    pub(crate) start: usize,
    pending: Pending<T, T::Error, <T::__Progress as Progress>::Saved>,
    pub(crate) end: usize,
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
        Scanner::with_engine(source, extras, Engine::new(Extent::Whole, 0))
    }

    #[inline(always)]
    pub(crate) fn with_engine(
        source: &'s T::Source,
        extras: T::Extras,
        engine: Engine<T::__Space>,
    ) -> Self {
        let (progress, place, pending) = Default::default();
        Scanner { extras, source, start: 0, end: 0, progress, place, engine, pending }
    }

    /// See [`Lexer::resume_with_extras`].
    #[inline]
    pub(crate) fn resume(source: &'s T::Source, state: State<T::Mode>, extras: T::Extras) -> Self {
        let mut scanner = Scanner::with_engine(source, extras, Engine::for_piece(source.as_ref()));
        if let Some(tracked) = T::__Progress::tracked_mut(&mut scanner.progress) {
            tracked.modes.restore(state);
        }
        scanner
    }

    /// The bytes of the current token or error.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// In the callback of `#[lexer(error(T, callback))]`, why the error is being made.
    #[inline]
    pub fn error_kind(&self) -> LexErrorKind {
        self.progress.tracked().map_or(LexErrorKind::NoMatch, |tracked| tracked.error_kind)
    }

    /// The mode in which the next token will be read.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::__from_index(self.progress.mode())
    }

    /// Replaces the current mode, as `goto` does.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.change_course();
        self.set_mode_index(mode.__index());
    }

    /// Saves the current mode and enters `mode`, as `push` does.
    ///
    /// # Errors
    ///
    /// If 256 modes are saved already. The mode is then unchanged.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.change_course();
        self.push_mode_index(mode.__index()).map_err(|kind| LexError::new(kind, self.span()))
    }

    /// Returns to the mode saved last, as `pop` does.
    ///
    /// # Errors
    ///
    /// If no mode is saved. The mode is then unchanged.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.change_course();
        self.pop_mode_index().map_err(|kind| LexError::new(kind, self.span()))
    }

    /// Where the token that pushed the innermost open mode starts. After an
    /// [`UnclosedMode`](LexErrorKind::UnclosedMode) error, it is that of the mode left open.
    ///
    /// It is `None` if no mode is open, or if the mode came with a [`State`]. Without the feature
    /// `alloc`, only the outermost five places are kept, and the innermost of those is given.
    #[inline]
    pub fn mode_opened_at(&self) -> Option<usize> {
        self.progress.tracked()?.modes.opened_at()
    }

    /// The current mode with those saved, from which [`Lexer::resume`] can scan the next piece.
    #[inline]
    pub fn state(&self) -> State<T::Mode> {
        self.progress.tracked().map_or_else(State::default, |tracked| tracked.modes.state())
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
    #[inline(always)]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), making the new extras from the old with `map`.
    #[inline(always)]
    pub fn morph_map_extras<U, F>(self, map: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Scanner { extras, source, start, end, place, engine, .. } = self;
        let (progress, pending) = Default::default();
        let (extras, engine) = (map(extras), engine.hand_over(end));
        Scanner { extras, source, start, end, progress, place, engine, pending }
    }

    /// What was scanned ahead of the current token no longer holds.
    #[inline(always)]
    fn change_course(&mut self) {
        self.engine.leave_block();
        self.unpeek();
    }
}

impl<'s, T> Clone for Scanner<'s, T>
where
    T: Lexer<'s> + Clone,
    T::Extras: Clone,
    T::Error: Clone,
{
    #[inline(always)]
    fn clone(&self) -> Self {
        Scanner {
            extras: self.extras.clone(),
            source: self.source,
            start: self.start,
            end: self.end,
            progress: self.progress.clone(),
            place: self.place,
            pending: self.pending.clone(),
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
