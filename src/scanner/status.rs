//! What scanning changes besides the span and the extras. Most lexers have none of it, and the
//! derive then chooses `()`, which takes no memory and no time.

use super::modes::{ModeChange, ModeStack};
use crate::LexErrorKind;

/// No offset is as high as this.
pub(super) const NOTHING_KEPT: usize = usize::MAX;

/// For a lexer with modes, an `eof` variant, a callback that makes errors, `more` or `after`.
#[derive(Clone)]
pub struct Status<S> {
    /// An array of one stack, or of none in a lexer without modes.
    modes: S,
    /// The class of the last token, as `after` and `not_after` tell tokens apart.
    pub(crate) previous: u8,
    /// Where the kept text starts. Only `kept` changes it.
    pub(super) kept_from: usize,
    /// How many of the `eof` variants have had their turn.
    pub(crate) eofs_passed: u8,
    pub(crate) error_kind: LexErrorKind,
}

impl<S: Default> Default for Status<S> {
    fn default() -> Self {
        let (modes, error_kind) = Default::default();
        Status { modes, previous: 0, kept_from: NOTHING_KEPT, eofs_passed: 0, error_kind }
    }
}

/// A [`Status`], or `()`.
pub trait MaybeStatus: Clone + Default + 'static {
    type Modes: AsRef<[ModeStack]> + AsMut<[ModeStack]>;
    /// The status as a peek saves it. Where there is none, an `Option` of this takes no memory.
    type Saved: Clone;

    fn get(&self) -> Option<&Status<Self::Modes>>;
    fn get_mut(&mut self) -> Option<&mut Status<Self::Modes>>;
    fn save(&mut self) -> Option<Self::Saved>;
    fn from_saved(saved: Self::Saved) -> Self;

    fn modes(&self) -> Option<&ModeStack> {
        self.get()?.modes.as_ref().first()
    }

    fn modes_mut(&mut self) -> Option<&mut ModeStack> {
        self.get_mut()?.modes.as_mut().first_mut()
    }

    fn mode(&self) -> u8 {
        self.modes().map_or(0, |modes| modes.state.current)
    }

    fn mode_opened_at(&self) -> Option<usize> {
        self.modes()?.opened_at()
    }

    /// Makes a change for the token that starts `at` an offset.
    #[inline]
    fn change_mode(&mut self, change: ModeChange, at: usize) -> Result<(), LexErrorKind> {
        match (change, self.modes_mut()) {
            (ModeChange::Push(mode), modes) => {
                modes.ok_or(LexErrorKind::TooDeep)?.push(mode, at)?
            }
            (ModeChange::Pop, modes) => modes.ok_or(LexErrorKind::UnmatchedPop)?.pop()?,
            (ModeChange::Goto(mode), Some(modes)) => modes.state.current = mode,
            (ModeChange::Goto(_), None) => {}
        }
        Ok(())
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

    fn set_error_kind(&mut self, kind: LexErrorKind) {
        if let Some(status) = self.get_mut() {
            status.error_kind = kind;
        }
    }

    fn set_previous(&mut self, class: u8) {
        if let Some(status) = self.get_mut() {
            status.previous = class;
        }
    }
}

impl MaybeStatus for () {
    type Modes = [ModeStack; 0];
    type Saved = core::convert::Infallible;

    fn save(&mut self) -> Option<Self::Saved> {
        None
    }

    fn from_saved(_: Self::Saved) {}

    fn get(&self) -> Option<&Status<Self::Modes>> {
        None
    }

    fn get_mut(&mut self) -> Option<&mut Status<Self::Modes>> {
        None
    }
}

impl<S: AsRef<[ModeStack]> + AsMut<[ModeStack]> + Clone + Default + 'static> MaybeStatus
    for Status<S>
{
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
