//! The whole automaton as a table, which the exact scanner walks.

use super::classes::Classes;
use super::layout::{Action, CONTEXTS, EDGE, FINAL, NARROW_STATES};
use super::words::Words;
use crate::source::{Input, is_continuation};

/// What an error covers where no rule matches.
#[derive(Clone, Copy, PartialEq)]
pub enum Recovery {
    Character,
    /// All that was read before no rule could go on.
    Prefix,
    /// All the neighbouring characters that match nothing.
    Run,
}

/// The exact automaton. Lookahead states follow the others in the same table.
pub struct Tables {
    pub classes: Classes,
    pub class_count: usize,
    /// The context of each class; empty if the grammar has no assertions.
    pub contexts: &'static [u8],
    pub starts: Words,
    /// The first state at a leading byte-order mark, under each start condition. It is empty if no
    /// rule names the mark.
    pub mark_starts: Words,
    /// A row of targets for each state: bytes up to `NARROW_STATES`, and otherwise words.
    pub next: &'static [u8],
    /// For each state: its action, the lookahead state that decides it, and its role.
    pub states: Words,
    pub first_lookahead: u16,
    /// The bytes in a row of the guard, and how many of them hold bits for the scan's states.
    pub guard_row: usize,
    pub guard_bit_bytes: usize,
    pub recovery: Recovery,
    /// Whether a leading byte-order mark is one, and not a character like any other.
    pub heeds_mark: bool,
    pub captures_look_ahead: bool,
    /// Whether some lookahead can take more than one character to decide.
    pub has_long_lookahead: bool,
}

impl Tables {
    #[inline]
    pub(crate) fn step(&self, state: u16, class: u16) -> u16 {
        let index = usize::from(state) * self.class_count + usize::from(class);
        let is_wide = self.states.0.len() > 3 * NARROW_STATES;
        // One load serves both widths. A narrow table ends with a spare byte for that.
        let bytes = self.next.get(index << usize::from(is_wide)..).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |&bytes| u16::from_le_bytes(bytes)) & if is_wide { 0xFFFF } else { 0xFF }
    }

    pub(crate) fn state_count(&self) -> u16 {
        (self.states.0.len() / 3) as u16
    }

    /// For a lookahead state, the action if the input ends there.
    pub(crate) fn action(&self, state: u16) -> Action {
        self.states.get(3 * usize::from(state))
    }

    /// `DEAD` unless the state's accept depends on what follows.
    pub(crate) fn decider(&self, state: u16) -> u16 {
        self.states.get(3 * usize::from(state) + 1)
    }

    /// Whether no more input can change what the state gives.
    pub(crate) fn is_final(&self, state: u16) -> bool {
        self.states.get(3 * usize::from(state) + 2) == FINAL
    }

    /// The guard's number for a state in which a scan can loop and still be thrown away.
    #[inline]
    pub(crate) fn slot(&self, state: u16) -> Option<usize> {
        match self.states.get(3 * usize::from(state) + 2) {
            0 | FINAL => None,
            role => Some(usize::from(role) - 1),
        }
    }

    /// The first state under a start condition, after a symbol of the given context.
    pub(crate) fn start(&self, condition: u16, context: usize) -> u16 {
        self.starts.get(usize::from(condition) * CONTEXTS + context)
    }

    /// The class and width of the symbol at `offset`.
    #[inline]
    pub(crate) fn read(&self, input: Input<'_>, offset: usize) -> Option<(u16, usize)> {
        let index = offset - input.origin;
        Some(match *input.bytes.get(index)? {
            byte @ ..0x80 => (self.classes.trie.get(byte.into()), 1),
            _ => self.read_high(input.bytes, index),
        })
    }

    /// One copy of the decoder serves all of the exact scanner.
    #[inline(never)]
    fn read_high(&self, bytes: &[u8], index: usize) -> (u16, usize) {
        self.classes.read(bytes, index)
    }

    pub(crate) fn context_of(&self, class: u16) -> usize {
        self.contexts.get(usize::from(class)).map_or(EDGE, |&context| context.into())
    }

    /// The context of the symbol before `offset`. After a leading byte-order mark, the text has
    /// yet to start.
    #[inline]
    pub(crate) fn context_at(&self, input: Input<'_>, offset: usize) -> usize {
        if self.contexts.is_empty() || offset == input.origin || offset == input.mark_len() {
            return EDGE;
        }
        let mut index = offset - input.origin - 1;
        while self.classes.text
            && index > 0
            && input.bytes.get(index).is_some_and(|&b| is_continuation(b))
        {
            index -= 1;
        }
        self.read(input, input.origin + index).map_or(EDGE, |(class, _)| self.context_of(class))
    }

    /// As `context_at`, in a whole input.
    #[inline]
    pub fn context_before(&self, bytes: &[u8], index: usize) -> usize {
        self.context_at(Input { heeds_mark: self.heeds_mark, ..Input::whole(bytes) }, index)
    }
}
