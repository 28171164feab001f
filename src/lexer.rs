//! The trait that the derive implements.

use crate::engine::{Action, Match, Store, Tables};
use crate::modes::Mode;
use crate::step::Step;
use crate::{LexErrorKind, Scanner, Source, Span};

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
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner over `source` that starts with the given state.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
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
        crate::Stream::new(reader, Default::default(), keep)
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

    /// Room for the linear-time guard.
    #[doc(hidden)]
    type __Space: Store + Default + Clone + 'static;

    /// Actions under this make a token and do nothing else.
    #[doc(hidden)]
    const __PLAIN: Action;

    /// Whether some variant has `#[lexer(eof)]`.
    #[doc(hidden)]
    const __EOF: bool;

    #[doc(hidden)]
    fn __tables() -> &'static Tables;

    /// The direct scanner: the next match from `position`. It may pass over skips.
    #[doc(hidden)]
    fn __scan(bytes: &[u8], position: usize, mode: u8) -> Match;

    #[doc(hidden)]
    fn __plain(action: usize, source: &'s Self::Source, span: Span) -> Self;

    /// Any other action of the lexer's own, or `END` for the `eof` variant, or `NO_MATCH`.
    #[doc(hidden)]
    fn __act(action: Action, scanner: &mut Scanner<'s, Self>) -> Step<Self, Self::Error>;

    #[doc(hidden)]
    fn __error(scanner: &mut Scanner<'s, Self>, kind: LexErrorKind) -> Self::Error;

    /// Gives an error from a callback the token's span, if it is of a type that has one.
    #[doc(hidden)]
    fn __locate(error: Self::Error, scanner: &Scanner<'s, Self>) -> Self::Error;
}

/// A token enum that a [`Stream`](crate::Stream) can scan. Its buffer comes and goes, so this
/// names the enum at every lifetime.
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
            __Space = Self::__Room,
        >;
    /// As [`Lexer::Source`].
    type Text: Source + ?Sized;
    /// As [`Lexer::Extras`].
    type State;
    /// As [`Lexer::Error`].
    type Failure;
    /// As [`Lexer::Mode`].
    type Modes: Mode;
    #[doc(hidden)]
    type __Room: Store + Default + Clone + 'static;
}
