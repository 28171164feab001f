//! Finds matches, knowing nothing of token types. It chooses among three scanners that give the
//! same matches: the direct one (generated code), the block one, and the exact one that both defer
//! to.
//!
//! Two comparisons keep ordinary tokens away from everything else. Before the *gate*, the direct
//! scanner may run with no questions asked. While the *cursor* is before the *limit*, the next match
//! is buffered. Otherwise [`Engine::attend`] decides, and opens one of the two again.
//!
//! Invariant: closing either is always safe, and whoever moves a scanner or changes its mode
//! closes the buffer by [`Engine::leave_block`].

#[cfg(feature = "std")]
pub(crate) mod block;
#[cfg(feature = "std")]
mod buffered;
mod classes;
mod direct;
mod exact;
#[cfg(feature = "alloc")]
mod flag;
mod keywords;
pub(crate) mod layout;
#[cfg_attr(not(feature = "alloc"), path = "inline.rs")]
mod memory;
mod tables;
mod vector;
#[cfg(feature = "alloc")]
mod window;

#[cfg(feature = "std")]
pub use block::Cache;
pub use classes::Classes;
pub use direct::{
    ByteSet, fail, fall_back, has_text, has_word, single, single_unless_followed, skip_scalar,
    skip_vector,
};
pub(crate) use exact::Walk;
use exact::guard::Guard;
pub use exact::{CONDITIONS, Splitter};
use exact::{Need, Scope};
pub use keywords::Keywords;
#[cfg(feature = "std")]
pub(crate) use layout::CONTEXTS;
pub use layout::{Action, DEFER, END, NO_MATCH, SKIP};
#[cfg(feature = "alloc")]
use memory::{MaybeMemory, Memory};
pub use memory::{Room, Space};
pub use tables::{FastTable, Recovery, Tables, Words};
pub(crate) use vector::Bytes16;
#[cfg(feature = "alloc")]
pub(crate) use window::Window;

use crate::source::{BYTE_ORDER_MARK, Input};

#[derive(Clone, Copy)]
pub struct Match {
    pub action: Action,
    pub start: usize,
    pub end: usize,
}

/// How far the direct scanner runs before blocks are considered, or considered again. A scanner
/// that is dropped, cloned or morphed sooner never leaves its fastest path.
const STRETCH: usize = if cfg!(feature = "std") { 1024 } else { isize::MAX as usize };

/// What a scanner's source is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Whole,
    /// A piece that is scanned from a saved state.
    Piece,
    /// The buffer of a stream, for one callback.
    #[cfg(feature = "alloc")]
    Window,
}

/// Positions here count from the start of the bytes in memory. Those of the exact scanner count
/// from the start of the whole input, which differs on a stream.
pub(crate) struct Engine<S> {
    gate: usize,
    #[cfg(feature = "std")]
    cursor: u32,
    /// Zero, unless `memory` has a buffer with this many tokens.
    #[cfg(feature = "std")]
    limit: u16,
    /// How much the exact scanner has read in vain.
    strikes: u8,
    extent: Extent,
    #[cfg(feature = "alloc")]
    memory: MaybeMemory,
    #[cfg_attr(feature = "alloc", expect(dead_code, reason = "the guard is in the box"))]
    space: S,
}

impl<S: Room> Engine<S> {
    #[inline(always)]
    pub fn new(extent: Extent, position: usize) -> Self {
        Engine {
            gate: if extent == Extent::Whole { position + STRETCH } else { 0 },
            #[cfg(feature = "std")]
            cursor: 0,
            #[cfg(feature = "std")]
            limit: 0,
            strikes: 0,
            extent,
            #[cfg(feature = "alloc")]
            memory: MaybeMemory::default(),
            space: S::default(),
        }
    }

    /// The engine for a piece. A byte-order mark in one is no mark, which only `attend` knows.
    #[inline]
    pub fn for_piece(bytes: &[u8]) -> Self {
        let gate = if bytes.starts_with(BYTE_ORDER_MARK) { 0 } else { STRETCH };
        Engine { gate, ..Engine::new(Extent::Piece, 0) }
    }

    /// The engine of a clone at `position`.
    #[inline(always)]
    pub fn fork(&self, position: usize) -> Self {
        let mut fork = Engine { strikes: self.strikes, ..Engine::new(self.extent, position) };
        #[cfg(feature = "alloc")]
        if let Some(memory) = self.memory.as_ref().and_then(|memory| memory.fork(position)) {
            (*fork.memory, fork.gate) = (Some(memory), 0);
        }
        #[cfg(not(feature = "alloc"))]
        if self.space.steps().is_some() {
            (fork.space, fork.gate) = (self.space.clone(), 0);
        }
        fork
    }

    /// The engine of another lexer that goes on from `position`.
    #[inline(always)]
    pub fn hand_over<U: Room>(self, position: usize) -> Engine<U> {
        #[cfg_attr(not(feature = "alloc"), expect(unused_mut))]
        let mut next = Engine { strikes: self.strikes, ..Engine::new(self.extent, position) };
        #[cfg(feature = "alloc")]
        if let Some(memory) = self.memory.into_inner().and_then(|memory| memory.hand_over(position))
        {
            (*next.memory, next.gate) = (Some(memory), 0);
        }
        next
    }

    #[inline(always)]
    pub fn extent(&self) -> Extent {
        self.extent
    }

    #[inline(always)]
    pub fn is_direct(&self, position: usize) -> bool {
        position < self.gate
    }

    #[inline(always)]
    pub fn gate(&self) -> usize {
        self.gate
    }

