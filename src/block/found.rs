//! The tokens of a segment, as a list takes them.

use super::segment::Column;
use crate::engine::Match;
use crate::simd::Bytes16;
use crate::tables::Action;

/// The tokens whose actions are tested at a time.
pub(crate) const GROUP: usize = 64;

pub(crate) struct Found<'a, K> {
    /// One for each token. The other arrays may be longer.
    pub spans: &'a [[u32; 2]],
    pub actions: &'a Column<Action>,
    /// `None` if the kernel could not look them up. A token whose action has no kind gets any.
    pub kinds: Option<&'a [K]>,
    /// Where the token before the first ended.
    pub(super) previous_end: usize,
}

impl<K> Found<'_, K> {
    pub fn get(&self, index: usize) -> Match {
        let [start, end] = self.spans[index];
        Match { action: self.actions[index], start: start as usize, end: end as usize }
    }

    /// Whether the token at `index` is the next for a scanner at `position`.
    pub fn goes_on_from(&self, index: usize, position: usize) -> bool {
        let before: usize = if index == 0 { self.previous_end } else { self.get(index - 1).end };
        position == before || position == self.get(index).start
    }

    /// A bit for each of up to `GROUP` tokens from `index` whose action is `least` or more.
    #[inline]
    pub fn at_least(&self, index: usize, least: Action) -> u64 {
        let mut bits: u64 = 0;
        for (part, actions) in self.actions[index..][..GROUP].as_chunks::<16>().0.iter().enumerate()
        {
            let flags: [u8; 16] =
                actions.map(|action| if action as i16 >= least as i16 { 0xFF } else { 0 });
            bits |= Bytes16::load(&flags).mask().bits() << (16 * part);
        }
        bits & u64::MAX >> GROUP.saturating_sub(self.spans.len() - index)
    }
}
