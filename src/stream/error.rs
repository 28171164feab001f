//! What can go wrong on a stream.

use core::fmt;

use crate::LexError;

/// An error from a [`Stream`](crate::Stream) or a [`Feed`](crate::Feed). Scanning goes on after
/// `Lex`; every other error is the last item, unless a feed is [flushed](crate::Feed::flush) after
/// `TokenTooLong`.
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
    /// The input of a `str` lexer is not UTF-8, or ends inside a character.
    InvalidUtf8 {
        /// The first byte that is not part of a character.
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
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::Lex(error) => error.fmt(f),
            StreamError::TokenTooLong { offset, limit } => {
                write!(f, "the token at byte {offset} runs past the limit of {limit} bytes")
            }
            StreamError::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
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
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for StreamError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            StreamError::Io { error, .. } => Some(error),
            _ => None,
        }
    }
}

// `io::Error` has neither trait, and the feature `std` must not take them away.
impl<E: core::panic::UnwindSafe> core::panic::UnwindSafe for StreamError<E> {}
impl<E: core::panic::RefUnwindSafe> core::panic::RefUnwindSafe for StreamError<E> {}
