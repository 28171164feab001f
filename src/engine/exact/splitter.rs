//! Splits a lexeme into its captures with a tagged DFA. `lexer-core`'s `captures` module describes
//! and builds it.

use crate::Span;
use crate::source::Input;
use crate::tables::layout::{CONTEXTS, EDGE, SHUFFLE_WORDS};
use crate::tables::{Tables, Words};

pub struct Splitter {
    pub starts: Words,
    pub edges: Words,
    pub shuffles: Words,
    pub rows: usize,
    pub slots: usize,
}

impl Splitter {
    /// The offset in each slot. `offsets` holds two sets of rows, filled with the value for "unset".
    #[inline]
    pub(crate) fn split<'r>(
        &self,
        tables: &Tables,
        input: Input<'_>,
        span: Span,
        offsets: &'r mut [usize],
    ) -> &'r [usize] {
        let columns = tables.class_count + CONTEXTS;
        let (mut rows, mut spare) = offsets.split_at_mut(self.rows * self.slots);
        let mut state = self.starts.get(tables.context_at(input, span.start));
        let mut offset = span.start;
        loop {
            let symbol = tables.read(input, offset);
            let (column, width) = match symbol {
                Some((class, width)) if offset < span.end => (usize::from(class), width),
                _ => (
                    tables.class_count + symbol.map_or(EDGE, |(class, _)| tables.context_of(class)),
                    0,
                ),
            };
            let edge = 2 * (usize::from(state) * columns + column);
            state = self.edges.get(edge);
            let shuffle = self.edges.get(edge + 1);
            if shuffle != 0 {
                self.shuffle(shuffle.into(), offset, rows, spare);
                core::mem::swap(&mut rows, &mut spare);
            }
            if width == 0 {
                return &rows[..self.slots];
            }
            offset += width;
        }
    }

    #[inline]
    fn shuffle(&self, shuffle: usize, offset: usize, old: &[usize], new: &mut [usize]) {
        for (row, slots) in new.chunks_exact_mut(self.slots).enumerate() {
            let word = |index: usize| {
                self.shuffles.get((shuffle * self.rows + row) * SHUFFLE_WORDS + index)
            };
            slots.copy_from_slice(&old[usize::from(word(0)) * self.slots..][..self.slots]);
            let mut tags = (1..SHUFFLE_WORDS)
                .rev()
                .fold(0, |tags: u64, index| tags << 16 | u64::from(word(index)));
            while tags != 0 {
                slots[tags.trailing_zeros() as usize] = offset;
                tags &= tags - 1;
            }
        }
    }
}
