//! The modes of a scanner, as a value that borrows nothing.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::Mode;
use crate::engine::layout::MODE_DEPTH;

/// The levels that are kept in place. Deeper ones go on the heap, if there is one.
pub(super) const NEAR: usize = 5;

/// The current mode of a scanner and the modes that it has saved, from
/// [`Scanner::state`](crate::Scanner::state). The default is the state at the start of the input.
///
/// An editor keeps one for each line, [resumes](crate::Lexer::resume) from it after an edit, and
/// stops at the first line whose state is as before.
pub struct State<M> {
    pub(super) current: u8,
    pub(super) depth: u16,
    /// The saved modes, outermost first. Entries from `depth` on mean nothing.
    pub(super) near: [u8; NEAR],
    /// Empty at usual depths, so that a state is quick to clone.
    #[cfg(feature = "alloc")]
    pub(super) far: Option<alloc::boxed::Box<[u8; MODE_DEPTH - NEAR]>>,
    #[cfg(not(feature = "alloc"))]
    pub(super) far: Option<[u8; MODE_DEPTH - NEAR]>,
    mode: PhantomData<fn() -> M>,
}

impl<M> State<M> {
    #[inline]
    pub(super) fn saved(&self, level: usize) -> u8 {
        let far = || self.far.as_ref()?.get(level - NEAR);
        self.near.get(level).or_else(far).copied().unwrap_or(0)
    }

    #[inline]
    fn all(&self) -> impl Iterator<Item = u8> {
        (0..self.depth.into()).map(|level| self.saved(level)).chain([self.current])
    }

    #[inline]
    pub(super) fn copy_as<N>(&self) -> State<N> {
        let State { current, depth, near, .. } = *self;
        let far = if usize::from(depth) > NEAR { Clone::clone(&self.far) } else { None };
        State { current, depth, near, far, mode: PhantomData }
    }
}

impl<M> Default for State<M> {
    #[inline]
    fn default() -> Self {
        State { current: 0, depth: 0, near: [0; NEAR], far: None, mode: PhantomData }
    }
}

impl<M> Clone for State<M> {
    #[inline]
    fn clone(&self) -> Self {
        self.copy_as()
    }
}

impl<M> PartialEq for State<M> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.depth == other.depth && self.all().eq(other.all())
    }
}

impl<M> Eq for State<M> {}

impl<M> Hash for State<M> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.depth.hash(hasher);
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
