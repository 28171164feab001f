//! The scanner itself: making, cloning and morphing one, and its modes.
//!
//! What is rare sits behind a pointer that is usually null, so that making, cloning, morphing or
//! dropping a scanner is little more than a copy.

use core::fmt;

use super::modes::ModeChange;
use super::queue::Queue;
use super::state::{Mode, State};
use super::status::MaybeStatus;
use crate::engine::{ALL_INPUT, Engine, Extent};
use crate::position::LineCounter;
use crate::{LexError, LexErrorKind, Lexer, Span};

/// An iterator over the tokens of a source, made by [`Lexer::lexer`]. Callbacks get it too.
///
/// It yields `Result<T, T::Error>`, goes on after an error, and is fused.
///
/// If a callback panics, its match is used up and the match's item is lost, with any text that was
/// kept for it. Whatever else the callback did stays done, and tokens that it emitted still come.
/// A [`Stream`](crate::Stream) and a [`Feed`](crate::Feed) do the same.
///
/// A callback may put a scanner over another source in this one's place. A list or a document then
/// panics, since its spans count in one source, and a stream ends with an error.
// The order is fixed to keep `start` and `end` away from each other, and from what a clone copies. Each
// is written as a word, and reading it in one vector with its neighbour stalls a small lexer.
#[repr(C)]
pub struct Scanner<'s, T: Lexer<'s>> {
    pub(crate) start: usize,
    pub(crate) queue: Queue<T, T::Error, <T::__Status as MaybeStatus>::Saved>,
    pub(crate) end: usize,
    pub(crate) engine: Engine<T::__Store>,
    pub(crate) source: &'s T::Source,
    pub(crate) lines: LineCounter,
    pub(crate) status: T::__Status,
    /// The user's state, from `#[lexer(extras = T)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The same as [`Lexer::lexer`].
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Scanner::with_extras(source, T::Extras::default())
    }

    /// The same as [`Lexer::lexer_with_extras`].
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Scanner::with_engine(source, extras, Engine::new(Extent::Whole, source.as_ref()))
    }

    pub(crate) fn with_engine(
        source: &'s T::Source,
        extras: T::Extras,
        engine: Engine<T::__Store>,
    ) -> Self {
        let (status, lines, queue) = Default::default();
        Scanner { extras, source, start: 0, end: 0, status, lines, engine, queue }
    }

    /// See [`Lexer::resume_with_extras`].
    #[inline]
    pub(crate) fn resume(source: &'s T::Source, state: State<T::Mode>, extras: T::Extras) -> Self {
        let mut scanner =
            Self::with_engine(source, extras, Engine::new(Extent::Resumed, source.as_ref()));
        if let Some(status) = scanner.status.get_mut() {
            // The state may come from a lexer with more classes.
            status.previous = u16::from(state.previous).min(T::__PREVIOUS_CLASSES - 1) as u8;
        }
        if let Some(modes) = scanner.status.modes_mut() {
            modes.state = state.copy_as();
        }
        scanner
    }

    /// The bytes of the current token or error.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.note_offsets();
        self.range()
    }

    /// The span, for code that shows it to no callback.
    pub(crate) fn range(&self) -> Span {
        self.start..self.end
    }

    /// In the callback of `#[lexer(error(T, callback))]`, why the error is being made. Anywhere else it
    /// is `NoMatch`.
    pub fn error_kind(&self) -> LexErrorKind {
        self.status.get().map_or(LexErrorKind::NoMatch, |status| status.error_kind)
    }

    /// The mode in which the next token will be read.
    pub fn mode(&self) -> T::Mode {
        T::Mode::__from_index(self.status.mode())
    }

    /// Replaces the current mode, as `goto` does.
    pub fn set_mode(&mut self, mode: T::Mode) {
        let _cannot_fail = self.steer(ModeChange::Goto(mode.__index()));
    }

    /// Saves the current mode and enters `mode`, as `push` does.
    ///
    /// # Errors
    ///
    /// If 256 modes are saved already. The mode is then unchanged.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.steer(ModeChange::Push(mode.__index()))
    }

    /// Returns to the mode saved last, as `pop` does.
    ///
    /// # Errors
    ///
    /// If no mode is saved. The mode is then unchanged.
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.steer(ModeChange::Pop)
    }

    /// Where the token that pushed the innermost open mode starts. After an
    /// [`UnclosedMode`](LexErrorKind::UnclosedMode) error, it is that of the mode left open.
    ///
    /// It is `None` if no mode is open, or if the mode came with a [`State`]. Without the feature
    /// `alloc`, only the outermost five places are kept, and the innermost of those is given.
    pub fn mode_opened_at(&self) -> Option<usize> {
        self.status.mode_opened_at().inspect(|_| self.note_offsets())
    }

    /// The modes, and what `after` knows of the last token. From them, [`Lexer::resume`] can scan what follows.
    pub fn state(&self) -> State<T::Mode> {
        let modes = self.status.modes().map_or_else(State::default, |modes| modes.state.copy_as());
        State { previous: self.previous(), ..modes }
    }

    /// Goes on from the end of the current token with another lexer, in its first mode.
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
        // The other lexer's methods may not tell a document what they show.
        self.note_reach(ALL_INPUT);
        let Scanner { extras, source, start, end, lines, engine, .. } = self;
        let (status, queue) = Default::default();
        let (extras, engine) = (map(extras), engine.morph());
        Scanner { extras, source, start, end, status, lines, engine, queue }
    }

    fn steer(&mut self, change: ModeChange) -> Result<(), LexError> {
        self.queue.unpeek();
        self.status.change_mode(change, self.start).map_err(|kind| LexError::new(kind, self.span()))
    }
}

impl<'s, T> Clone for Scanner<'s, T>
where
    T: Lexer<'s> + Clone,
    T::Extras: Clone,
    T::Error: Clone,
{
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        // What the clone reads is not noted in this scanner's record.
        self.note_reach(ALL_INPUT);
        // An empty queue is made last, in its place. Made beforehand and copied, it stalled a parser
        // that peeks by cloning for a third of its time.
        macro_rules! with_queue {
            ($queue:expr) => {
                Scanner {
                    extras: self.extras.clone(),
                    source: self.source,
                    start: self.start,
                    end: self.end,
                    status: self.status.clone(),
                    lines: self.lines,
                    engine: self.engine.fork(self.end),
                    queue: $queue,
                }
            };
        }
        if self.queue.is_empty() {
            with_queue!(Queue::Empty)
        } else {
            with_queue!(self.queue.fork())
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
