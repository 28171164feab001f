//! Finds the pieces that their first byte does not tell the action of: keywords and operators.

use super::mode::{HARD, Mode, Outcome, members};
use super::runs::Runs;
use crate::automata::dfa::{DEAD, StateId};
use crate::plan::layout::masks::{KEY_TEXT, WINDOW};
use crate::plan::layout::{Action, DEFER};

/// The most texts that are tried after one first byte.
const MOST_TEXTS: usize = 4096;

/// The bit in which the two cases of an ASCII letter differ.
pub(super) const CASE_BIT: u8 = 0x20;

/// The bits to set in the eight bytes from a piece's start, to make its key. They hide what
/// follows a short piece. A longer one is ASCII, so its length goes into the bytes' top bits.
pub(super) fn fill(len: usize, fold: u8) -> u64 {
    let byte = |index: usize| match len {
        ..=KEY_TEXT if index >= len => 0xFF,
        // Folded, a lone `=` would look like a control character, which is also a piece alone.
        1 => 0,
        ..=KEY_TEXT => fold,
        _ => fold | ((len >> index) as u8 & 1) << 7,
    };
    u64::from_le_bytes(core::array::from_fn(byte))
}

/// What is known of the pieces that go on from one state.
pub(super) struct Survey {
    /// It holds of every piece that is not among the `exceptions`.
    pub usual: Outcome,
    /// Only the length and the first `KEY_TEXT` bytes of each count, and with folding not its case.
    pub exceptions: Vec<Vec<u8>>,
}

struct Search<'a> {
    mode: &'a Mode<'a>,
    runs: &'a Runs,
    bytes: Vec<u8>,
    /// The bit that is set in each byte of a key.
    fold: u8,
    /// The states of the text so far, and the text.
    path: Vec<StateId>,
    text: Vec<u8>,
    /// Each text that was tried, with its action.
    tried: Vec<(Vec<u8>, Action)>,
    /// The action of the pieces that leave those texts behind. It is `DEFER` if they differ, or if
    /// the search was cut short.
    usual: Option<Action>,
}

/// Surveys the pieces whose `first` byte has led to `state`.
pub(super) fn survey(mode: &Mode<'_>, runs: &Runs, fold: u8, first: u8, state: StateId) -> Survey {
    let (bytes, text): (Vec<u8>, Vec<u8>) = (members(runs.bytes), vec![first]);
    let mut search =
        Search { mode, runs, bytes, fold, path: Vec::new(), text, tried: Vec::new(), usual: None };
    search.visit(state);
    let action: Action = search.usual.unwrap_or(DEFER);
    let exceptions = search.tried.into_iter().filter(|tried| tried.1 != action);
    Survey {
        usual: if action == DEFER {
            HARD
        } else {
            Outcome { action, followers: runs.followers(state) }
        },
        exceptions: exceptions.map(|tried| tried.0).collect(),
    }
}

impl Search<'_> {
    /// The depth is bounded by the length of a window.
    fn visit(&mut self, state: StateId) {
        if let Some(action) = self.runs.only_action(state) {
            return self.note(action);
        } else if self.tried.len() >= MOST_TEXTS || self.path.contains(&state) {
            return self.note(DEFER);
        }
        self.tried.push((self.text.clone(), self.runs.outcome(state).action));
        if self.mode.stays(state) & self.runs.bytes != 0 || self.text.len() == WINDOW {
            return self.note(DEFER);
        }
        self.path.push(state);
        let (mut seen, mut settled): (Vec<(u8, StateId)>, Option<StateId>) = (Vec::new(), None);
        for index in 0..self.bytes.len() {
            let byte: u8 = self.bytes[index];
            let next: StateId = self.mode.step(state, byte);
            // A key does not tell these bytes apart.
            let step = (if self.text.len() < KEY_TEXT { byte | self.fold } else { 0 }, next);
            if settled != Some(next) && !seen.contains(&step) {
                settled = self.runs.only_action(next).map(|_| next).or(settled);
                seen.push(step);
                self.text.push(byte);
                self.visit(next);
                self.text.pop();
            }
        }
        self.path.pop();
    }

    fn note(&mut self, action: Action) {
        self.usual =
            Some(if self.usual.is_none_or(|usual| usual == action) { action } else { DEFER });
    }
}

/// Whether most of the steps within keywords are the same in either case.
pub(super) fn ignores_case(mode: &Mode<'_>, words: &Runs) -> bool {
    let mut balance: isize = 0;
    for &state in &words.states {
        for lower in b'a'..=b'z' {
            let (next, other) = (mode.step(state, lower), mode.step(state, lower ^ CASE_BIT));
            if next != other {
                balance -= 1;
            } else if next != DEAD && mode.step(next, lower) != next {
                balance += 1;
            }
        }
    }
    balance > 0
}
