//! The rare parts of an engine, in one box that is made on first need.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

#[cfg(feature = "std")]
use super::block::Blocks;
use super::exact::guard::{Guard, Ladder};
use super::{Tables, Window};

/// With an allocator the guard lives in the box, so a scanner needs no room for it.
#[derive(Clone, Default)]
pub struct Space<const ROW: usize>;

pub trait Room: Clone + Default + 'static {}

impl<const ROW: usize> Room for Space<ROW> {}

/// Dropping an empty one is a test. A plain `Option` would make it a call.
#[derive(Default)]
pub(super) struct MaybeMemory(ManuallyDrop<Option<Box<Memory>>>);

impl MaybeMemory {
    #[inline(always)]
    pub fn into_inner(mut self) -> Option<Box<Memory>> {
        self.0.take()
    }
}

impl Deref for MaybeMemory {
    type Target = Option<Box<Memory>>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for MaybeMemory {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Drop for MaybeMemory {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn release(_: Box<Memory>) {}

        if let Some(memory) = self.0.take() {
            release(memory);
        }
    }
}

#[derive(Default)]
pub(super) struct Memory {
    #[cfg(feature = "std")]
    pub blocks: Blocks,
    /// One for each lexer that has woken its guard, so that a `morph` and back forgets nothing.
    guards: Vec<Kept>,
    pub window: Option<Window>,
}

#[derive(Clone)]
struct Kept {
    tables: &'static Tables,
    ladder: Ladder,
    rows: Box<[u8]>,
}

impl Memory {
    pub fn guard(&mut self, tables: &Tables) -> Option<Guard<'_>> {
        let kept = self.guards.iter_mut().find(|kept| core::ptr::eq(kept.tables, tables))?;
        Some(Guard { ladder: &mut kept.ladder, rows: &mut kept.rows })
    }

    #[inline(always)]
    pub fn has_guards(&self) -> bool {
        !self.guards.is_empty()
    }

    pub fn wake_guard(&mut self, tables: &'static Tables, len: usize) {
        let (ladder, size) = Ladder::sized(tables, len);
        self.guards.push(Kept { tables, ladder, rows: alloc::vec![0; size].into() });
    }

    /// What a clone at `position` must have too. Buffered tokens are not worth the copy.
    #[cold]
    pub fn fork(&self, position: usize) -> Option<Box<Memory>> {
        self.is_needed(position).then(|| {
            Box::new(Memory {
                #[cfg(feature = "std")]
                blocks: self.blocks.fork(),
                guards: self.guards.clone(),
                window: self.window.as_ref().map(Window::fork),
            })
        })
    }

    /// What another lexer takes over at `position`.
    #[cold]
    #[cfg_attr(not(feature = "std"), expect(unused_mut))]
    pub fn hand_over(mut self: Box<Self>, position: usize) -> Option<Box<Memory>> {
        #[cfg(feature = "std")]
        self.blocks.drop_block();
        self.is_needed(position).then_some(self)
    }

    fn is_needed(&self, position: usize) -> bool {
        #[cfg(feature = "std")]
        if self.blocks.is_forced() {
            return true;
        }
        self.window.is_some() || self.guards.iter().any(|kept| position < kept.ladder.until)
    }

    pub fn steps(&self) -> u64 {
        let guarded: u64 = self.guards.iter().map(|kept| kept.ladder.steps).sum();
        #[cfg(feature = "std")]
        return guarded + self.blocks.steps;
        #[cfg(not(feature = "std"))]
        guarded
    }
}
