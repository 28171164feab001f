//! The alphabet: the classes of symbols that the rules tell apart. Working on code points, not on
//! UTF-8 bytes, keeps `\p{L}+` at two states.

use regex_syntax::hir::{Class, HirKind, LookSet};

use crate::automata::context::Context;
use crate::patterns::Patterns;
use crate::patterns::tree::{self, Ranges, SetId};
use crate::support::limits;

pub(crate) type ClassId = u32;

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub bytes: bool,
    /// The first symbol and the class of each run of symbols, in order.
    pub runs: Vec<(u32, ClassId)>,
    /// The symbols of each class. Classes are numbered by their first symbol.
    pub classes: Vec<Ranges>,
    /// What assertions see in each class.
    pub contexts: Vec<Context>,
    /// The classes of each set in the forest.
    members: Vec<Vec<ClassId>>,
}

impl Alphabet {
    /// Partition refinement: cut the symbols at the ends of every range, then let each set split
    /// the classes that it covers in part. `None` past the limit on that work.
    pub fn new(patterns: &Patterns) -> Option<Self> {
        let bytes = patterns.forest.bytes;
        let end: u32 = if bytes { 0x100 } else { 0x11_0000 };
        let context_sets = context_sets(patterns.looks);
        let own_sets = patterns.forest.sets.values();
        // No class mixes ASCII with the rest, so a class tells whether its symbols are one byte.
        let ascii: Ranges = vec![(0, 0x7F)];
        let sets =
            || own_sets.iter().chain(context_sets.iter().map(|(_, set)| set)).chain([&ascii]);

        // Many sets can end at the same places, so a table finds each cut once, and later its index.
        let mut table: Vec<u32> = vec![0; end as usize + 1];
        let (indices, mut cuts): (&mut [u32], Vec<u32>) = (&mut table, Vec::new());
        let mut cut = |symbol: u32| {
            if indices[symbol as usize] == 0 {
                indices[symbol as usize] = 1;
                cuts.push(symbol);
            }
        };
        cut(0);
        cut(end);
        for &(low, high) in sets().flatten() {
            cut(low);
            cut(high + 1);
        }
        cuts.sort_unstable();
        for (index, &symbol) in cuts.iter().enumerate() {
            indices[symbol as usize] = index as u32;
        }
        let at = |symbol: u32| indices[symbol as usize] as usize;
        if sets().flatten().map(|&(low, high)| at(high + 1) - at(low)).sum::<usize>()
            > limits::ALPHABET_STEPS
        {
            return None;
        }
        let pieces = |set: &Ranges| -> Vec<usize> {
            set.iter().flat_map(|&(low, high)| at(low)..at(high + 1)).collect()
        };

        // A piece is the run between two cuts, and a block the pieces that no set has parted yet.
        let mut block_of: Vec<usize> = vec![0; cuts.len() - 1];
        // For each block, the last set that split it and the block that took its members.
        let mut split: Vec<(usize, usize)> = vec![(usize::MAX, 0)];
        for (index, set) in sets().enumerate() {
            for piece in pieces(set) {
                let old = block_of[piece];
                if split[old].0 != index {
                    split[old] = (index, split.len());
                    split.push((usize::MAX, 0));
                }
                block_of[piece] = split[old].1;
            }
        }

        let mut class_of: Vec<Option<ClassId>> = vec![None; split.len()];
        let mut classes: Vec<Ranges> = Vec::new();
        let mut runs: Vec<(u32, ClassId)> = Vec::new();
        for (piece, &block) in block_of.iter().enumerate() {
            let class = *class_of[block].get_or_insert_with(|| {
                classes.push(Vec::new());
                classes.len() as ClassId - 1
            });
            classes[class as usize].push((cuts[piece], cuts[piece + 1] - 1));
            runs.push((cuts[piece], class));
        }

        let members_of = |set: &Ranges| {
            let mut members: Vec<ClassId> =
                pieces(set).into_iter().map(|piece| runs[piece].1).collect();
            members.sort_unstable();
            members.dedup();
            members
        };
        let mut contexts = vec![Context::Other; classes.len()];
        for (context, set) in &context_sets {
            for class in members_of(set) {
                contexts[class as usize] = *context;
            }
        }
        let members = own_sets.iter().map(members_of).collect();
        Some(Alphabet { bytes, runs, classes, contexts, members })
    }

    pub fn len(&self) -> usize {
        self.classes.len()
    }

    /// The classes that make up a set, in order.
    pub fn members(&self, set: SetId) -> &[ClassId] {
        &self.members[set as usize]
    }

    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.runs[self.runs.partition_point(|run| run.0 <= symbol) - 1].1
    }

    /// The first printable symbol of a class, or else its first, and whether it is printable.
    pub fn example(&self, class: ClassId) -> (u32, bool) {
        let ranges = &self.classes[class as usize];
        let mut symbols = ranges.iter().flat_map(|&(low, high)| (low..=high).take(256));
        symbols
            .find(|&symbol| self.is_printable(symbol))
            .map_or((ranges[0].0, false), |s| (s, true))
    }

    fn is_printable(&self, symbol: u32) -> bool {
        match char::from_u32(symbol) {
            Some(' '..='~') => true,
            Some(c) => !self.bytes && c.escape_debug().len() == 1,
            None => false,
        }
    }

    /// A symbol as it would be written in a Rust literal, quotes and backslashes aside.
    pub fn spell(&self, symbol: u32) -> String {
        match char::from_u32(symbol) {
            Some(c) if self.is_printable(symbol) => c.to_string(),
            Some(c @ ('\n' | '\r' | '\t')) => c.escape_debug().to_string(),
            _ if self.bytes || symbol < 0x80 => format!("\\x{symbol:02X}"),
            _ => format!("\\u{{{symbol:X}}}"),
        }
    }
}

/// The sets that the assertions in use must tell apart. A later one overrides an earlier.
fn context_sets(looks: LookSet) -> Vec<(Context, Ranges)> {
    let mut sets: Vec<(Context, Ranges)> = Vec::new();
    if looks.contains_word_unicode()
        && let Ok(word) = regex_syntax::parse(r"\w")
        && let HirKind::Class(Class::Unicode(class)) = word.kind()
    {
        sets.push((Context::UnicodeWord, tree::code_points(class)));
    }
    if looks.contains_word() {
        sets.push((
            Context::AsciiWord,
            vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)],
        ));
    }
    if looks.contains_anchor_line() {
        sets.push((Context::LineFeed, vec![(0x0A, 0x0A)]));
    }
    if looks.contains_anchor_crlf() {
        sets.push((Context::CarriageReturn, vec![(0x0D, 0x0D)]));
    }
    sets
}
