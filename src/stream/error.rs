//! What can go wrong on a stream.

use core::fmt;

use crate::LexError;

/// An error from a [`Stream`](crate::Stream) or a [`Feed`](crate::Feed). Scanning goes on after
/// `Lex`, `CannotWait` and `SkipTooLong`. Every other error is the last item, unless a feed is
/// [flushed](crate::Feed::flush) after `TokenTooLong`.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E = LexError> {
    /// The error that scanning the whole input gives here.
    Lex(E),
    /// A token or skip is not decided within the [limit](crate::Stream::max_token_len).
    TokenTooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The input of a `str` lexer is not UTF-8, or ends inside a character. A token that the bad
    /// byte might have continued is not yielded.
    InvalidUtf8 {
        /// The first byte that is not part of a character.
        offset: usize,
    },
    /// The input goes on past what a `usize` can count, which is 4 GiB on a 32-bit target.
    InputTooLong {
        /// How much of it was taken.
        offset: usize,
    },
    /// A read failed.
    #[cfg(feature = "std")]
    Io {
        /// How much of the input had arrived.
        offset: usize,
        /// The reader's error.
        error: std::io::Error,
    },
    /// A callback asked for input beyond the [lookahead](crate::Stream::lookahead).
    BeyondLookahead {
        /// Where the callback's token starts.
        offset: usize,
    },
    /// A token of a callback that emits borrows through a type that a feed
    /// [cannot keep](crate::Feed::next_token). This takes its place.
    CannotWait {
        /// Where the token starts.
        offset: usize,
    },
    /// A feed's [mode was changed](crate::Feed::set_mode) after more skipped text than it keeps. The new
    /// mode starts after that text.
    SkipTooLong {
        /// Where the skipped text starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::Lex(error) => error.fmt(f),
            StreamError::TokenTooLong { offset, limit } => {
                write!(f, "the token at byte {offset} runs past the limit of {limit} bytes")
            }
            StreamError::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            StreamError::InputTooLong { offset } => {
                write!(f, "offsets cannot count past byte {offset}")
            }
            #[cfg(feature = "std")]
            StreamError::Io { offset, error } => {
                write!(f, "cannot read past byte {offset}: {error}")
            }
            StreamError::BeyondLookahead { offset } => {
                write!(
                    f,
                    "the callback of the token at byte {offset} asked for input beyond the stream's lookahead"
                )
            }
            StreamError::CannotWait { offset } => write!(
                f,
                "a feed cannot keep the token at byte {offset} after `emit`, since it cannot copy what a field borrows; use `&str`, an owned field or `stream_map`"
            ),
            StreamError::SkipTooLong { offset, limit } => write!(
                f,
                "the new mode cannot scan the text skipped from byte {offset}, which is over the limit of {limit} bytes; set the mode sooner"
            ),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for StreamError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            // The message already has the reader's error.
            StreamError::Io { error, .. } => error.source(),
            _ => None,
        }
    }
}

// `io::Error` has neither trait, and the feature `std` must not take them away.
impl<E: core::panic::UnwindSafe> core::panic::UnwindSafe for StreamError<E> {}
impl<E: core::panic::RefUnwindSafe> core::panic::RefUnwindSafe for StreamError<E> {}
