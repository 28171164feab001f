//! The tables that the derive emits. `lexer-core`'s `plan` module lays them out.

use super::{Action, Cache, Classes, DEFER, END, Keywords, Match, NO_MATCH, SKIP};
use crate::source::{Input, is_continuation};

/// The kinds of neighbouring character that assertions tell apart.
pub(crate) const CONTEXTS: usize = 6;
/// The context at either end of the input.
pub(super) const EDGE: usize = 0;

pub(super) const DEAD: u16 = 0;
const FINAL: u16 = 1;
const TRACKED: u16 = 2;

/// Little-endian 16-bit words in a byte string, which rustc reads far faster than an array.
#[derive(Clone, Copy)]
pub struct Words(pub(crate) &'static [[u8; 2]]);

impl Words {
    #[inline(always)]
    pub const fn new(bytes: &'static [u8]) -> Self {
        Words(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0[index])
    }
}

/// One mode's automaton without its keywords, from which the block scanner builds its table.
pub struct FastTable {
    /// Empty if the automaton is too large.
    pub words: Words,
    pub keywords: Option<Keywords>,
    pub cache: Cache,
}

/// The exact automaton. Lookahead states follow the others in the same table.
pub struct Tables {
    pub classes: Classes,
    pub class_count: usize,
    /// The context of each class; empty if the grammar has no assertions.
    pub contexts: &'static [u8],
    pub starts: Words,
    pub next: Words,
    /// For each state: its action, the lookahead state that decides it, and its flags.
    pub states: Words,
    pub guard_capacity: usize,
    pub recover_prefix: bool,
    pub captures_look_ahead: bool,
    /// Whether some lookahead can take more than one character to decide.
    pub has_long_lookahead: bool,
    /// For each mode.
    pub fast: &'static [FastTable],
}

impl Tables {
    #[inline]
    pub(super) fn step(&self, state: u16, class: u16) -> u16 {
        self.next.get(usize::from(state) * self.class_count + usize::from(class))
    }

    /// For a lookahead state, the action if the input ends there.
    #[inline]
    pub(super) fn action(&self, state: u16) -> Action {
        self.states.get(3 * usize::from(state))
    }

    /// `DEAD` unless the state's accept depends on what follows.
    #[inline]
    pub(super) fn decider(&self, state: u16) -> u16 {
        self.states.get(3 * usize::from(state) + 1)
    }

    /// Whether no more input can change what the state gives.
    #[inline]
    pub(super) fn is_final(&self, state: u16) -> bool {
        self.states.get(3 * usize::from(state) + 2) & FINAL != 0
    }

    /// Whether a scan can go on from the state without bound and still be thrown away.
    #[inline]
    pub(super) fn is_tracked(&self, state: u16) -> bool {
        self.states.get(3 * usize::from(state) + 2) & TRACKED != 0
    }

    #[inline]
    pub(super) fn start(&self, mode: u8, context: usize) -> u16 {
        self.starts.get(usize::from(mode) * CONTEXTS + context)
    }

    /// The class and width of the symbol at `offset`.
    #[inline]
    pub(super) fn read(&self, input: Input<'_>, offset: usize) -> Option<(u16, usize)> {
        Some(self.classes.read(input.bytes, offset - input.origin)).filter(|&(_, width)| width > 0)
    }

    #[inline]
    pub(crate) fn context_of(&self, class: u16) -> usize {
        self.contexts.get(usize::from(class)).map_or(EDGE, |&context| context.into())
    }

    /// The context of the symbol before `index`. After a leading byte-order mark, the text has
    /// yet to start.
    #[inline]
    pub fn context_before(&self, bytes: &[u8], index: usize) -> usize {
        if self.contexts.is_empty() || index == 0 || index == Input::whole(bytes).mark_len() {
            return EDGE;
        }
        let starts = |&index: &usize| !self.classes.text || !is_continuation(bytes[index]);
        self.context_of(self.classes.read(bytes, (0..index).rfind(starts).unwrap_or(0)).0)
    }

    /// Takes the direct scanner's place where the automaton is too large to compile as code.
    #[inline]
    pub fn scan(&self, bytes: &[u8], mut position: usize, mode: u8) -> Match {
        let mut start = position;
        while position < bytes.len() {
            start = position;
            let mut state = self.start(mode, self.context_before(bytes, start));
            while let Some((class, width)) = self.read(Input::whole(bytes), position) {
                match self.step(state, class) {
                    DEAD => break,
                    next => (state, position) = (next, position + width),
                }
            }
            match self.action(state) {
                SKIP => {}
                NO_MATCH => return Match { action: DEFER, start, end: position },
                action => return Match { action, start, end: position },
            }
        }
        Match { action: END, start, end: position }
    }
}
