//! Says where the direct scanner may run, and runs the exact one.
//!
//! Invariant: the direct scanner starts only at or after the *gate*. That is offset zero until the
//! guard wakes, and from then on the furthest offset that was read in vain. So the direct scanner,
//! which has no guard, never reads again what the guard already knows to lead nowhere. In a text
//! that starts with a byte-order mark the gate starts beyond it, so only the exact scanner meets one.

use super::exact::{Need, Scope, Walk};
use super::found::Match;
use super::record::ReadRecord;
use super::store::GuardStore;
use crate::source::{BYTE_ORDER_MARK, Input};
use crate::tables::Tables;

/// What a scanner's source is. The last two have a `ReadRecord`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    /// A part of a text, which is scanned from a saved state.
    Resumed,
    /// The whole text of a document.
    Document,
    /// The buffer of a stream, for one callback.
    Buffer,
}

/// Where the gate is. As a `usize`, each is an offset from which the direct scanner may surely start.
#[derive(Clone, Copy, PartialEq)]
enum Gate {
    AtZero = 0,
    /// The offset just after the mark is shut too, since its context depends on the `Extent`.
    BeyondMark = 4,
    Moving = -1,
}

pub(crate) struct Engine<S> {
    pub store: S,
    pub extent: Extent,
    gate: Gate,
    /// How much was read in vain before the guard woke, in 64ths of the input.
    wasted: u8,
    /// The state of a `PeekChain`. It is here because a byte is free here.
    pub peeks: u8,
    /// The steps of the exact scanner, and of the direct one where it gave up, for the tests of linear
    /// time. They are not in the guard, so that losing that cannot hide them.
    pub steps: u32,
}

impl<S: GuardStore> Engine<S> {
    #[inline]
    pub fn new(extent: Extent, bytes: &[u8]) -> Self {
        let gate = match extent {
            Extent::Buffer => Gate::Moving,
            _ if bytes.starts_with(BYTE_ORDER_MARK) => Gate::BeyondMark,
            _ => Gate::AtZero,
        };
        Engine { store: S::default(), extent, gate, wasted: 0, peeks: 0, steps: 0 }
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
        let Engine { store, extent, gate, wasted, peeks, steps } = self;
        Engine { store: store.morph(), extent, gate, wasted, peeks, steps }
    }

    #[inline]
    pub fn is_direct(&self, position: usize) -> bool {
        position >= self.gate as usize || position >= self.gate()
    }

    #[cold]
    #[inline(never)]
    fn gate(&self) -> usize {
        match self.extent {
            Extent::Buffer => usize::MAX,
            _ => self.store.read_until().max(Gate::BeyondMark as usize),
        }
    }

    #[inline(always)]
    pub fn has_record(&self) -> bool {
        cfg!(feature = "alloc") && matches!(self.extent, Extent::Document | Extent::Buffer)
    }

    #[inline(always)]
    pub fn is_in_buffer(&self) -> bool {
        cfg!(feature = "alloc") && self.extent == Extent::Buffer
    }

    /// The record of a stream or a document. A clone in a document has none.
    #[inline(always)]
    pub fn record(&self) -> Option<&ReadRecord> {
        /// The attribute only moves its code out of the way of a scanner that has no record.
        #[cold]
        #[inline]
        fn of<S: GuardStore>(store: &S) -> Option<&ReadRecord> {
            store.record()
        }
        if self.has_record() { of(&self.store) } else { None }
    }

    /// Starts to note afresh what the scans of a document depend on.
    #[cfg(feature = "alloc")]
    pub fn start_record(&mut self) {
        self.extent = Extent::Document;
        self.store.record_mut().start(usize::MAX);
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
            let mut scope = Scope { tables, input, wasted, guard, reach: 0, steps: 0 };
            let (outcome, reach) = (walk.run(&mut scope), scope.reach);
            let of_guard: usize =
                scope.guard.map_or(0, |guard| core::mem::take(&mut guard.levels.steps));
            let steps: usize = scope.steps + of_guard;
            self.count_steps(steps);
            // What the guard knows, it learnt by reading.
            self.record().map(|record| record.request(reach.max(self.store.read_until())));
            match outcome {
                Ok(found) => return Some(found),
                Err(Need::Input) => return None,
                Err(Need::Guard) => self.store.wake_guard(tables, input.bytes.len()),
            }
            self.gate = Gate::Moving;
        }
    }

    #[inline]
    pub fn count_steps(&mut self, steps: usize) {
        self.steps = self.steps.saturating_add(steps.try_into().unwrap_or(u32::MAX));
    }
}
