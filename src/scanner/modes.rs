//! The stack of modes. A lexer without modes has `()` in its place.

use core::fmt;

use super::state::{NEAR, State};
use crate::LexErrorKind;
use crate::engine::layout::MODE_DEPTH;

/// Stands for the place where a mode was opened, if that was in another piece.
const UNKNOWN: usize = usize::MAX;

pub trait Mode: Copy + fmt::Debug {
    fn __index(self) -> u8;
    fn __from_index(index: u8) -> Self;
}

impl Mode for () {
    #[inline]
    fn __index(self) -> u8 {
        0
    }

    #[inline]
    fn __from_index(_: u8) {}
}

/// The defaults are those of a lexer with one mode.
pub trait Stack: Clone + Default + 'static {
    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }

    #[inline]
    fn set(&mut self, _mode: u8) {}

    #[inline]
    fn push(&mut self, _mode: u8, _at: usize) -> Result<(), LexErrorKind> {
        Err(LexErrorKind::TooDeep)
    }

    #[inline]
    fn pop(&mut self) -> Result<(), LexErrorKind> {
        Err(LexErrorKind::UnmatchedPop)
    }

    /// Forgets the saved modes, and tells whether there were any.
    #[inline]
    fn close_all(&mut self) -> bool {
        false
    }

    #[inline]
    fn opened_at(&self) -> Option<usize> {
        None
    }

    #[inline]
    fn state<M>(&self) -> State<M> {
        State::default()
    }

    #[inline]
    fn restore<M>(&mut self, _state: State<M>) {}
}

impl Stack for () {}

#[derive(Clone)]
pub struct ModeStack {
    state: State<()>,
    /// For each level, where the token that saved it starts. With no level, the first is where the
    /// mode that the input left open was entered.
    opened: [usize; NEAR],
    #[cfg(feature = "alloc")]
    #[expect(clippy::box_collection, reason = "a shallow stack should pay one word for this")]
    opened_far: Option<alloc::boxed::Box<alloc::vec::Vec<usize>>>,
}

impl Default for ModeStack {
    #[inline]
    fn default() -> Self {
        ModeStack {
            state: State::default(),
            opened: [UNKNOWN; NEAR],
            #[cfg(feature = "alloc")]
            opened_far: None,
        }
    }
}

impl ModeStack {
    #[inline]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables, clippy::useless_conversion))]
    fn save_far(&mut self, index: usize, at: usize) -> Option<()> {
        let far = self.state.far.get_or_insert_with(|| [0; MODE_DEPTH - NEAR].into());
        *far.get_mut(index)? = self.state.current;
        #[cfg(feature = "alloc")]
        {
            let opened = self.opened_far.get_or_insert_default();
            opened.resize(index, UNKNOWN);
            opened.push(at);
        }
        Some(())
    }
}

impl Stack for ModeStack {
    #[inline(always)]
    fn current(&self) -> u8 {
        self.state.current
    }

    #[inline]
    fn set(&mut self, mode: u8) {
        self.state.current = mode;
    }

    #[inline]
    fn push(&mut self, mode: u8, at: usize) -> Result<(), LexErrorKind> {
        match usize::from(self.state.depth) {
            level @ ..NEAR => {
                (self.state.near[level], self.opened[level]) = (self.state.current, at)
            }
            level => self.save_far(level - NEAR, at).ok_or(LexErrorKind::TooDeep)?,
        }
        (self.state.current, self.state.depth) = (mode, self.state.depth + 1);
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<(), LexErrorKind> {
        let level = self.state.depth.checked_sub(1).ok_or(LexErrorKind::UnmatchedPop)?;
        (self.state.current, self.state.depth) = (self.state.saved(level.into()), level);
        if level == 0 {
            self.opened[0] = UNKNOWN;
            // A stack that was deep once should not make every later clone allocate.
            #[cfg(feature = "alloc")]
            (self.opened_far = None);
        }
        Ok(())
    }

    #[inline]
    fn close_all(&mut self) -> bool {
        self.opened[0] = self.opened_at().unwrap_or(UNKNOWN);
        core::mem::take(&mut self.state.depth) > 0
    }

    #[inline]
    fn opened_at(&self) -> Option<usize> {
        let level = usize::from(self.state.depth).saturating_sub(1);
        #[cfg(feature = "alloc")]
        let far = || self.opened_far.as_ref()?.get(level - NEAR);
        #[cfg(not(feature = "alloc"))]
        let far = || self.opened.last();
        self.opened.get(level).or_else(far).copied().filter(|&at| at != UNKNOWN)
    }

    #[inline]
    fn state<M>(&self) -> State<M> {
        self.state.copy_as()
    }

    #[inline]
    fn restore<M>(&mut self, state: State<M>) {
        self.state = state.copy_as();
    }
}
