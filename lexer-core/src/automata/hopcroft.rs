//! Hopcroft's minimisation. It starts from one block per label, so tokens stay distinct.

use crate::automata::dfa::{Dfa, StateId};
use crate::support::order;

/// The minimal DFA, and the state of it that each old state became. States keep the order of
/// their first members, so the dead state stays first.
pub(crate) fn minimise(dfa: &Dfa) -> (Dfa, Vec<StateId>) {
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::by_label(&dfa.labels);
    // The blocks waiting to be splitters. One block may be left out, since it splits nothing that
    // the others do not. Leaving out the dead state's saves the most, as most edges lead there.
    let mut waiting: Vec<usize> =
        (0..partition.blocks.len()).filter(|&b| b != partition.block_of[0]).collect();
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.classes];
    let mut classes: Vec<usize> = Vec::new();

    while let Some(splitter) = waiting.pop() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in &partition.states[start..end] {
            for &cell in incoming.of(state) {
                let (source, class) = (cell as usize / dfa.classes, cell as usize % dfa.classes);
                if sources[class].is_empty() {
                    classes.push(class);
                }
                sources[class].push(source as StateId);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split(&sources[class], &mut waiting);
            sources[class].clear();
        }
    }
    quotient(dfa, &partition)
}

fn quotient(dfa: &Dfa, partition: &Partition) -> (Dfa, Vec<StateId>) {
    let mut ids: Vec<Option<StateId>> = vec![None; partition.blocks.len()];
    let mut members: Vec<StateId> = Vec::new();
    let mut renamed: Vec<StateId> = Vec::with_capacity(dfa.len());
    for (state, &block) in partition.block_of.iter().enumerate() {
        renamed.push(*ids[block].get_or_insert_with(|| {
            members.push(state as StateId);
            members.len() as StateId - 1
        }));
    }
    let mut next: Vec<StateId> = Vec::with_capacity(members.len() * dfa.classes);
    for &member in &members {
        next.extend(dfa.row(member).iter().map(|&target| renamed[target as usize]));
    }
    let labels = members.iter().map(|&member| dfa.label(member)).collect();
    (Dfa { classes: dfa.classes, next, labels }, renamed)
}

/// The table cells that lead to each state.
struct Incoming {
    offsets: Vec<usize>,
    cells: Vec<u32>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut offsets: Vec<usize> = vec![0; dfa.len() + 1];
        let mut cells: Vec<u32> = vec![0; dfa.next.len()];
        // Slices, because indexing a `Vec` is a chain of calls in an unoptimised build.
        let (ends, slots, next) =
            (offsets.as_mut_slice(), cells.as_mut_slice(), dfa.next.as_slice());
        for &target in next {
            ends[target as usize] += 1;
        }
        for state in 1..ends.len() {
            ends[state] += ends[state - 1];
        }
        let mut cell = next.len();
        while cell > 0 {
            cell -= 1;
            let end = &mut ends[next[cell] as usize];
            *end -= 1;
            slots[*end] = cell as u32;
        }
        Incoming { offsets, cells }
    }

    fn of(&self, state: StateId) -> &[u32] {
        &self.cells[self.offsets[state as usize]..self.offsets[state as usize + 1]]
    }
}

/// A range of [`Partition::states`], with its marked states at the front.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    states: Vec<StateId>,
    index_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_label(labels: &[u32]) -> Self {
        let order = order::by_key(labels.len(), &|state| labels[state].into());
        let states: Vec<StateId> = order.into_iter().map(|state| state as StateId).collect();
        let (mut index_of, mut block_of) = (vec![0; labels.len()], vec![0; labels.len()]);
        let mut blocks: Vec<Block> = Vec::new();
        let mut start = 0;
        for members in states.chunk_by(|&a, &b| labels[a as usize] == labels[b as usize]) {
            for (offset, &state) in members.iter().enumerate() {
                index_of[state as usize] = start + offset;
                block_of[state as usize] = blocks.len();
            }
            blocks.push(Block { start, end: start + members.len(), marked: 0 });
            start += members.len();
        }
        Partition { states, index_of, block_of, blocks, touched: Vec::new() }
    }

    /// Splits every block that `sources` covers in part. The smaller half becomes a new block and
    /// waits its turn as a splitter.
    fn split(&mut self, sources: &[StateId], waiting: &mut Vec<usize>) {
        let (states, index_of) = (self.states.as_mut_slice(), self.index_of.as_mut_slice());
        let (block_of, blocks) = (self.block_of.as_mut_slice(), self.blocks.as_mut_slice());
        for &state in sources {
            let id = block_of[state as usize];
            let block = &mut blocks[id];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(id);
            }
            let (from, to) = (index_of[state as usize], block.start + block.marked);
            let displaced = states[to];
            (states[from], states[to]) = (displaced, state);
            (index_of[displaced as usize], index_of[state as usize]) = (from, to);
            block.marked += 1;
        }
        while let Some(id) = self.touched.pop() {
            let Block { start, end, marked } = self.blocks[id];
            self.blocks[id].marked = 0;
            if marked == end - start {
                continue;
            }
            let front = Block { start, end: start + marked, marked: 0 };
            let back = Block { start: start + marked, end, marked: 0 };
            let (small, large) =
                if 2 * marked <= end - start { (front, back) } else { (back, front) };
            self.blocks[id] = large;
            for &state in &states[small.start..small.end] {
                block_of[state as usize] = self.blocks.len();
            }
            waiting.push(self.blocks.len());
            self.blocks.push(small);
        }
    }
}
