//! Going back to an earlier place, for parsers that backtrack.

use core::{fmt, ptr};

use super::queue::Queue;
use super::scanner::Scanner;
use super::status::MaybeStatus;
use crate::Lexer;

/// A place to which a scanner can [`rewind`](Scanner::rewind), made by [`Scanner::checkpoint`].
#[must_use]
pub struct Checkpoint<'s, T: Lexer<'s>> {
    source: &'s T::Source,
    start: usize,
    end: usize,
    extras: T::Extras,
    status: T::__Status,
    queue: Queue<T, T::Error, <T::__Status as MaybeStatus>::Saved>,
}

impl<'s, T> Scanner<'s, T>
where
    T: Lexer<'s> + Clone,
    T::Extras: Clone,
    T::Error: Clone,
{
    /// Saves the span, the modes, the extras and any items that were peeked or emitted.
    ///
    /// Unlike a clone, a scanner that is rewound keeps what it has learnt about the input, so
    /// backtracking stays fast and linear. Tokens that still wait after an [`emit`](Self::emit) are
    /// copied, so a checkpoint takes time in their number.
    ///
    /// ```
    /// # use maxmunch::Lexer;
    /// #[derive(Lexer, Clone, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")] Name,
    ///     #[token("=")] Equals,
    ///     #[token(";")] Semi,
    /// }
    ///
    /// let mut scanner = Token::lexer("a;");
    /// let start = scanner.checkpoint();
    /// if !scanner.by_ref().take(2).eq([Ok(Token::Name), Ok(Token::Equals)]) {
    ///     scanner.rewind(&start);
    /// }
    /// assert_eq!(scanner.next(), Some(Ok(Token::Name)));
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint {
            source: self.source,
            start: self.start,
            end: self.end,
            extras: self.extras.clone(),
            status: self.status.clone(),
            queue: self.queue.clone(),
        }
    }

    /// Returns to a checkpoint, which may be behind or ahead, and may be used again.
    ///
    /// # Panics
    ///
    /// If the checkpoint was made over another source. The scanner is then unchanged.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>) {
        if !self.request_other_tokens() {
            return;
        }
        assert!(ptr::eq(self.source, checkpoint.source), "the checkpoint is of another source");
        // The user's `clone` may panic, so nothing changes until all is copied.
        let Checkpoint { start, end, extras, status, queue, .. } = checkpoint.clone();
        (self.start, self.end) = (start, end);
        (self.extras, self.status, self.queue) = (extras, status, queue);
    }
}

impl<'s, T> Clone for Checkpoint<'s, T>
where
    T: Lexer<'s> + Clone,
    T::Extras: Clone,
    T::Error: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        let Checkpoint { source, start, end, .. } = *self;
        let (extras, status) = (self.extras.clone(), self.status.clone());
        Checkpoint { source, start, end, extras, status, queue: self.queue.clone() }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // It shows no offset, since a document would not know that a callback had seen one.
        f.debug_struct("Checkpoint").finish_non_exhaustive()
    }
}
