//! A parser's error, and the parts of its message.

use alloc::{boxed::Box, vec::Vec};
use core::fmt;

use super::kind::DerivedKind;
use crate::Span;

/// A message names at most so many kinds and sets, and counts the rest.
const MOST_NAMED: usize = 8;

/// The next token is not what a parser expects. It comes from
/// [`TokenCursor::expect`](crate::TokenCursor::expect), and reads
/// ``expected `;`, `+` or a number, found `}` ``. Where all of a set with a `name` is expected, the
/// message gives that name for its members. A list of more than eight is cut short, with a count.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unexpected<Kind> {
    /// The kinds that would have done.
    pub expected: Vec<Kind>,
    /// The kind of the next token, or `None` at the end of the input.
    pub found: Option<Kind>,
    /// The cursor's [`span`](crate::TokenCursor::span).
    pub span: Span,
}

impl<Kind: DerivedKind> Unexpected<Kind> {
    /// The expected kinds, with the largest named sets in place of their members.
    fn names(&self) -> Vec<&dyn fmt::Display> {
        let is_whole =
            |set: &&(&str, &[Kind])| set.1.iter().all(|kind| self.expected.contains(kind));
        let sets: Vec<&(&str, &[Kind])> = Kind::__NAMED_SETS.iter().filter(is_whole).collect();
        let (mut names, mut covered): (Vec<&dyn fmt::Display>, Vec<Kind>) = Default::default();
        for kind in &self.expected {
            match sets.iter().filter(|set| set.1.contains(kind)).max_by_key(|set| set.1.len()) {
                _ if covered.contains(kind) => {}
                Some((name, members)) => {
                    names.push(name);
                    covered.extend_from_slice(members);
                }
                None => names.push(kind),
            }
        }
        names
    }
}

impl<Kind: DerivedKind> fmt::Display for Unexpected<Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&dyn fmt::Display> = self.names();
        for (index, name) in names.iter().enumerate().take(MOST_NAMED + 1) {
            match index {
                0 => write!(f, "expected {name}")?,
                MOST_NAMED => write!(f, " or {} more", names.len() - MOST_NAMED)?,
                _ if index + 1 == names.len() => write!(f, " or {name}")?,
                _ => write!(f, ", {name}")?,
            }
        }
        f.write_str(if self.expected.is_empty() { "did not expect " } else { ", found " })?;
        write!(f, "{}", Found(self.found.as_ref().map(|kind| (kind, None))))
    }
}

impl<Kind: DerivedKind + fmt::Debug> core::error::Error for Unexpected<Kind> {}

/// The kind of the next token, and its text if that is UTF-8.
#[derive(Clone, Copy)]
pub(super) struct Found<'s, Kind>(pub Option<(Kind, Option<&'s str>)>);

impl<Kind: fmt::Display> fmt::Display for Found<'_, Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_fit = |text: &str| {
            (1..=32).contains(&text.chars().take(33).count()) && !text.contains(char::is_control)
        };
        match &self.0 {
            Some((_, Some(text))) if is_fit(text) => write!(f, "`{text}`"),
            Some((kind, _)) => write!(f, "{kind}"),
            None => f.write_str("the end of the input"),
        }
    }
}

/// The index of a token, and the kinds that were tried there, each once. A move need not clear them,
/// since they count only at that index.
pub(super) struct Tried<Kind>(Option<Box<(usize, Vec<Kind>)>>);

impl<Kind: Copy + PartialEq> Tried<Kind> {
    pub const NONE: Self = Tried(None);

    #[cold]
    pub fn with(self, index: usize, kinds: &[Kind]) -> Self {
        let mut tried: Box<(usize, Vec<Kind>)> = self.0.unwrap_or_default();
        if core::mem::replace(&mut tried.0, index) != index {
            tried.1.clear();
        }
        add_each_once(&mut tried.1, kinds);
        Tried(Some(tried))
    }

    /// A copy for a cursor at `index`. It allocates only if something was tried there.
    #[inline]
    pub fn copy(&self, index: usize) -> Self {
        Tried(self.0.as_ref().filter(|tried| tried.0 == index).cloned())
    }

    pub fn at(&self, index: usize) -> &[Kind] {
        self.0.as_ref().filter(|tried| tried.0 == index).map_or(&[], |tried| &tried.1)
    }
}

pub(super) fn add_each_once<Kind: Copy + PartialEq>(all: &mut Vec<Kind>, kinds: &[Kind]) {
    all.reserve(kinds.len());
    for kind in kinds {
        if !all.contains(kind) {
            all.push(*kind);
        }
    }
}
