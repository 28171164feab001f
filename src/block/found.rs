//! The tokens of a segment, as a list takes them.

use super::segment::{CAPACITY, Columns};
use crate::engine::Match;
use crate::simd::Bytes16;
use crate::tables::Action;

/// The tokens that are copied to a list at a time.
pub(crate) const GROUP: usize = 64;

pub(crate) struct Found<'a> {
    pub(super) columns: &'a Columns,
    pub count: usize,
    /// Where the block starts, which the columns count from.
    pub(super) base: usize,
    /// Where the token before the first ended.
    pub(super) previous_end: usize,
}

impl Found<'_> {
    #[inline]
    pub fn get(&self, index: usize) -> Match {
        let (Columns { actions, starts, ends, .. }, index) = (self.columns, index % CAPACITY);
        let offset = |column: u16| self.base + usize::from(column);
        Match { action: actions[index], start: offset(starts[index]), end: offset(ends[index]) }
    }

    /// Whether the token at `index` is the next for a scanner at `position`.
    #[inline]
    pub fn goes_on_from(&self, index: usize, position: usize) -> bool {
        let before: usize = if index == 0 { self.previous_end } else { self.get(index - 1).end };
        position == before || position == self.get(index).start
    }

    /// The actions and spans of `GROUP` tokens. Those from `count` on mean nothing.
    #[inline]
    pub fn group(&self, index: usize) -> (&[Action], impl Iterator<Item = [u32; 2]>) {
        let (Columns { actions, starts, ends, .. }, index) = (self.columns, index % CAPACITY);
        let base: u32 = self.base as u32;
        let span =
            move |(&start, &end): (&u16, &u16)| [start, end].map(|at| base.wrapping_add(at.into()));
        (
            &actions[index..][..GROUP],
            starts[index..][..GROUP].iter().zip(&ends[index..][..GROUP]).map(span),
        )
    }

    /// A bit for each of `count` tokens whose action is `least` or more.
    #[inline]
    pub fn at_least(&self, index: usize, count: usize, least: Action) -> u64 {
        let actions: &[Action] = &self.columns.actions[index % CAPACITY..][..GROUP];
        let mut bits: u64 = 0;
        for (part, actions) in actions.as_chunks::<16>().0.iter().enumerate() {
            let flags: [u8; 16] =
                actions.map(|action| if action as i16 >= least as i16 { 0xFF } else { 0 });
            bits |= Bytes16::load(&flags).mask().bits() << (16 * part);
        }
        bits & u64::MAX >> (GROUP - count)
    }
}