    /// Stops using buffered matches until the scanner is seen to stand at one.
    #[inline(always)]
    pub fn leave_block(&mut self) {
        #[cfg(feature = "std")]
        (self.limit = 0);
    }

    /// The scanner has jumped, perhaps back to where the direct scanner must not run.
    #[inline(always)]
    pub fn jump(&mut self) {
        self.leave_block();
        #[cfg(feature = "alloc")]
        let is_guarded = self.memory.as_ref().is_some_and(|memory| memory.has_guards());
        #[cfg(not(feature = "alloc"))]
        let is_guarded = self.space.steps().is_some();
        if is_guarded || self.extent != Extent::Whole {
            self.gate = 0;
        }
    }

    /// The next match from `position`, or else `None`, with the gate open for the direct scanner.
    #[inline(never)]
    pub fn attend(
        &mut self,
        tables: &'static Tables,
        input: Input<'_>,
        position: usize,
        mode: u8,
    ) -> Option<Match> {
        let (offset, mut gate) = (input.origin + position, usize::MAX);
        let mut needs_exact = self.extent == Extent::Piece
            && position <= BYTE_ORDER_MARK.len()
            && input.bytes.starts_with(BYTE_ORDER_MARK);
        if let Some(Guard { ladder, .. }) = self.guard(tables)
            && offset < ladder.until
        {
            needs_exact |= offset >= ladder.from;
            gate = ladder.from.saturating_sub(input.origin);
        }
        if needs_exact {
            self.gate = 0;
            let action = if position < input.bytes.len() { DEFER } else { END };
            return Some(Match { action, start: position, end: position });
        }
        #[cfg(feature = "std")]
        match self.try_blocks(tables, input.bytes, position, mode) {
            Ok(found) => return Some(found),
            Err(until) => gate = gate.min(until),
        }
        #[cfg(not(feature = "std"))]
        let _ = mode;
        self.gate = gate;
        None
    }

    /// The match at `start` of a complete input, by the exact scanner.
    #[inline]
    pub fn settle(
        &mut self,
        tables: &'static Tables,
        input: Input<'_>,
        start: usize,
        mode: u8,
    ) -> Match {
        let found = self.walk(&mut Walk::new(tables, input, start, mode), tables, input);
        // A complete input decides every match.
        found.unwrap_or(Match { action: END, start, end: start })
    }

    /// Runs the exact scanner. `None` means that it takes more input to decide.
    #[inline(never)]
    pub fn walk(
        &mut self,
        walk: &mut Walk,
        tables: &'static Tables,
        input: Input<'_>,
    ) -> Option<Match> {
        self.leave_block();
        loop {
            let mut strikes = self.strikes;
            let scope =
                &mut Scope { tables, input, strikes: &mut strikes, guard: self.guard(tables) };
            let (result, is_guarded) = (walk.run(scope), scope.guard.is_some());
            self.strikes = strikes;
            if is_guarded {
                self.gate = 0;
            }
            match result {
                Ok(found) => return Some(found),
                Err(Need::Input) => return None,
                #[cfg(feature = "alloc")]
                Err(Need::Guard) => self.memory().wake_guard(tables, input.bytes.len()),
                #[cfg(not(feature = "alloc"))]
                Err(Need::Guard) => self.space.wake_guard(),
            }
        }
    }

    #[inline]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    fn guard(&mut self, tables: &Tables) -> Option<Guard<'_>> {
        #[cfg(feature = "alloc")]
        return self.memory.as_mut()?.guard(tables);
        #[cfg(not(feature = "alloc"))]
        self.space.guard()
    }

    /// The steps taken by blocks, and by the exact scanner since the guard woke.
    pub fn steps(&self) -> u64 {
        #[cfg(feature = "alloc")]
        return self.memory.as_ref().map_or(0, |memory| memory.steps());
        #[cfg(not(feature = "alloc"))]
        self.space.steps().unwrap_or(0)
    }
}

#[cfg(feature = "alloc")]
impl<S: Room> Engine<S> {
    fn memory(&mut self) -> &mut Memory {
        self.memory.get_or_insert_default()
    }

    /// The limits on a callback, if the scanner belongs to a stream.
    #[inline(always)]
    pub fn window(&self) -> Option<&Window> {
        if self.extent == Extent::Window { self.memory.as_ref()?.window.as_ref() } else { None }
    }

    pub fn window_mut(&mut self) -> Option<&mut Window> {
        self.memory.as_mut()?.window.as_mut()
    }

    /// Makes this the engine of a stream's callback.
    #[inline]
    pub fn confine(&mut self, window: Window) {
        (self.extent, self.gate) = (Extent::Window, 0);
        self.leave_block();
        self.memory().window = Some(window);
    }

    /// The first `len` bytes have gone from memory.
    pub fn discard(&mut self, len: usize) {
        self.gate = self.gate.saturating_sub(len);
        self.leave_block();
        #[cfg(feature = "std")]
        if let Some(memory) = &mut *self.memory {
            memory.blocks.discard(len);
        }
    }
}

/// Without `std` there are no blocks, which need to detect the processor and build a table once.
#[cfg(not(feature = "std"))]
impl<S> Engine<S> {
    #[inline(always)]
    pub fn take_buffered(&mut self) -> Option<Match> {
        None
    }

    #[inline(always)]
    pub fn take_buffered_below(&mut self, _: Action) -> Option<Match> {
        None
    }

    #[inline(always)]
    pub fn fold_buffered<B>(&mut self, _: Action, start: B, _: impl FnMut(B, Match) -> B) -> B {
        start
    }
}

#[cfg(not(feature = "std"))]
pub struct Cache;

#[cfg(not(feature = "std"))]
impl Cache {
    const fn new() -> Self {
        Cache
    }
}
