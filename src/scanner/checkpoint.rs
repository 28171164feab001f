//! Going back to an earlier place, for parsers that backtrack.

use core::{fmt, mem, ptr};

use super::Scanner;
use super::pending::{Pending, Slot};
use super::progress::Progress;
use crate::Lexer;

/// A place to which a scanner can [`rewind`](Scanner::rewind), made by [`Scanner::checkpoint`].
#[must_use]
pub struct Checkpoint<'s, T: Lexer<'s>> {
    source: &'s T::Source,
    start: usize,
    end: usize,
    extras: T::Extras,
    progress: T::__Progress,
    pending: Pending<T, T::Error, <T::__Progress as Progress>::Saved>,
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
    /// backtracking stays fast and linear.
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
    #[inline(always)]
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint {
            source: self.source,
            start: self.start,
            end: self.end,
            extras: self.extras.clone(),
            progress: self.progress.clone(),
            pending: self.pending.clone(),
        }
    }

    /// Returns to a checkpoint, which may be behind or ahead, and may be used again.
    ///
    /// # Panics
    ///
    /// If the checkpoint was made over another source. The scanner is then unchanged.
    #[inline(always)]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<'s, T>) {
        if !self.need_everything() {
            return;
        }
        assert!(ptr::eq(self.source, checkpoint.source), "the checkpoint is of another source");
        let extras = checkpoint.extras.clone();
        if !self.pending.is_empty() || !checkpoint.pending.is_empty() {
            self.restore_pending(checkpoint);
        }
        (self.start, self.end) = (checkpoint.start, checkpoint.end);
        self.progress = checkpoint.progress.clone();
        self.engine.jump();
        self.extras = extras;
    }

    /// Whether a peek is under way is a fact about the call stack, so the scanner keeps its own.
    #[inline]
    fn restore_pending(&mut self, checkpoint: &Checkpoint<'s, T>) {
        let mut pending = checkpoint.pending.clone();
        if self.pending.peeking().is_some() {
            self.tracked_mut();
            pending.unpeek();
            *pending.slot() = mem::take(self.pending.slot());
        } else if pending.peeking().is_some() {
            *pending.slot() = Slot::Empty;
        }
        self.pending = pending;
    }
}

impl<'s, T> Clone for Checkpoint<'s, T>
where
    T: Lexer<'s> + Clone,
    T::Extras: Clone,
    T::Error: Clone,
{
    fn clone(&self) -> Self {
        let Checkpoint { source, start, end, .. } = *self;
        let (extras, progress) = (self.extras.clone(), self.progress.clone());
        Checkpoint { source, start, end, extras, progress, pending: self.pending.clone() }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &(self.start..self.end)).finish_non_exhaustive()
    }
}
