//! The modes of a scanner, as a value that borrows nothing.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use crate::tables::layout::MODE_DEPTH;

/// The levels that are kept in place. Deeper ones go on the heap, if there is one.
const NEAR: usize = 4;

/// The enum of a lexer's modes, or `()`.
#[doc(hidden)]
pub trait Mode: Copy + fmt::Debug {
    fn __index(self) -> u8;
    fn __from_index(index: u8) -> Self;
}

impl Mode for () {
    fn __index(self) -> u8 {
        0
    }

    fn __from_index(_: u8) {}
}

/// The current mode of a scanner, the modes that it has saved, and what `after` and `not_after` know
/// of its last token, from [`Scanner::state`](crate::Scanner::state). The default is the state at
/// the start of the input.
///
/// An editor keeps one for each line, [resumes](crate::Lexer::resume) from it after an edit, and
/// stops at the first line whose state is as before. Compare states with `==`, since their `Debug`
/// text shows only the modes.
pub struct State<M> {
    pub(super) current: u8,
    pub(super) previous: u8,
    pub(super) depth: u16,
    /// The saved modes, outermost first. Entries from `depth` on mean nothing.
    pub(super) near: [u8; NEAR],
    /// Empty at usual depths, so that a state is quick to clone.
    #[cfg(feature = "alloc")]
    pub(super) far: Option<alloc::boxed::Box<[u8; MODE_DEPTH - NEAR]>>,
    #[cfg(not(feature = "alloc"))]
    pub(super) far: Option<[u8; MODE_DEPTH - NEAR]>,
    pub(super) mode: PhantomData<fn() -> M>,
}

impl<M> State<M> {
    /// Saves the current mode and enters `mode`, unless the stack is full.
    #[inline]
    #[cfg_attr(not(feature = "alloc"), expect(clippy::useless_conversion))]
    pub(super) fn push(&mut self, mode: u8) -> Option<()> {
        let slot: &mut u8 = match usize::from(self.depth) {
            level @ ..NEAR => &mut self.near[level],
            level => self
                .far
                .get_or_insert_with(|| [0; MODE_DEPTH - NEAR].into())
                .get_mut(level - NEAR)?,
        };
        (*slot, self.current, self.depth) = (self.current, mode, self.depth + 1);
        Some(())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<()> {
        self.depth = self.depth.checked_sub(1)?;
        self.current = self.saved(self.depth.into());
        Some(())
    }

    fn saved(&self, level: usize) -> u8 {
        let far = || self.far.as_ref()?.get(level - NEAR);
        self.near.get(level).or_else(far).copied().unwrap_or(0)
    }

    fn all(&self) -> impl Iterator<Item = u8> {
        (0..self.depth.into()).map(|level| self.saved(level)).chain([self.current])
    }

    #[inline]
    pub(super) fn copy_as<N>(&self) -> State<N> {
        let State { current, previous, depth, near, .. } = *self;
        let far = if usize::from(depth) > NEAR { Clone::clone(&self.far) } else { None };
        State { current, previous, depth, near, far, mode: PhantomData }
    }
}

impl<M> Default for State<M> {
    fn default() -> Self {
        State { current: 0, previous: 0, depth: 0, near: [0; NEAR], far: None, mode: PhantomData }
    }
}

impl<M> Clone for State<M> {
    fn clone(&self) -> Self {
        self.copy_as()
    }
}

impl<M> PartialEq for State<M> {
    fn eq(&self, other: &Self) -> bool {
        (self.previous, self.depth) == (other.previous, other.depth) && self.all().eq(other.all())
    }
}

impl<M> Eq for State<M> {}

impl<M> Hash for State<M> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.previous, self.depth).hash(hasher);
        self.all().for_each(|mode| mode.hash(hasher));
    }
}

/// The saved modes from the outermost, and then the current one.
impl<M: Mode> fmt::Debug for State<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("State")?;
        f.debug_list().entries(self.all().map(M::__from_index)).finish()
    }
}
