//! The white space before a token, which the direct scanner passes if the grammar skips it.
//!
//! Other skips go back to the caller: with a loop around the whole scanner, every call would pay to
//! set that loop up.

use super::state::State;
use crate::plan::exits::Exit;
use crate::plan::fast::{Edge, Fast};
use crate::plan::layout::Action;

/// Whether the match that a space starts is a skip. Only the derive can tell, from its action.
#[derive(Clone, Copy, PartialEq)]
pub enum Skipping {
    No,
    Yes,
    /// The generated code tests it.
    Maybe,
}

pub struct Blanks {
    /// The bytes that start a run.
    pub enters: [bool; 256],
    /// The bytes that go on with it, if any do.
    pub stays: Option<[bool; 256]>,
    /// The classes of wide characters that go on with it. Such a run is left to the automaton.
    pub wide: Vec<usize>,
    pub(super) state: usize,
}

impl Fast {
    /// The state that a space leads to from every start, and its action, if it only loops or ends.
    pub fn blank(&self) -> Option<(usize, Action)> {
        let stay @ Edge::Go(state) = self.first_edge(self.byte_classes[usize::from(b' ')])? else {
            return None;
        };
        let exit @ Exit::Accept { action, back: 0, keyword: false } = self.states[state].at_end
        else {
            return None;
        };
        let is_plain = |&edge: &Edge| edge == stay || edge == Edge::Stop(exit);
        self.states[state].edges.iter().all(is_plain).then_some((state, action))
    }
}

impl Blanks {
    pub(super) fn new(fast: &Fast, states: &[State]) -> Option<Self> {
        let (state, _) = fast.blank()?;
        let enters = |&class: &usize| fast.first_edge(class) == Some(Edge::Go(state));
        let stays_on = |class: &usize| fast.states[state].edges[*class] == Edge::Go(state);
        let enters: [bool; 256] =
            std::array::from_fn(|byte| fast.byte_classes.get(byte).is_some_and(enters));
        // A rule for one blank would skip all of a run, a byte at a time.
        let is_single: bool = fast.states[state].only_action().is_some();
        Some(Blanks {
            enters,
            stays: if is_single { Some(enters) } else { states[state].stays },
            wide: fast.wide_classes.iter().copied().filter(stays_on).collect(),
            state,
        })
    }

    /// Whether no byte that starts a run can come right after one.
    pub(super) fn leaves_none(&self) -> bool {
        let stays = |byte: usize| self.stays.is_some_and(|stays| stays[byte]);
        self.wide.is_empty() && (0..256).all(|byte| stays(byte) || !self.enters[byte])
    }
}
