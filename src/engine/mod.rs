//! Finds matches, knowing nothing of token types. It chooses among three scanners that behave
//! alike: the direct one (generated code), the block one, and the exact one that both defer to.

#[cfg(feature = "std")]
pub(crate) mod block;
mod classes;
mod exact;
mod guard;
mod keywords;
mod runs;
mod splitter;
mod tables;
mod vector;

pub use classes::Classes;
#[cfg(feature = "std")]
pub(crate) use exact::Walk;
#[cfg(feature = "std")]
pub(crate) use guard::Guard;
pub use guard::{Space, Store};
pub use keywords::Keywords;
pub use runs::{ByteSet, skip_scalar, skip_vector};
pub use splitter::Splitter;
#[cfg(feature = "std")]
pub(crate) use tables::CONTEXTS;
pub use tables::{FastTable, Tables, Words};

use crate::Span;
#[cfg(feature = "std")]
use crate::engine::block::Blocks;
#[cfg(feature = "std")]
pub use crate::engine::block::Cache;
use crate::source::Input;

/// What to do with a match. A lexer numbers its own actions from zero; `lexer-core` uses the same
/// codes for the following.
pub type Action = u16;

/// An item is waiting in the scanner.
pub(crate) const QUEUED: Action = 0x7FFB;
pub(crate) const SKIP: Action = 0x7FFC;
/// Only the exact scanner can tell. The match ends where reading stopped.
pub const DEFER: Action = 0x7FFD;
/// The input is used up. The match is the last skip, or empty.
pub const END: Action = 0x7FFE;
pub const NO_MATCH: Action = 0x7FFF;

#[derive(Clone, Copy)]
pub struct Match {
    pub action: Action,
    pub start: usize,
    pub end: usize,
}

/// A seek back by more bytes than this starts the guard afresh.
const FAR: usize = 4096;

pub(crate) struct Engine<S> {
    /// Before this offset the direct scanner runs with no further checks. It is zero whenever
    /// anything else needs attention, so that ordinary tokens pay for one comparison.
    direct_until: usize,
    pub blocks: Blocks,
    guard: guard::Guard<S>,
}

/// The state of the fast paths, set aside by [`Engine::pause`].
pub(crate) struct Paused {
    direct_until: usize,
    buffered: usize,
}

/// A cloned scanner has no block to go back to.
impl Clone for Paused {
    fn clone(&self) -> Self {
        Paused { direct_until: 0, buffered: 0 }
    }
}

impl<S: Store + Default + Clone + 'static> Engine<S> {
    #[inline]
    pub fn at(position: usize) -> Self {
        let blocks = Blocks::at(position);
        Engine { direct_until: blocks.resume_at, blocks, guard: guard::Guard::default() }
    }

    pub fn fork(&self, position: usize) -> Self {
        Engine { direct_until: 0, blocks: self.blocks.fork(position), guard: self.guard.clone() }
    }

    #[inline(always)]
    pub fn is_direct(&self, position: usize) -> bool {
        position < self.direct_until
    }

    /// Stops using buffered tokens until the scanner is seen to stand at one.
    #[inline(always)]
    pub fn leave_block(&mut self) {
        self.blocks.ready.close();
    }

    /// Shuts both fast paths, so that the next token goes through `attend`.
    #[inline]
    pub fn pause(&mut self) -> Paused {
        Paused {
            direct_until: core::mem::take(&mut self.direct_until),
            buffered: self.blocks.ready.close(),
        }
    }

    #[inline]
    pub fn resume(&mut self, paused: Paused) {
        self.direct_until = paused.direct_until;
        self.blocks.ready.open(paused.buffered);
    }

    pub fn seek(&mut self, from: usize, to: usize) {
        self.pause();
        if to < from {
            self.blocks.rewind(to);
        }
        // The guard would keep all of that stretch on the slow scanner.
        if from.saturating_sub(to) > FAR {
            self.guard.clear();
        }
    }

    /// The next match, unless the direct scanner is to find it.
    #[inline]
    pub fn attend(
        &mut self,
        tables: &'static Tables,
        bytes: &[u8],
        position: usize,
        mode: u8,
    ) -> Option<Match> {
        if self.guard.is_active() {
            let action = if position < bytes.len() { DEFER } else { END };
            return Some(Match { action, start: position, end: position });
        }
        let found = self.blocks.attend(tables, bytes, position, mode);
        self.direct_until = self.blocks.resume_at;
        found
    }

    /// Settles a deferred match.
    #[inline]
    pub fn scan_exactly(&mut self, tables: &Tables, bytes: &[u8], read: Span, mode: u8) -> Match {
        self.guard.steps += read.len() as u64;
        let found = exact::scan(tables, Input::whole(bytes), read.start, mode, &mut self.guard);
        self.leave_block();
        if self.guard.is_active() {
            self.direct_until = 0;
        }
        found
    }

    pub fn steps(&self) -> u64 {
        self.guard.steps + self.blocks.steps()
    }
}

#[cfg(not(feature = "std"))]
mod no_blocks;
#[cfg(not(feature = "std"))]
use no_blocks::Blocks;
#[cfg(not(feature = "std"))]
pub use no_blocks::Cache;
