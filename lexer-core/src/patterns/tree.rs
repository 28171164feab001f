//! The regex tree: a pattern over sets of symbols. A symbol is a code point in a text lexer and a
//! byte in a byte lexer.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

use crate::grammar::{Capture, Case};
use crate::patterns::classes;
use crate::support::budget::{Budget, Spent};
use crate::support::interner::Interner;
use crate::support::limits;

/// Sorted, disjoint, inclusive ranges of symbols.
pub(crate) type Ranges = Vec<(u32, u32)>;

/// Index of a set of symbols in [`Forest::sets`].
pub(crate) type SetId = u32;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tree {
    Set(SetId),
    Concat(Vec<Tree>),
    /// In order of preference.
    Choice(Vec<Tree>),
    Repeat {
        body: Box<Tree>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    Assert(Look),
    /// Records the position: slot `2n` starts capture `n`, and `2n + 1` ends it.
    Tag(u32),
}

impl Tree {
    pub fn is_nullable(&self) -> bool {
        match self {
            Tree::Set(_) => false,
            Tree::Concat(parts) => parts.iter().all(Tree::is_nullable),
            Tree::Choice(branches) => branches.iter().any(Tree::is_nullable),
            Tree::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Tree::Assert(_) | Tree::Tag(_) => true,
        }
    }

    /// An upper bound on the states of the tree's ε-NFA, found without building them.
    pub fn states(&self) -> usize {
        let sum = |parts: &[Tree]| parts.iter().map(Tree::states).fold(0, usize::saturating_add);
        match self {
            Tree::Set(_) | Tree::Assert(_) | Tree::Tag(_) => 1,
            Tree::Concat(parts) => sum(parts).max(1),
            Tree::Choice(branches) => sum(branches).saturating_add(1),
            Tree::Repeat { body, min, max, .. } => {
                let copies = max.unwrap_or(*min).max(1) as usize;
                let splits = max.map_or(2, |max| (max - min) as usize);
                body.states().saturating_mul(copies).saturating_add(splits)
            }
        }
    }
}

/// A class of more ranges than this is worth remembering.
const FEW_RANGES: usize = 4;

/// The steps that it takes to add a range to a set, and to add one sequence of UTF-8 to a tree.
const RANGE_STEPS: usize = 4;
const SEQUENCE_STEPS: usize = 60;

/// Builds trees, and holds the sets that they share.
#[derive(Debug)]
pub(crate) struct Forest {
    pub bytes: bool,
    pub sets: Interner<Ranges>,
    /// The tree of each ASCII character under each kind of folding, once it has been needed.
    ascii: Vec<Option<Tree>>,
    /// A few ranges of each of `large`, to find it by.
    samples: Interner<Ranges>,
    /// Large classes, with their trees and the states of those.
    large: Vec<(ClassUnicode, Tree, usize)>,
    /// The states that the classes of the current pattern take.
    states: usize,
    /// The steps that the current pattern has taken.
    steps: usize,
}

impl Forest {
    pub fn new(bytes: bool) -> Self {
        Forest {
            bytes,
            sets: Interner::default(),
            ascii: vec![None; 3 * 0x80],
            samples: Interner::default(),
            large: Vec::new(),
            states: 0,
            steps: 0,
        }
    }

    /// The tree of a `#[token]`.
    pub fn literal(&mut self, text: &[u8], case: Case) -> Tree {
        let mut parts: Vec<Tree> = Vec::new();
        for chunk in text.utf8_chunks() {
            for c in chunk.valid().chars() {
                let slot: usize = 3 * c as usize + case as usize;
                let tree: Tree = match self.ascii.get(slot) {
                    Some(Some(known)) => known.clone(),
                    _ => self.characters(&classes::character(c, case)),
                };
                if let Some(empty @ None) = self.ascii.get_mut(slot) {
                    *empty = Some(tree.clone());
                }
                append(&mut parts, tree);
            }
            for &byte in chunk.invalid() {
                parts.push(self.set(&[(byte.into(), byte.into())]));
            }
        }
        Tree::Concat(parts)
    }

    /// The tree of a regex. The groups named in `captures` get tags.
    pub fn tree(
        &mut self,
        hir: &Hir,
        captures: &[Capture],
        budget: &mut Budget,
    ) -> Result<Tree, Spent> {
        (self.states, self.steps) = (0, 0);
        let tree: Tree = self.lower(hir, captures);
        budget.spend(self.steps).map(|()| tree)
    }

    fn lower(&mut self, hir: &Hir, captures: &[Capture]) -> Tree {
        match hir.kind() {
            HirKind::Empty => Tree::Concat(Vec::new()),
            HirKind::Literal(literal) => self.literal(&literal.0, Case::Exact),
            HirKind::Class(Class::Unicode(class)) => self.class(class),
            HirKind::Class(Class::Bytes(class)) => {
                let ranges: Ranges =
                    class.iter().map(|r| (r.start().into(), r.end().into())).collect();
                self.set(&ranges)
            }
            HirKind::Look(look) => Tree::Assert(*look),
            HirKind::Repetition(repeat) => Tree::Repeat {
                body: Box::new(self.lower(&repeat.sub, captures)),
                min: repeat.min,
                max: repeat.max,
                greedy: repeat.greedy,
            },
            HirKind::Capture(group) => {
                let body = self.lower(&group.sub, captures);
                match captures.iter().position(|c| Some(c.name.as_str()) == group.name.as_deref()) {
                    Some(index) => {
                        let slot = 2 * index as u32;
                        Tree::Concat(vec![Tree::Tag(slot), body, Tree::Tag(slot + 1)])
                    }
                    None => body,
                }
            }
            HirKind::Concat(subs) => {
                let mut parts: Vec<Tree> = Vec::new();
                for sub in subs {
                    append(&mut parts, self.lower(sub, captures));
                }
                Tree::Concat(parts)
            }
            HirKind::Alternation(subs) => {
                Tree::Choice(subs.iter().map(|sub| self.lower(sub, captures)).collect())
            }
        }
    }

    fn set(&mut self, ranges: &[(u32, u32)]) -> Tree {
        Tree::Set(self.sets.intern(ranges))
    }

    fn class(&mut self, class: &ClassUnicode) -> Tree {
        // In a byte lexer one class can take thousands of states. A pattern that is already past
        // the limit will be refused, so any symbol can stand for the rest of its classes.
        if self.states > limits::NFA_STATES {
            return self.set(&[(0, 0)]);
        }
        let ranges = class.ranges();
        if ranges.len() <= FEW_RANGES {
            let tree: Tree = self.characters(class);
            self.states += tree.states();
            return tree;
        }
        let sampled = ranges.iter().rev().step_by(ranges.len() / FEW_RANGES);
        let sample: Ranges = sampled.map(|r| (r.start().into(), ranges.len() as u32)).collect();
        let index = self.samples.intern(&sample) as usize;
        if self.large.get(index).is_none_or(|known| known.0 != *class) {
            let tree: Tree = self.characters(class);
            let states: usize = tree.states();
            self.large.push((class.clone(), tree, states));
            if index + 1 < self.large.len() {
                self.large.swap_remove(index);
            }
        }
        let (_, tree, states) = &self.large[index];
        self.states += states;
        self.steps += 2 * states;
        tree.clone()
    }

    fn characters(&mut self, class: &ClassUnicode) -> Tree {
        self.steps += RANGE_STEPS * (2 + class.ranges().len());
        if !self.bytes || class.is_ascii() {
            return self.set(&code_points(class));
        }
        let sequences: Vec<Ranges> = class
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
            .map(|sequence| {
                sequence.as_slice().iter().map(|r| (r.start.into(), r.end.into())).collect()
            })
            .collect();
        self.steps += SEQUENCE_STEPS * sequences.len();
        self.encodings(&sequences, 0)
    }

    /// Sorted UTF-8 sequences from byte `depth` on, with common prefixes shared.
    fn encodings(&mut self, sequences: &[Ranges], depth: usize) -> Tree {
        let (mut last_bytes, mut branches): (Ranges, Vec<Tree>) = (Vec::new(), Vec::new());
        for group in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
            if group[0].len() == depth + 1 {
                last_bytes.push(group[0][depth]);
            } else {
                let mut parts = vec![self.set(&[group[0][depth]])];
                append(&mut parts, self.encodings(group, depth + 1));
                branches.push(Tree::Concat(parts));
            }
        }
        if !last_bytes.is_empty() {
            branches.push(self.set(&last_bytes));
        }
        if branches.len() == 1 { branches.remove(0) } else { Tree::Choice(branches) }
    }
}

/// The surrogates go with U+D7FF, so that they never make a class that no input can reach.
pub(crate) fn code_points(class: &ClassUnicode) -> Ranges {
    let end = |c: char| if c == '\u{D7FF}' { 0xDFFF } else { c.into() };
    class.iter().map(|range| (range.start().into(), end(range.end()))).collect()
}

fn append(parts: &mut Vec<Tree>, tree: Tree) {
    match tree {
        Tree::Concat(inner) => parts.extend(inner),
        other => parts.push(other),
    }
}
