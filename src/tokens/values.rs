//! The tokens of a list that cannot be made again from their kind and text.

use alloc::vec::Vec;

/// A value for some of the indices of a list, each found in constant time.
#[derive(Clone)]
pub(super) struct Values<V> {
    pub values: Vec<V>,
    /// For each 64 indices, a bit for each that has a value, and how many values come before them.
    groups: Vec<(u64, usize)>,
}

impl<V> Values<V> {
    pub const fn new() -> Self {
        Values { values: Vec::new(), groups: Vec::new() }
    }

    /// Indices must come in order.
    #[inline]
    pub fn push(&mut self, index: usize, value: V) {
        if self.groups.len() <= index / 64 {
            self.groups.resize(index / 32 + 16, (0, 0));
            self.values.reserve(64);
        }
        self.groups[index / 64].0 |= 1 << (index % 64);
        self.values.push(value);
    }

    /// Must be called after the last `push`, with the length of the list.
    pub fn finish(&mut self, len: usize) {
        self.groups.truncate(len.div_ceil(64));
        self.groups.shrink_to_fit();
        let mut count: usize = 0;
        for (bits, before) in &mut self.groups {
            (*before, count) = (count, count + bits.count_ones() as usize);
        }
    }

    pub fn get(&self, index: usize) -> Option<&V> {
        self.values.get(self.place(index)?)
    }

    pub fn get_mut(&mut self, index: usize) -> Option<&mut V> {
        self.place(index).and_then(|place| self.values.get_mut(place))
    }

    fn place(&self, index: usize) -> Option<usize> {
        let (&(bits, before), bit) = (self.groups.get(index / 64)?, 1_u64 << (index % 64));
        (bits & bit != 0).then(|| before + (bits & (bit - 1)).count_ones() as usize)
    }
}
