//! Finds the entries that an edit has really changed, among those that were scanned again.

use core::ops::Range;

use super::stretch::{Change, Patch, Size};
use crate::Span;
use crate::list::List;
use crate::tokenize::Editable;

/// Which entries an [edit](crate::Document::edit) changed: those at the indices `old` became those at
/// `new`. All others have the same kind, text and value as before, and have at most moved. The ranges
/// start at the same index, and are as short as that allows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TokenEdit {
    /// The indices before the edit.
    pub old: Range<usize>,
    /// The indices after it.
    pub new: Range<usize>,
}

pub(super) struct Changes<'d, T: Editable> {
    pub old: &'d List<T::DocumentKind, T>,
    pub places: &'d [Size],
    pub patches: &'d [Patch<T>],
    pub change: Change,
    /// The text after the change, and what that replaced.
    pub text: &'d [u8],
    pub replaced: &'d [u8],
}

impl<T: Editable + PartialEq> Changes<'_, T> {
    pub fn find(&self) -> TokenEdit {
        // Patches may be far apart, so those that change nothing are set aside first.
        let differs = |patch: &Patch<T>| {
            let (old, list): (Span, _) = (self.entries(patch), &patch.new.list);
            old.len() != list.kinds.len()
                || !old
                    .enumerate()
                    .all(|(index, old)| self.is_same(old, list, index, list.span(index)))
        };
        let Some(first) = self.patches.iter().position(differs) else {
            let index: usize = self.old.first_after(self.change.start);
            return TokenEdit { old: index..index, new: index..index };
        };
        let last: usize =
            self.patches[first + 1..].iter().rposition(differs).map_or(first, |at| first + 1 + at);
        let mut old: Span =
            self.entries(&self.patches[first]).start..self.entries(&self.patches[last]).end;
        let grown = |end: usize, patch: &Patch<T>| {
            end + patch.new.list.kinds.len() - self.entries(patch).len()
        };
        let mut new: Span = old.start..self.patches.iter().fold(old.end, grown);
        while !old.is_empty() && !new.is_empty() && self.are_same(old.start, new.start) {
            (old.start, new.start) = (old.start + 1, new.start + 1);
        }
        while !old.is_empty() && !new.is_empty() && self.are_same(old.end - 1, new.end - 1) {
            (old.end, new.end) = (old.end - 1, new.end - 1);
        }
        TokenEdit { old, new }
    }

    /// The old entries of a patch.
    fn entries(&self, patch: &Patch<T>) -> Span {
        self.places[patch.old.start].entries..self.places[patch.old.end].entries
    }

    /// Whether the entry that was at `old` is like the one that will be at `new`.
    fn are_same(&self, old: usize, mut new: usize) -> bool {
        // Past each patch, `new` counts as in the old list.
        for patch in self.patches {
            let (entries, list): (Span, _) = (self.entries(patch), &patch.new.list);
            match new.checked_sub(entries.start) {
                None => break,
                Some(index) if index < list.kinds.len() => {
                    return self.is_same(old, list, index, list.span(index));
                }
                Some(_) => new = new - list.kinds.len() + entries.len(),
            }
        }
        let kept: Span = self.old.span(new);
        let start: usize = self.change.moved(kept.start).unwrap_or(kept.start);
        self.is_same(old, self.old, new, start..start + kept.len())
    }

    /// Whether the entry that was at `old` is like one of a `list`, which has this span in the new text.
    fn is_same(
        &self,
        old: usize,
        list: &List<T::DocumentKind, T>,
        index: usize,
        span: Span,
    ) -> bool {
        let (was, text): (Span, &[u8]) = (self.old.span(old), &self.text[span]);
        let byte = |offset: usize| match self.change.moved(offset) {
            Some(offset) => self.text[offset],
            None => self.replaced[offset - self.change.start],
        };
        self.old.kinds[old] == list.kinds[index]
            && was.len() == text.len()
            && was.map(byte).eq(text.iter().copied())
            && self.old.values.get(old) == list.values.get(index)
    }
}
