//! Scans again each stretch that an edit may have changed, and goes on until a note still holds.

use alloc::vec::Vec;
use core::any::Any;
use core::ops::ControlFlow::{self, Continue};

use super::extras::Copies;
use super::stretch::{Change, Patch, Scanned, Size, Stretch};
use crate::listing::{Filler, Strategy, make_list};
use crate::scanner::MaybeStatus;
use crate::tables::layout::OVERREAD;
use crate::tokenize::Editable;
use crate::{LexError, Scanner};

/// The usual bytes of a stretch. An edit mostly scans one, and each costs a note.
const STRETCH: usize = 2 << 10;

/// Putting a patch in may move all that is after it, so past this many the scan goes to the end.
const MOST_PATCHES: usize = 32;

pub(super) struct Rescan<'d, T: Editable> {
    pub old: &'d Scanned<T>,
    /// Those of `old`.
    pub places: &'d [Size],
    pub change: Change,
    /// The text after the change.
    pub text: &'d str,
    pub copies: Copies<'d, T::DocumentExtras>,
}

impl<'d, T: Editable<DocumentExtras: Clone + PartialEq, DocumentError: 'static>> Rescan<'d, T> {
    pub fn patches(&mut self) -> Vec<Patch<T>> {
        // One scanner serves all the patches, so that its guard keeps their time linear.
        let (mut shared, mut strategy): (Option<Scanner<'d, T>>, _) = (None, Strategy::default());
        let (mut patches, mut next): (Vec<Patch<T>>, usize) = (Vec::new(), 0);
        while let Some(first) = (next..self.old.stretches.len()).find(|&index| self.is_stale(index))
        {
            let start: usize =
                self.start_of(first).expect("the stretch before did not read the change");
            let (text, extras) = (self.text, self.extras_of(first).clone());
            let scanner = match shared.take() {
                Some(scanner) => Scanner { extras, ..scanner },
                None => Scanner::with_extras(text, extras),
            };
            let scanner: &mut Scanner<'d, T> = shared.insert(scanner);
            (scanner.start, scanner.end, scanner.status) = (start, start, self.status_of(first));
            let mut stretches: Vec<Stretch<T::DocumentStatus>> = Vec::new();
            let may_stop: bool = patches.len() < MOST_PATCHES;
            next = self.old.stretches.len();
            let (tokens, errors) = make_list(scanner, |filler| {
                let mut coming: usize = first + 1;
                loop {
                    let flow: ControlFlow<()>;
                    (flow, coming) =
                        self.scan_stretch(filler, &mut strategy, coming, &mut stretches);
                    flow?;
                    if may_stop && self.still_holds(coming, filler.scanner) {
                        next = coming;
                        return Continue(());
                    }
                }
            });
            if stretches.is_empty() {
                // The text is too long for a list.
                let size = Size { bytes: self.text.len(), entries: 0, errors: errors.len() };
                stretches.push(Stretch { size, reach: usize::MAX, ..Stretch::default() });
            }
            stretches[0].extras = self.old.stretches[first].extras;
            patches.push(Patch {
                old: first..next,
                new: Scanned { list: tokens.list, errors, stretches },
            });
        }
        patches
    }

    /// Scans up to the start of an old stretch, from `coming` on, if there is one at a fair distance.
    /// It gives that stretch's index.
    fn scan_stretch(
        &mut self,
        filler: &mut Filler<'_, 'd, T>,
        strategy: &mut Strategy,
        mut coming: usize,
        stretches: &mut Vec<Stretch<T::DocumentStatus>>,
    ) -> (ControlFlow<()>, usize) {
        let (start, entries, errors) = (filler.scanner.end, filler.list.len(), filler.errors.len());
        let status: T::DocumentStatus = filler.scanner.status.clone();
        let extras = self.copies.index_of(&filler.scanner.extras, start, self.text.len());
        let count: usize = self.old.stretches.len();
        while coming < count && self.start_of(coming).is_none_or(|old| old < start + STRETCH / 4) {
            coming += 1;
        }
        let until: Option<usize> =
            self.start_of(coming).filter(|&old| old <= start + STRETCH * 3 / 2);
        filler.scanner.engine.start_record();
        let mut flow: ControlFlow<()> =
            strategy.list_until(filler, until.unwrap_or(start + STRETCH));
        // What the end of the input yields stays with the last stretch.
        while flow.is_continue()
            && (filler.scanner.has_kept_text() || filler.scanner.end == self.text.len())
        {
            flow = filler.scan_until(filler.scanner.end + 1);
        }

        // A callback that replaced the scanner has lost its record.
        let record = filler.scanner.engine.record();
        let (reach, uses_offsets) =
            record.map_or((usize::MAX, true), |record| (record.reach(), record.uses_offsets()));
        let is_elsewhere = |(error, span): &(T::DocumentError, crate::Span)| {
            (error as &dyn Any).downcast_ref().is_some_and(|error: &LexError| error.span != *span)
        };
        let end: usize = filler.scanner.end;
        stretches.push(Stretch {
            size: Size {
                bytes: end - start,
                entries: filler.list.len() - entries,
                errors: filler.errors.len() - errors,
            },
            reach: (reach.max(end) - start).saturating_add(OVERREAD),
            uses_offsets: uses_offsets || filler.errors[errors..].iter().any(is_elsewhere),
            status,
            extras: extras.map(|index| index as u32),
        });
        (flow, coming)
    }

    fn is_stale(&self, index: usize) -> bool {
        let (stretch, start) = (&self.old.stretches[index], self.places[index].bytes);
        match self.change.is_behind(start) {
            _ if u32::try_from(self.text.len()).is_err() => true,
            true => stretch.uses_offsets,
            false => start.saturating_add(stretch.reach) > self.change.start,
        }
    }

    /// Whether the scanner is as it was at the start of an old stretch, which need not be scanned.
    fn still_holds(&self, index: usize, scanner: &mut Scanner<'d, T>) -> bool {
        if self.start_of(index) != Some(scanner.end) || self.is_stale(index) {
            return false;
        }
        let mut old: T::DocumentStatus = self.status_of(index);
        let has_same_modes: bool = (old.modes_mut().zip(scanner.status.modes_mut()))
            .is_none_or(|(old, new)| old.state == new.state && old.places().eq(new.places()));
        has_same_modes
            && old.previous(T::__PREVIOUS_CLASSES) == scanner.previous()
            && scanner.extras == *self.extras_of(index)
    }

    /// Where an old stretch starts now, if there is one and the change is not in its way.
    fn start_of(&self, index: usize) -> Option<usize> {
        match self.places[..self.old.stretches.len()].get(index)?.bytes {
            start if start <= self.change.start => Some(start),
            start => self.change.moved(start).filter(|_| self.change.is_behind(start)),
        }
    }

    fn extras_of(&self, index: usize) -> &'d T::DocumentExtras {
        &self.copies.old[self.old.stretches[index].extras.unwrap_or(0) as usize]
    }

    fn status_of(&self, index: usize) -> T::DocumentStatus {
        let mut status: T::DocumentStatus = self.old.stretches[index].status.clone();
        self.change.move_status(&mut status);
        status
    }
}
