//! The regex tree: a pattern over sets of symbols. A symbol is a code point in a text lexer and a
//! byte in a byte lexer.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

use crate::grammar::{Capture, Case};
use crate::support::interner::Interner;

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
}

/// Builds trees, and holds the sets that they share.
#[derive(Debug, Default)]
pub(crate) struct Forest {
    pub bytes: bool,
    pub sets: Interner<Ranges>,
}

impl Forest {
    /// The tree of a `#[token]`.
    pub fn literal(&mut self, text: &[u8], case: Case) -> Tree {
        let mut parts: Vec<Tree> = Vec::new();
        for chunk in text.utf8_chunks() {
            for c in chunk.valid().chars() {
                let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
                if case == Case::Unicode {
                    class.case_fold_simple();
                } else if case == Case::Ascii && c.is_ascii_alphabetic() {
                    let other = char::from(c as u8 ^ 0x20);
                    class.push(ClassUnicodeRange::new(other, other));
                }
                append(&mut parts, self.characters(&class));
            }
            for &byte in chunk.invalid() {
                parts.push(self.set(&[(byte.into(), byte.into())]));
            }
        }
        Tree::Concat(parts)
    }

    pub fn lower(&mut self, hir: &Hir, captures: &[Capture]) -> Tree {
        match hir.kind() {
            HirKind::Empty => Tree::Concat(Vec::new()),
            HirKind::Literal(literal) => self.literal(&literal.0, Case::Exact),
            HirKind::Class(Class::Unicode(class)) => self.characters(class),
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

    fn characters(&mut self, class: &ClassUnicode) -> Tree {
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
