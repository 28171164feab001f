//! What scanning changes besides the span and the extras. Most lexers have none of it, and the
//! derive then chooses `()`, which takes no memory and no time.

use super::kept::Kept;
use super::modes::Stack;
use crate::LexErrorKind;

/// For a lexer with modes, an `eof` variant, a callback that makes errors, `more` or `after`.
#[derive(Clone, Default)]
pub struct Status<S> {
    pub(crate) modes: S,
    /// The class of the last token, as `after` and `not_after` tell tokens apart.
    pub(crate) previous: u8,
    pub(crate) kept: Kept,
    /// How many of the `eof` variants have had their turn.
    pub(crate) eofs_passed: u8,
    pub(crate) error_kind: LexErrorKind,
}

/// A [`Status`], or `()`.
pub trait MaybeStatus: Clone + Default + 'static {
    type Modes: Stack;
    /// The status as a peek saves it. Where there is none, an `Option` of this takes no memory.
    type Saved: Clone;

    fn get(&self) -> Option<&Status<Self::Modes>>;
    fn get_mut(&mut self) -> Option<&mut Status<Self::Modes>>;
    fn save(&mut self) -> Option<Self::Saved>;
    fn from_saved(saved: Self::Saved) -> Self;

    fn mode(&self) -> u8 {
        self.get().map_or(0, |status| status.modes.current())
    }

    /// The *start condition*, which decides the rules that apply: the mode and the class of the last
    /// token as one number. The lexer tells so many `classes` apart.
    fn condition(&self, classes: u16) -> u16 {
        u16::from(self.mode()) * classes + u16::from(self.previous(classes))
    }

    /// The class of the last token, among so many `classes`.
    fn previous(&self, classes: u16) -> u8 {
        self.get().filter(|_| classes > 1).map_or(0, |status| status.previous)
    }

    fn set_previous(&mut self, class: u8) {
        if let Some(status) = self.get_mut() {
            status.previous = class;
        }
    }

    /// Where an item starts whose match starts at `start`, given the text that is kept for it.
    fn item_start(&self, start: usize) -> usize {
        self.get().map_or(start, |status| status.kept.item_start(start))
    }

    /// As `item_start`, for the item that takes the kept text.
    fn take_kept(&mut self, start: usize) -> usize {
        self.get_mut().map_or(start, |status| status.kept.take(start))
    }
}

impl MaybeStatus for () {
    type Modes = ();
    type Saved = core::convert::Infallible;

    fn save(&mut self) -> Option<Self::Saved> {
        None
    }

    fn from_saved(_: Self::Saved) {}

    fn get(&self) -> Option<&Status<()>> {
        None
    }

    fn get_mut(&mut self) -> Option<&mut Status<()>> {
        None
    }
}

impl<S: Stack> MaybeStatus for Status<S> {
    type Modes = S;
    type Saved = Self;

    fn save(&mut self) -> Option<Self> {
        Some(core::mem::take(self))
    }

    fn from_saved(saved: Self) -> Self {
        saved
    }

    fn get(&self) -> Option<&Self> {
        Some(self)
    }

    fn get_mut(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}
