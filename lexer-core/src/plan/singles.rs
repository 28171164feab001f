//! Tokens of one byte, which are about half of all. Tables find them with one branch, whatever
//! their kind, where the automaton would take a jump that is hard to predict.

use super::exits::Exit;
use super::fast::{Edge, Fast, FastState};
use super::layout::{Action, NO_MATCH, SKIP};
use crate::support::interner::Interner;

/// The bit that every byte has as a follower, and so rules a first byte out.
const NEVER: u16 = 1 << 15;

pub struct Singles {
    /// The action of each byte that can be a token, and `NO_MATCH` for the others.
    pub actions: [Action; 256],
    /// If the next byte is looked at too: for each first byte, the bit of the set of bytes that
    /// would make its token longer, and for each following byte, the bits of the sets that hold it.
    pub firsts_and_followers: Option<[[u16; 256]; 2]>,
}

impl Singles {
    pub fn new(fast: &Fast, passes_blanks: bool) -> Self {
        let mut actions: [Action; 256] = [NO_MATCH; 256];
        let (mut firsts, mut followers): ([u16; 256], [u16; 256]) = ([NEVER; 256], [NEVER; 256]);
        let mut sets: Interner<[bool; 256]> = Interner::default();
        // Looking at the next byte too pays only where white space is a token, mostly of one byte.
        let has_blanks: bool = match fast.first_edge(fast.byte_classes[usize::from(b' ')]) {
            Some(Edge::Go(blank)) => {
                !passes_blanks && fast.states[blank].accepts.is_some_and(|action| action != SKIP)
            }
            _ => false,
        };
        for (byte, &class) in fast.byte_classes.iter().enumerate() {
            let Some(Edge::Go(target)) = fast.first_edge(class) else { continue };
            let state: &FastState = &fast.states[target];
            let Exit::Accept { action, back: 0, keyword: false } = state.at_end else { continue };
            if is_final(fast, target, passes_blanks) {
                (actions[byte], firsts[byte]) = (action, 0);
            } else if has_blanks
                && action != SKIP
                && !(byte as u8).is_ascii_alphanumeric()
                && byte < 0x80
            {
                // Names and numbers are left out, since a branch on their length would often miss.
                let set: [bool; 256] = goes_on(fast, state);
                // Sets that share a bit only send more tokens to the automaton.
                let bit: u16 = 1 << (sets.intern(&set) % 15);
                (actions[byte], firsts[byte]) = (action, bit);
                (0..256).filter(|&next| set[next]).for_each(|next| followers[next] |= bit);
            }
        }
        Singles { actions, firsts_and_followers: (sets.len() > 0).then_some([firsts, followers]) }
    }
}

/// The bytes after which a state does anything but end its token.
fn goes_on(fast: &Fast, state: &FastState) -> [bool; 256] {
    let differs = |&class: &usize| state.edges[class] != Edge::Stop(state.at_end);
    let on_wide: bool = fast.wide_classes.iter().any(differs);
    std::array::from_fn(|byte| fast.byte_classes.get(byte).map_or(on_wide, differs))
}

/// Whether a first byte that leads to the state is a token whatever follows. A skip is left to the
/// automaton, which goes straight on after white space, even if a callback skips that.
pub(super) fn is_final(fast: &Fast, state: usize, passes_blanks: bool) -> bool {
    fast.states[state].only_action().is_some_and(|action| action != SKIP)
        && !(passes_blanks && fast.blank().is_some_and(|blank| blank.0 == state))
}
