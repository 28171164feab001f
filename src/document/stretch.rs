//! The notes from which a document can scan a part of its text again.
//!
//! Invariant: the text is cut into *stretches*, each between two matches, with no item queued and no
//! text kept. The entries and errors of one, and the state after it, follow from the state before it
//! and from the text that it read: from `BEHIND` bytes before its start to its `reach`. If it *uses
//! offsets*, they also depend on its offset and on all the text before it.

use alloc::vec::Vec;

use crate::Span;
use crate::list::List;
use crate::scanner::{MaybeStatus, ModeStack};
use crate::tokenize::Editable;

/// Assertions see one character back, and a byte-order mark before that.
const BEHIND: usize = 8;

/// A stretch's note may take one part in this many of the memory of its text and its entries.
const NOTE_SHARE: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Stretch<Status> {
    pub size: Size,
    /// It counts from the stretch's start.
    pub reach: usize,
    pub uses_offsets: bool,
    pub status: Status,
    /// The index of a copy. A new stretch that has none is joined to the one before it.
    pub extras: Option<u32>,
}

impl<Status: MaybeStatus> Stretch<Status> {
    /// Takes in the `next` stretch, if there is no memory for both notes.
    pub fn absorb(&mut self, next: &Self) -> bool {
        let modes: usize = self.status.modes().map_or(0, ModeStack::heap_size);
        let covered: usize = self.size.bytes + self.size.entries * size_of::<[u32; 2]>();
        if next.extras.is_some() && NOTE_SHARE * (size_of::<Self>() + modes) <= covered {
            return false;
        }
        self.reach = self.reach.max(self.size.bytes.saturating_add(next.reach));
        (self.size, self.uses_offsets) =
            (self.size.plus(next.size), self.uses_offsets || next.uses_offsets);
        true
    }
}

/// An amount of a document, or a place in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub bytes: usize,
    pub entries: usize,
    pub errors: usize,
}

impl Size {
    fn plus(self, Size { bytes, entries, errors }: Size) -> Size {
        Size {
            bytes: self.bytes + bytes,
            entries: self.entries + entries,
            errors: self.errors + errors,
        }
    }
}

/// All that scanning gives, for a whole text or for some stretches in a row.
pub(super) struct Scanned<T: Editable> {
    pub list: List<T::DocumentKind, T>,
    pub errors: Vec<(T::DocumentError, Span)>,
    pub stretches: Vec<Stretch<T::DocumentStatus>>,
}

impl<T: Editable> Scanned<T> {
    /// Where each stretch starts, and where the last ends.
    pub fn places(&self) -> Vec<Size> {
        let mut total = Size::default();
        let ends = self.stretches.iter().map(|stretch| {
            total = total.plus(stretch.size);
            total
        });
        [Size::default()].into_iter().chain(ends).collect()
    }
}

/// What takes the place of the `old` stretches.
pub(super) struct Patch<T: Editable> {
    pub old: Span,
    pub new: Scanned<T>,
}

/// The bytes from `start` to `old_end` have become those up to `new_end`.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Change {
    /// Whether a scan from this old offset sees nothing of the change.
    pub fn is_behind(self, offset: usize) -> bool {
        offset >= self.old_end.saturating_add(BEHIND)
    }

    /// The new offset of an old byte, unless that was replaced.
    pub fn moved(self, offset: usize) -> Option<usize> {
        let after = || Some(offset.checked_sub(self.old_end)? + self.new_end);
        if offset < self.start { Some(offset) } else { after() }
    }

    /// Moves the places where modes were opened.
    pub fn move_status(self, status: &mut impl MaybeStatus) {
        for place in status.modes_mut().into_iter().flat_map(ModeStack::places) {
            *place = self.moved(*place).unwrap_or(usize::MAX);
        }
    }
}
