//! The tokens of one segment, as arrays of offsets from the start of the block.

use super::area::{CHUNK, SEGMENT, States};
use super::table::{KEYWORD, Meaning, Table};
use crate::engine::{Action, Keywords, SKIP};

/// A power of two, so that masking an index checks it.
pub(crate) const CAPACITY: usize = 2048;

// A kernel may write a whole chunk past the last entry.
const _: () = assert!(SEGMENT + 2 * CHUNK < CAPACITY);

#[repr(C, align(64))]
pub(crate) struct Tokens {
    pub starts: Column<u16>,
    pub ends: Column<u16>,
    pub actions: Column<Action>,
    /// The indices of the tokens that may be keywords.
    pub candidates: Column<u16>,
    /// Where the token open at the segment's start began, then each place in the segment where one did.
    pub boundaries: Column<u16>,
    /// The state in which each token or skip ended.
    pub finals: Column<u8>,
    /// The byte at each boundary, and the last byte of each token or skip.
    pub first_bytes: Column<u8>,
    pub last_bytes: Column<u8>,
}

/// The padding keeps the arrays in different cache sets.
pub(super) type Column<T> = [T; CAPACITY + 160];

/// Part of a walked block, as a kernel takes it.
#[derive(Clone, Copy)]
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), expect(dead_code))]
pub(super) struct Segment<'a> {
    pub table: &'a Table,
    pub meaning: &'a Meaning,
    /// The input, from the byte before the segment.
    pub text: &'a [u8],
    pub states: &'a States,
    pub len: usize,
    /// From the start of the block.
    pub offset: u16,
}

impl Segment<'_> {
    /// The action of the token or skip that ends at a boundary.
    #[inline(always)]
    pub fn action_ending_at(&self, boundary: u16) -> Action {
        self.meaning.actions
            [usize::from(self.states[usize::from(boundary - self.offset) + CHUNK - 1])]
    }
}

#[derive(Default)]
pub(super) struct Counts {
    pub boundaries: usize,
    pub tokens: usize,
    pub candidates: usize,
}

impl Tokens {
    /// Turns boundaries into tokens and drops the skips, with no branch on either.
    pub(super) fn gather(&mut self, segment: Segment<'_>, boundaries: usize) -> Counts {
        let (mut tokens, mut candidates) = (0, 0);
        let mut start = self.boundaries[0];
        for &end in &self.boundaries[1..=boundaries] {
            let action = segment.action_ending_at(end);
            let index = tokens % CAPACITY;
            (self.starts[index], self.ends[index], self.actions[index]) =
                (start, end, action & !KEYWORD);
            self.candidates[candidates % CAPACITY] = index as u16;
            tokens += usize::from(action != SKIP);
            candidates += usize::from(action >= KEYWORD);
            start = end;
        }
        Counts { boundaries, tokens, candidates }
    }

    /// Whether the kinds of the first `count` tokens nearly always follow from the three before.
    /// The direct scanner's branches are then predicted, as on most data files.
    pub fn are_regular(&self, count: usize) -> bool {
        let (mut followers, mut history) = ([SKIP; 256], [0; 3]);
        let (mut guesses, mut misses) = (0, 0);
        for &action in &self.actions[..count] {
            let context = history
                .iter()
                .fold(0, |hash: u8, &past: &Action| hash.wrapping_mul(11) ^ past as u8);
            let guess = core::mem::replace(&mut followers[usize::from(context)], action);
            guesses += usize::from(guess != SKIP);
            misses += usize::from(guess != SKIP && guess != action);
            history = [history[1], history[2], action];
        }
        2 * guesses > count && 4 * misses < guesses
    }

    /// `bytes` starts where the block does.
    pub fn find_keywords(&mut self, keywords: Keywords, bytes: &[u8], candidates: usize) {
        for &index in &self.candidates[..candidates] {
            let index = usize::from(index) % CAPACITY;
            let (start, end) = (self.starts[index].into(), self.ends[index].into());
            self.actions[index] = keywords.find(bytes, start, end, self.actions[index]);
        }
    }
}
