//! The map from input to classes, as a trie over UTF-8 bytes.
//!
//! The first 256 entries are for the first byte. An entry is a class, or `TRIE_NODE` plus the number of
//! a run of 64 entries for the next byte. Wherever all the characters under a prefix share a class
//! the trie stops, so most grammars never decode.

use super::layout::TRIE_NODE;
use crate::automata::alphabet::Alphabet;
use crate::support::interner::Interner;

const FAN_OUT: u32 = 64;
const ROOT_NODES: u16 = 4;

struct Builder<'a> {
    runs: &'a [(u32, u32)],
    nodes: Interner<Vec<u16>>,
    /// The run of the last lookup. Lookups come in order.
    run: usize,
}

pub(super) fn build(alphabet: &Alphabet) -> Vec<u16> {
    let mut builder = Builder { runs: &alphabet.runs, nodes: Interner::default(), run: 0 };
    let mut trie: Vec<u16> = (0..256u32)
        .map(|byte| match byte {
            _ if alphabet.bytes || byte < 0x80 => builder.entry(byte, 1, 0),
            0xC2..=0xDF => builder.entry((byte & 0x1F) << 6, 1 << 6, 0x80),
            0xE0..=0xEF => builder.entry((byte & 0x0F) << 12, 1 << 12, 0x800),
            0xF0..=0xF4 => builder.entry((byte & 0x07) << 18, 1 << 18, 0x1_0000),
            _ => 0,
        })
        .collect();
    trie.extend(builder.nodes.values().iter().flatten());
    trie
}

impl Builder<'_> {
    /// The entry for `count` symbols from `first`. Those under `least` are overlong encodings.
    fn entry(&mut self, first: u32, count: u32, least: u32) -> u16 {
        while self.run + 1 < self.runs.len() && self.runs[self.run + 1].0 <= first.max(least) {
            self.run += 1;
        }
        if self.run + 1 == self.runs.len() || self.runs[self.run + 1].0 >= first + count {
            return self.runs[self.run].1 as u16;
        }
        let part = count / FAN_OUT;
        let node: Vec<u16> =
            (0..FAN_OUT).map(|index| self.entry(first + index * part, part, least)).collect();
        TRIE_NODE + ROOT_NODES + self.nodes.intern(node.as_slice()) as u16
    }
}
