//! The block scanner's table: a mode's fast automaton with the restart folded in, indexed by byte,
//! so that a walk has no branch.
//!
//! It is built at run time, which keeps it out of compile times and binaries.

mod build;
mod sieve;

use std::boxed::Box;
use std::sync::OnceLock;
use std::vec::Vec;

pub(super) use sieve::Sieve;

use super::kernels::NativeTables;
use crate::engine::{Action, CONTEXTS, Tables};

/// Entries from one row to the next. An entry is the offset of a row, and with this stride its low
/// byte is the row's number.
pub(super) const ROW: usize = 257;

/// Set in an action where the keyword table may overrule it.
pub(super) const KEYWORD: Action = 0x8000;

/// Building a table costs about what it saves on this many bytes for each cell of the automaton.
const BYTES_PER_CELL: usize = 24;

/// Where a mode keeps its table once that is built.
pub(crate) type LazyTable = OnceLock<Option<Box<Table>>>;

/// A state is the number of its row. The rows are ordered by what a token that ends in them is, so
/// that a kernel can tell that with one comparison:
///
/// ```text
/// deferred, plain, maybe a keyword, skip | skip, maybe a keyword, plain, deferred
///                                        ^ from here, a token began at the last byte
/// ```
#[allow(dead_code, reason = "only the vector kernels read some fields")]
pub(crate) struct Table {
    /// Every entry is `ROW` times the number of a row that is there. The walk relies on it.
    next: Vec<u16>,
    /// The state between tokens, after each context.
    pub(super) origins: [u8; CONTEXTS],
    pub(super) meaning: Meaning,
    pub(super) skips: Range,
    /// The skips, and the states in which a keyword can end.
    pub(super) hosts: Range,
    /// The states that do not defer.
    pub(super) settled: Range,
    /// For each 16 settled states, the low and the high bytes of their actions, XORed with `DEFER`.
    pub(super) action_bytes: [[[u8; 16]; 2]; 16],
    /// A bit for each byte from 0xC0 that does not tell the class of its character.
    pub(super) mixed_leads: u64,
    /// The same for a shuffle: 0xFF for each such byte.
    pub(super) is_mixed: [[u8; 16]; 4],
    /// For each class, the column that stands in for such a byte.
    pub(super) columns: Vec<u8>,
    /// Whether input can reach each column, other than by a later byte of a character.
    pub(super) reads_class: [bool; 256],
    /// `None` if the mode has no keywords.
    pub(super) sieve: Option<Sieve>,
    pub(super) native: NativeTables,
}

/// The state `first`, and `more` states after it.
#[derive(Clone, Copy, Default)]
#[allow(dead_code, reason = "only the vector kernels read it")]
pub(super) struct Range {
    pub first: u8,
    pub more: u8,
}

/// What the stored states mean.
pub(super) struct Meaning {
    /// States from this up mean that a token began.
    pub first_began: u8,
    /// The action of a token that ends in each state.
    pub actions: [Action; 256],
}

impl Table {
    /// The bytes of input over which blocks save the time to build the table; zero once it is built.
    pub fn bytes_to_repay(tables: &Tables, mode: u8) -> usize {
        let fast = &tables.fast[usize::from(mode)];
        if fast.cache.table.get().is_some() { 0 } else { BYTES_PER_CELL * fast.words.0.len() }
    }

    /// A mode's table, which the first call builds. `None` if the mode has too many states.
    pub fn of(tables: &'static Tables, mode: u8) -> Option<&'static Table> {
        let fast = &tables.fast[usize::from(mode)];
        fast.cache.table.get_or_init(|| build::build(tables, fast)).as_deref()
    }

    #[inline(always)]
    pub(super) fn next(&self) -> &[u16] {
        &self.next
    }

    #[allow(dead_code, reason = "only some kernels make tables of their own")]
    pub(super) fn rows(&self) -> u8 {
        (self.next.len() / ROW) as u8
    }

    /// A state's entry for each column.
    pub(super) fn row(&self, state: u8) -> &[u16; 256] {
        self.next[usize::from(state) * ROW..].first_chunk().expect("a state has a row")
    }
}
