//! The stack of modes. A lexer without modes has `()` in its place.

use crate::LexErrorKind;

/// How many modes can be saved. `lexer-core` has the same limit.
const DEPTH: usize = 256;

pub trait Mode: Copy {
    type Stack: Stack;

    fn __index(self) -> u8;
    fn __from_index(index: u8) -> Self;
}

pub trait Stack: Clone + Default {
    const IS_MODAL: bool;

    fn current(&self) -> u8;
    fn set(&mut self, mode: u8);
    fn push(&mut self, mode: u8) -> Result<(), LexErrorKind>;
    fn pop(&mut self) -> Result<(), LexErrorKind>;

    /// Forgets the saved modes, and tells whether there were any.
    fn clear(&mut self) -> bool;
}

impl Mode for () {
    type Stack = ();

    fn __index(self) -> u8 {
        0
    }

    fn __from_index(_: u8) {}
}

impl Stack for () {
    const IS_MODAL: bool = false;

    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }

    fn set(&mut self, _: u8) {}

    fn push(&mut self, _: u8) -> Result<(), LexErrorKind> {
        Err(LexErrorKind::TooDeep)
    }

    fn pop(&mut self) -> Result<(), LexErrorKind> {
        Err(LexErrorKind::UnmatchedPop)
    }

    fn clear(&mut self) -> bool {
        false
    }
}

#[derive(Clone)]
pub struct ModeStack {
    current: u8,
    depth: u16,
    saved: [u8; DEPTH],
}

impl Default for ModeStack {
    #[inline]
    fn default() -> Self {
        ModeStack { current: 0, depth: 0, saved: [0; DEPTH] }
    }
}

impl Stack for ModeStack {
    const IS_MODAL: bool = true;

    #[inline(always)]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    fn set(&mut self, mode: u8) {
        self.current = mode;
    }

    #[inline]
    fn push(&mut self, mode: u8) -> Result<(), LexErrorKind> {
        *self.saved.get_mut(usize::from(self.depth)).ok_or(LexErrorKind::TooDeep)? = self.current;
        self.depth += 1;
        self.current = mode;
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<(), LexErrorKind> {
        self.depth = self.depth.checked_sub(1).ok_or(LexErrorKind::UnmatchedPop)?;
        self.current = self.saved[usize::from(self.depth)];
        Ok(())
    }

    fn clear(&mut self) -> bool {
        core::mem::take(&mut self.depth) > 0
    }
}
