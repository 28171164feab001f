//! Says where the direct scanner may run, and runs the exact one.
//!
//! Invariant: the direct scanner starts only at or after the *gate*. That is offset zero until the
//! guard wakes, and from then on the furthest offset that was read in vain. So the direct scanner,
//! which has no guard, never reads again what the guard already knows to lead nowhere.

use super::exact::{Need, Scope, Walk};
use super::found::Match;
use super::store::GuardStore;
use super::window::Window;
use crate::source::{BYTE_ORDER_MARK, Input};
use crate::tables::Tables;

/// What a scanner's source is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    /// A piece that is scanned from a saved state.
    Piece,
    /// The buffer of a stream, for one callback.
    Window,
}

pub(crate) struct Engine<S> {
    pub store: S,
    pub extent: Extent,
    /// Whether the gate is anywhere but at zero.
    has_gate: bool,
    /// How much was read in vain before the guard woke, in 64ths of the input.
    wasted: u8,
    /// Whether a callback is running for `peek`. It is here because a byte is free here.
    pub is_peeking: bool,
}

impl<S: GuardStore> Engine<S> {
    #[inline]
    pub fn new(extent: Extent, bytes: &[u8]) -> Self {
        // The direct scanner takes a leading byte-order mark to be one, but in a piece it is text.
        let has_gate: bool = extent == Extent::Window
            || (extent == Extent::Piece && bytes.starts_with(BYTE_ORDER_MARK));
        Engine { store: S::default(), extent, has_gate, wasted: 0, is_peeking: false }
    }

    /// The engine of a clone at `position`. A guard is copied only if the clone is before the gate.
    #[inline]
    pub fn fork(&self, position: usize) -> Self {
        let store: S = if self.is_direct(position) { S::default() } else { self.store.fork() };
        Engine { store, ..*self }
    }

    /// The engine of another lexer that goes on in the same input.
    #[inline]
    pub fn morph<U: GuardStore>(self) -> Engine<U> {
        let Engine { store, extent, has_gate, wasted, .. } = self;
        Engine { store: store.morph(), extent, has_gate, wasted, is_peeking: false }
    }

    #[inline]
    pub fn is_direct(&self, position: usize) -> bool {
        !self.has_gate || position >= self.gate()
    }

    #[cold]
    #[inline(never)]
    fn gate(&self) -> usize {
        match self.extent {
            Extent::Whole => self.store.read_until(),
            Extent::Piece => self.store.read_until().max(BYTE_ORDER_MARK.len() + 1),
            Extent::Window => usize::MAX,
        }
    }

    /// The limits on a callback, if the scanner belongs to a stream.
    pub fn window(&self) -> Option<&Window> {
        if self.extent == Extent::Window { self.store.window() } else { None }
    }

    /// Runs the exact scanner. `None` means that it takes more input to decide.
    #[inline(never)]
    pub fn walk(
        &mut self,
        walk: &mut Walk,
        tables: &'static Tables,
        input: Input<'_>,
    ) -> Option<Match> {
        loop {
            let (wasted, guard) = (&mut self.wasted, self.store.guard(tables));
            match walk.run(&mut Scope { tables, input, wasted, guard }) {
                Ok(found) => return Some(found),
                Err(Need::Input) => return None,
                Err(Need::Guard) => self.store.wake_guard(tables, input.bytes.len()),
            }
            self.has_gate = true;
        }
    }

    /// Counts the bytes that the direct scanner read before it gave up, for the tests of linear time.
    #[inline]
    pub fn count_deferred(&mut self, tables: &Tables, len: usize) {
        if let Some(guard) = self.store.guard(tables) {
            guard.levels.steps += len as u64;
        }
    }
}
