//! The trait that the derive implements.
//!
//! It names every layer of the crate, and every layer above the engine is generic over it.

use crate::engine::{GuardStore, Match};
use crate::scanner::{MaybeStatus, Mode};
use crate::tables::{Action, Tables};
use crate::{LexErrorKind, Scanner, Source, Span, State};

/// What a match comes to: a token, an error, or `None` if it is skipped.
pub type Item<'s, T> = Option<Result<T, <T as Lexer<'s>>::Error>>;

/// A token type that can be scanned from a source that lives for `'s`.
///
/// Implement it with [`#[derive(Lexer)]`](macro@crate::Lexer), never by hand.
pub trait Lexer<'s>: Sized {
    /// `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;

    /// The user's state, from `#[lexer(extras = T)]`; by default `()`.
    type Extras;

    /// The error, from `#[lexer(error = T)]`; by default [`LexError`](crate::LexError).
    type Error;

    /// The enum made by `#[lexer(modes(..))]`; by default `()`.
    type Mode: Mode;

    /// A scanner over `source`. Making one allocates nothing.
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner over `source` that starts with the given state.
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }

    /// A scanner over one part of a text, such as a line, that starts in the [`State`] in which
    /// the part before it ended.
    ///
    /// At the part's end there is no `UnclosedMode` error and no `eof` variant, and the state
    /// stays. Text that `more` has kept is in no state, so it is an `Unfinished` error. A
    /// leading byte-order mark is a character like any other.
    ///
    /// ```
    /// # use maxmunch::{Lexer, State};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Text))]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[token("<", push = Text)] Open,
    ///     #[regex("[^>]+", mode = Text)] Text,
    ///     #[token(">", mode = Text, pop)] Close,
    /// }
    ///
    /// let mut first = Token::resume("a<b", State::default());
    /// assert_eq!(first.by_ref().count(), 3);
    /// assert_eq!(Token::resume("c>", first.state()).next(), Some(Ok(Token::Text)));
    /// ```
    fn resume(source: &'s Self::Source, state: State<Self::Mode>) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::resume(source, state, Default::default())
    }

    /// As [`resume`](Self::resume), with the given extras.
    fn resume_with_extras(
        source: &'s Self::Source,
        state: State<Self::Mode>,
        extras: Self::Extras,
    ) -> Scanner<'s, Self> {
        Scanner::resume(source, state, extras)
    }

    /// A scanner into which input is pushed as it comes.
    #[cfg(feature = "alloc")]
    fn feed() -> crate::Feed<Self>
    where
        Self: Streamable<State: Default>,
    {
        crate::Feed::new(Default::default())
    }

    /// A scanner over a reader, for tokens that do not borrow from the source. For those that do,
    /// use [`stream_map`](Self::stream_map).
    #[cfg(feature = "std")]
    fn stream<R: std::io::Read>(reader: R) -> crate::Stream<Self, R>
    where
        Self: for<'a> Streamable<Token<'a> = Self>,
        <Self as Streamable>::State: Default,
    {
        let keep: for<'a> fn(<Self as Streamable>::Token<'a>) -> Self = |token| token;
        crate::Stream::new(reader, Default::default(), keep).keeping_tokens()
    }

    /// A scanner over a reader, for tokens that borrow from the source. The text is gone after the
    /// next read, so `convert` turns each token into a value that owns what it needs.
    #[cfg(feature = "std")]
    fn stream_map<R: std::io::Read, U, F>(reader: R, convert: F) -> crate::Stream<Self, R, U, F>
    where
        Self: Streamable<State: Default>,
        F: for<'a> FnMut(<Self as Streamable>::Token<'a>) -> U,
    {
        crate::Stream::new(reader, Default::default(), convert)
    }

    /// The memory of the linear-time guard.
    #[doc(hidden)]
    type __Store: GuardStore;

    #[doc(hidden)]
    type __Status: MaybeStatus;

    /// Actions under this make a token and do nothing else.
    #[doc(hidden)]
    const __PLAIN: Action;

    /// Actions from `__PLAIN` up to this fill a field from the lexeme, and do nothing else.
    #[doc(hidden)]
    const __CONVERTED: Action;

    /// Whether the direct scanner is small enough to copy.
    #[doc(hidden)]
    const __IS_SMALL: bool;

    /// Whether `__act` can hand the scanner to code of the user's.
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool;

    /// Whether a callback may run for a `Document`.
    #[doc(hidden)]
    const __MAY_BE_IN_DOCUMENT: bool;

    /// Whether some skip has `more = true`.
    #[doc(hidden)]
    const __MORE: bool;

    /// Under `more`, for each mode: an action of the one variant that it can make, or `NO_MATCH`.
    #[doc(hidden)]
    const __ONLY_ACTIONS: &'static [Action] = &[];

    /// How many classes of token `after` and `not_after` tell apart.
    #[doc(hidden)]
    const __PREVIOUS_CLASSES: u16 = 1;

    /// How many variants have `eof`.
    #[doc(hidden)]
    const __EOFS: u8 = 0;

    /// The class of a token, unless it leaves the class as it was.
    #[doc(hidden)]
    fn __class_of(_: &Self) -> Option<u8> {
        None
    }

    /// The same for the variant of an action, where the token is not made or could not be.
    #[doc(hidden)]
    fn __class_of_action(_: Action) -> Option<u8> {
        None
    }

    #[doc(hidden)]
    fn __tables() -> &'static Tables;

    /// The action of the match at `position`, if a table shows that it is one byte long.
    #[doc(hidden)]
    fn __single(bytes: &[u8], position: usize, condition: u16) -> Option<Action>;

    /// The direct scanner: the next match from `position`. It may pass over skips. The caller must
    /// have tried `__single`.
    #[doc(hidden)]
    fn __scan(bytes: &[u8], position: usize, condition: u16) -> Match;

    #[doc(hidden)]
    fn __plain(action: usize, source: &'s Self::Source, span: Span) -> Self;

    /// Any other action of the lexer's own, or `NO_MATCH`. The match begins at `start`, and the
    /// scanner's span earlier still if text was kept for it. The action becomes that of the variant
    /// that is being made, or `NO_MATCH` if an error has none to blame.
    #[doc(hidden)]
    fn __act(action: &mut Action, start: usize, scanner: &mut Scanner<'s, Self>) -> Item<'s, Self>;

    /// The token of an action whose field follows from the lexeme. Only a failure needs the scanner,
    /// to make its error. Without one it gives `None`.
    #[doc(hidden)]
    fn __convert(
        action: Action,
        lexeme: &'s Self::Source,
        scanner: Option<&mut Scanner<'s, Self>>,
    ) -> Item<'s, Self>;

    /// One of the `eof` variants, unless its condition fails. It sets `action` as `__act` does.
    #[doc(hidden)]
    fn __eof(_index: u8, _action: &mut Action, _: &mut Scanner<'s, Self>) -> Item<'s, Self> {
        None
    }

    /// Whether an action may call code of the user's that can look past this lexeme.
    #[doc(hidden)]
    fn __may_look(_: Action, _lexeme: &'s Self::Source) -> bool {
        true
    }

    #[doc(hidden)]
    fn __error(scanner: &mut Scanner<'s, Self>, kind: LexErrorKind) -> Self::Error;

    /// Gives an error from a callback the token's span, if it is of a type that has one.
    #[doc(hidden)]
    fn __locate(error: Self::Error, scanner: &Scanner<'s, Self>) -> Self::Error;
}

/// A token enum that a [`Stream`](crate::Stream) or a [`Feed`](crate::Feed) can scan. The buffer
/// comes and goes, so this names the enum at every lifetime.
///
/// The derive implements it, unless the extras or the error borrow from the source, or the enum
/// has other generic parameters beside a lifetime. The types are those of [`Lexer`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be scanned from a stream",
    note = "its extras and error must not borrow from the source, and a lifetime must be its only generic parameter"
)]
pub trait Streamable {
    /// The enum, borrowing for `'a`.
    type Token<'a>: Lexer<
            'a,
            Source = Self::Text,
            Extras = Self::State,
            Error = Self::Failure,
            Mode = Self::Modes,
            __Store = Self::__StreamStore,
            __Status = Self::__StreamStatus,
        >;
    /// As [`Lexer::Source`].
    type Text: Source + ?Sized;
    /// As [`Lexer::Extras`]. It has nothing to do with the type [`State`](crate::State).
    type State;
    /// As [`Lexer::Error`].
    type Failure;
    /// As [`Lexer::Mode`].
    type Modes: Mode;
    #[doc(hidden)]
    type __StreamStore: GuardStore;
    #[doc(hidden)]
    type __StreamStatus: MaybeStatus;

    /// The token with each text that it borrows replaced by the function's, if its fields allow it.
    #[doc(hidden)]
    fn __rebind<'to>(
        _: Self::Token<'_>,
        _: &mut dyn FnMut(&[u8]) -> &'to [u8],
    ) -> Option<Self::Token<'to>> {
        None
    }
}
