//! The stack of modes.

use super::state::State;
use crate::LexErrorKind;

/// The levels whose places are kept in the scanner. Deeper ones go on the heap, if there is one.
const PLACES: usize = 5;

/// Stands for the place where a mode was opened, if that was before a `resume`.
const UNKNOWN: usize = usize::MAX;

/// The `push`, `pop` and `goto` of a rule.
pub enum ModeChange {
    Push(u8),
    Pop,
    Goto(u8),
}

#[derive(Clone)]
pub struct ModeStack {
    pub(crate) state: State<()>,
    /// For each level, where the token that saved it starts. With no level, the first is where the
    /// mode that the input left open was entered.
    opened: [usize; PLACES],
    #[cfg(feature = "alloc")]
    #[expect(clippy::box_collection, reason = "a shallow stack should pay one word for this")]
    opened_far: Option<alloc::boxed::Box<alloc::vec::Vec<usize>>>,
}

impl Default for ModeStack {
    #[inline]
    fn default() -> Self {
        ModeStack {
            state: State::default(),
            opened: [UNKNOWN; PLACES],
            #[cfg(feature = "alloc")]
            opened_far: None,
        }
    }
}

impl ModeStack {
    /// Saves the mode for the token that starts `at` an offset.
    #[inline]
    pub(super) fn push(&mut self, mode: u8, at: usize) -> Result<(), LexErrorKind> {
        let level: usize = self.state.depth.into();
        self.state.push(mode).ok_or(LexErrorKind::TooDeep)?;
        if let Some(place) = self.opened.get_mut(level) {
            *place = at;
        } else {
            #[cfg(feature = "alloc")]
            {
                let opened = self.opened_far.get_or_insert_default();
                opened.resize(level - PLACES, UNKNOWN);
                opened.push(at);
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Result<(), LexErrorKind> {
        self.state.pop().ok_or(LexErrorKind::UnmatchedPop)?;
        if self.state.depth == 0 {
            // A stack that was deep once should not make every later clone allocate.
            *self = ModeStack { state: self.state.clone(), ..ModeStack::default() };
        }
        Ok(())
    }

    /// Forgets the saved modes, and tells whether there were any.
    pub(super) fn close_all(&mut self) -> bool {
        self.opened[0] = self.opened_at().unwrap_or(UNKNOWN);
        core::mem::take(&mut self.state.depth) > 0
    }

    #[inline]
    pub(super) fn opened_at(&self) -> Option<usize> {
        let level = usize::from(self.state.depth).saturating_sub(1);
        #[cfg(feature = "alloc")]
        let far = || self.opened_far.as_ref()?.get(level - PLACES);
        #[cfg(not(feature = "alloc"))]
        let far = || self.opened.last();
        self.opened.get(level).or_else(far).copied().filter(|&at| at != UNKNOWN)
    }

    /// Where each open mode was entered.
    #[cfg(feature = "alloc")]
    pub(crate) fn places(&mut self) -> impl Iterator<Item = &mut usize> {
        let far = self.opened_far.iter_mut().flat_map(|far| far.iter_mut());
        self.opened.iter_mut().chain(far).take(self.state.depth.into())
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn heap_size(&self) -> usize {
        let places = self.opened_far.as_deref().map(|far| size_of_val(far) + size_of_val(&far[..]));
        places.unwrap_or(0) + self.state.far.as_deref().map_or(0, size_of_val)
    }
}
