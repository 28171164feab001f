//! The block scanner's table: a mode's fast automaton with the restart folded in, indexed by byte,
//! so that a walk has no branch.
//!
//! `lexer-core`'s `plan::block` works it out, and writes the bytes that `Table::new` reads in the
//! same order. Nothing in them is trusted: whatever `unsafe` code relies on is checked here.

use std::boxed::Box;
use std::vec::Vec;

use crate::tables::layout::CONTEXTS;
use crate::tables::{Action, Keywords};

/// Entries from one row to the next. An entry is the offset of a row, and with this stride its low
/// byte is the row's number.
pub(super) const ROW: usize = 257;

/// A state is the number of its row, and is under 255.
pub(super) struct Table {
    /// Every entry is `ROW` times the number of a row that is there. The walk relies on it.
    next: Vec<u16>,
    pub(super) compact: Compact,
    /// The state between tokens, after each context.
    pub(super) origins: &'static [u8; CONTEXTS],
    pub(super) meaning: Meaning,
    /// The states that do not defer. This range holds the next, which holds the one after it.
    pub(super) decided: Range,
    /// The skips, and the states in which a keyword can end.
    pub(super) keywords_or_skips: Range,
    pub(super) skips: Range,
    /// For each 16 decided states, the low and the high bytes of their actions, XORed with `DEFER`.
    pub(super) action_bytes: &'static [[[u8; 16]; 2]],
    /// For each byte from 0xC0, 0xFF if it is *mixed*: if it does not tell its character's class.
    pub(super) is_mixed: &'static [u8; 64],
    /// For each class, the column that stands in for such a byte. It is empty if there is none.
    pub(super) stand_ins: &'static [u8],
    pub(super) keywords: Option<Keywords>,
}

/// The edges, with each distinct row and column once.
#[derive(Clone, Copy)]
pub(super) struct Compact {
    /// For each state, and for each column.
    pub row_of: &'static [u8],
    pub class_of: &'static [u8; 256],
    pub classes: usize,
    pub targets: &'static [u8],
}

/// The state `first`, and `more` states after it.
#[derive(Clone, Copy)]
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
    /// The table and the bytes after it, which only some kernels read.
    #[cold]
    pub(super) fn new(
        bytes: &'static [u8],
        keywords: Option<Keywords>,
    ) -> Option<(Box<Table>, Reader)> {
        let mut bytes = Reader(bytes);
        let &[states, rows, last_class, first_began] = bytes.array()?;
        let (states, classes) = (usize::from(states), usize::from(last_class) + 1);
        let (decided, keywords_or_skips, skips) = (bytes.range()?, bytes.range()?, bytes.range()?);
        let (origins, class_of, row_of) = (bytes.array()?, bytes.array()?, bytes.slice(states)?);
        let targets = bytes.slice(usize::from(rows) * classes)?;
        let actions = bytes.slice(2 * states)?.as_chunks().0;
        let action_bytes = bytes.slice(32 * (usize::from(decided.more) / 16 + 1))?;
        let (is_mixed, stand_in_count) = (bytes.array()?, u16::from_le_bytes(*bytes.array()?));
        let stand_ins = bytes.slice(stand_in_count.into())?;
        let mut table = Box::new(Table {
            next: std::vec![0; states * ROW],
            compact: Compact { row_of, class_of, classes, targets },
            origins,
            meaning: Meaning { first_began, actions: [0; 256] },
            decided,
            keywords_or_skips,
            skips,
            action_bytes: action_bytes.as_chunks().0.as_chunks().0,
            is_mixed,
            stand_ins,
            keywords,
        });
        for (state, row) in table.next.as_chunks_mut::<ROW>().0.iter_mut().enumerate() {
            *table.meaning.actions.get_mut(state)? = u16::from_le_bytes(*actions.get(state)?);
            let targets = table.compact.row(state as u8)?;
            for (entry, &class) in row.iter_mut().zip(class_of) {
                let target = usize::from(*targets.get(usize::from(class))?);
                *entry = (target < states).then_some((target * ROW) as u16)?;
            }
        }
        Some((table, bytes))
    }

    pub(super) fn next(&self) -> &[u16] {
        &self.next
    }
}

impl Compact {
    /// A state's target for each class.
    pub fn row(&self, state: u8) -> Option<&'static [u8]> {
        let start = usize::from(*self.row_of.get(usize::from(state))?) * self.classes;
        self.targets.get(start..)?.get(..self.classes)
    }
}

/// The bytes that are still to be read.
pub(super) struct Reader(&'static [u8]);

impl Reader {
    #[inline]
    pub fn slice(&mut self, len: usize) -> Option<&'static [u8]> {
        let (first, rest) = self.0.split_at_checked(len)?;
        self.0 = rest;
        Some(first)
    }

    pub fn array<const N: usize>(&mut self) -> Option<&'static [u8; N]> {
        self.slice(N)?.first_chunk()
    }

    pub fn byte(&mut self) -> Option<u8> {
        self.array().map(|&[byte]| byte)
    }

    fn range(&mut self) -> Option<Range> {
        self.array().map(|&[first, more]| Range { first, more })
    }
}
