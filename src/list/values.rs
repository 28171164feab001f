//! The tokens of a list that cannot be made again from their kind and text.

use alloc::vec::Vec;

use crate::Span;

/// A value for some of the indices of a list, each found in constant time.
#[derive(Clone)]
pub(crate) struct Values<V> {
    pub values: Vec<V>,
    /// For each 64 indices, a *mark* for each that has a value, and how many values come before them.
    groups: Vec<(u64, usize)>,
    /// About how many indices the list will have.
    expected_len: usize,
}

impl<V> Values<V> {
    pub const fn expecting(len: usize) -> Self {
        Values { values: Vec::new(), groups: Vec::new(), expected_len: len }
    }

    /// Indices must come in order.
    #[inline(always)]
    pub fn push(&mut self, index: usize, value: V) {
        if self.groups.len() <= index / 64 || self.values.len() == self.values.capacity() {
            self.grow(index);
        }
        self.groups[index / 64].0 |= 1 << (index % 64);
        self.values.push(value);
    }

    /// It expects the rest of the list to be like what has been seen, up to 16 times as long.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, index: usize) {
        let times: usize = (self.expected_len / (index + 1)).clamp(2, 16);
        self.groups.resize(self.groups.len().max(index / 64 * times + 32), (0, 0));
        if self.values.len() == self.values.capacity() {
            self.values.reserve_exact(self.values.len() * (times - 1) + 32);
        }
    }

    /// Must be called after the last `push`, with the length of the list.
    #[inline]
    pub fn finish(&mut self, len: usize) {
        if self.groups.is_empty() {
            return;
        }
        self.groups.truncate(len.div_ceil(64));
        self.groups.shrink_to_fit();
        self.values.shrink_to_fit();
        self.count_from(0);
    }

    /// Gives the indices `old`, of a list of `len`, the marks of the first `count` of `new`. The
    /// caller must then put the values of `new` in place of those that this returns.
    pub fn splice_marks(&mut self, len: usize, old: Span, new: &Self, count: usize) -> Span {
        let replaced: Span = self.count_before(old.start)..self.count_before(old.end);
        if self.groups.is_empty() && new.groups.is_empty() {
            return replaced;
        }
        let (first, after): (usize, usize) = (old.start / 64, old.start + count);
        let group = |index: usize| {
            // The bits of the group from one index up to another, out of marks that have `from` there.
            let part = |marks: &Self, from: usize, start: usize, end: usize| {
                let (low, high) = (start.max(64 * index), end.min(64 * index + 64));
                let bits = || marks.bits_from(from + low - start) & u64::MAX >> (64 - (high - low));
                if low < high { bits() << (low % 64) } else { 0 }
            };
            (
                part(self, 0, 0, old.start)
                    | part(new, 0, old.start, after)
                    | part(self, old.end, after, usize::MAX),
                0,
            )
        };
        let groups: Vec<(u64, usize)> =
            (first..(len - old.len() + count).div_ceil(64)).map(group).collect();
        let kept: usize = first.min(self.groups.len());
        self.groups.resize(first, (0, 0));
        self.groups.reserve_exact(groups.len());
        self.groups.extend(groups);
        self.groups.shrink_to_fit();
        self.count_from(kept.saturating_sub(1));
        replaced
    }

    /// Sets the counts of the groups after the one at `first`.
    fn count_from(&mut self, first: usize) {
        let mut count: usize = self.groups.get(first).map_or(0, |group| group.1);
        for (bits, before) in &mut self.groups[first..] {
            (*before, count) = (count, count + bits.count_ones() as usize);
        }
    }

    fn bits_from(&self, index: usize) -> u64 {
        let bits = |group: usize| u128::from(self.groups.get(group).map_or(0, |group| group.0));
        ((bits(index / 64 + 1) << 64 | bits(index / 64)) >> (index % 64)) as u64
    }

    #[inline]
    fn count_before(&self, index: usize) -> usize {
        let count = |&(bits, before): &(u64, usize)| {
            before + (bits & ((1 << (index % 64)) - 1)).count_ones() as usize
        };
        self.groups.get(index / 64).map_or(self.values.len(), count)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&V> {
        self.values.get(self.place(index)?)
    }

    pub fn get_mut(&mut self, index: usize) -> Option<&mut V> {
        self.place(index).and_then(|place| self.values.get_mut(place))
    }

    #[inline]
    fn place(&self, index: usize) -> Option<usize> {
        (self.groups.get(index / 64)?.0 >> (index % 64) & 1 == 1).then(|| self.count_before(index))
    }
}
