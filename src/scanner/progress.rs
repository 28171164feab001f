//! What scanning changes besides the span and the extras. Most lexers have none of it, and the
//! derive then chooses [`Untracked`], which takes no room and no time.

use super::Scanner;
use super::modes::Stack;
use crate::{LexErrorKind, Lexer};

pub(crate) const NOTHING_KEPT: usize = usize::MAX;

/// For a lexer with modes, an `eof` variant, a callback that makes errors, or `more`.
#[derive(Clone)]
pub struct Tracked<S> {
    pub(crate) modes: S,
    pub(crate) eof_yielded: bool,
    pub(crate) error_kind: LexErrorKind,
    /// Where the text that `more` has kept for the next item starts.
    pub(crate) kept: usize,
}

#[derive(Clone, Default)]
pub struct Untracked;

pub trait Progress: Clone + Default + 'static {
    type Modes: Stack;

    /// The progress on the other side of a peeked item, if the item changed it.
    type Saved: Clone + Default + 'static;

    fn tracked(&self) -> Option<&Tracked<Self::Modes>>;
    fn tracked_mut(&mut self) -> Option<&mut Tracked<Self::Modes>>;

    /// Keeps a copy, unless there is an earlier one.
    fn save(&self, saved: &mut Self::Saved);

    /// Changes places with the copy, if there is one.
    fn swap(&mut self, saved: &mut Self::Saved);

    #[inline(always)]
    fn mode(&self) -> u8 {
        self.tracked().map_or(0, |tracked| tracked.modes.current())
    }

    #[inline(always)]
    fn kept(&self) -> usize {
        self.tracked().map_or(NOTHING_KEPT, |tracked| tracked.kept)
    }

    /// Where the kept text started, now that an item takes it.
    #[inline(always)]
    fn release_kept(&mut self) -> usize {
        self.tracked_mut().map_or(NOTHING_KEPT, |t| core::mem::replace(&mut t.kept, NOTHING_KEPT))
    }
}

impl Progress for Untracked {
    type Modes = ();
    type Saved = ();

    #[inline(always)]
    fn tracked(&self) -> Option<&Tracked<()>> {
        None
    }

    #[inline(always)]
    fn tracked_mut(&mut self) -> Option<&mut Tracked<()>> {
        None
    }

    #[inline(always)]
    fn save(&self, (): &mut ()) {}

    #[inline(always)]
    fn swap(&mut self, (): &mut ()) {}
}

impl<S: Stack> Default for Tracked<S> {
    #[inline]
    fn default() -> Self {
        let error_kind = LexErrorKind::NoMatch;
        Tracked { modes: S::default(), eof_yielded: false, error_kind, kept: NOTHING_KEPT }
    }
}

impl<S: Stack> Progress for Tracked<S> {
    type Modes = S;
    type Saved = Option<Self>;

    #[inline(always)]
    fn tracked(&self) -> Option<&Self> {
        Some(self)
    }

    #[inline(always)]
    fn tracked_mut(&mut self) -> Option<&mut Self> {
        Some(self)
    }

    #[inline]
    fn save(&self, saved: &mut Option<Self>) {
        saved.get_or_insert_with(|| self.clone());
    }

    #[inline(always)]
    fn swap(&mut self, saved: &mut Option<Self>) {
        if let Some(saved) = saved {
            core::mem::swap(self, saved);
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Every change of progress goes through here, so that `peek` can undo it without having made
    /// a copy for each token.
    #[inline(always)]
    pub(crate) fn tracked_mut(
        &mut self,
    ) -> Option<&mut Tracked<<T::__Progress as Progress>::Modes>> {
        self.progress.tracked()?;
        if let Some(saved) = self.pending.peeking() {
            self.progress.save(saved);
        }
        self.progress.tracked_mut()
    }

    #[inline(always)]
    pub(crate) fn set_mode_index(&mut self, mode: u8) {
        if let Some(tracked) = self.tracked_mut() {
            tracked.modes.set(mode);
        }
    }

    #[inline(always)]
    pub(crate) fn push_mode_index(&mut self, mode: u8) -> Result<(), LexErrorKind> {
        let start = self.start;
        self.tracked_mut().ok_or(LexErrorKind::TooDeep)?.modes.push(mode, start)
    }

    #[inline(always)]
    pub(crate) fn pop_mode_index(&mut self) -> Result<(), LexErrorKind> {
        self.tracked_mut().ok_or(LexErrorKind::UnmatchedPop)?.modes.pop()
    }
}
