//! Lists the tokens that masks find, and gives the hard ones to the direct scanner.
//!
//! Invariant: each piece is listed as if its callback will only give a token. The callbacks then run in
//! order, and where one does anything else, the entries after it are taken back. The list and the
//! scanner are then as the direct scanner would have left them, except that the scanner's end is set
//! only when masks stop.

use core::ops::ControlFlow::{self, Continue};

use super::entries::ROOM;
use super::fill::{Filler, convert, keep};
use super::strategy::Strategy;
use super::windows::{Call, Progress, Windows};
use crate::engine::Match;
use crate::masks::{MaskTable, VIEW};
use crate::scanner::{MaybeStatus, scan_in_loop};
use crate::tables::Action;
use crate::tables::layout::masks::WINDOW;
use crate::{Span, Tokenize};

/// The source as windows read it.
struct Padded<'s> {
    source: &'s [u8],
    /// A copy of the last bytes. A hard byte, which counts as the end, fills it up.
    tail: [u8; 2 * VIEW],
}

impl<'s> Padded<'s> {
    #[inline]
    fn new(source: &'s [u8]) -> Self {
        let mut padded = Padded { source, tail: [u8::MAX; 2 * VIEW] };
        let last: &[u8] = &source[source.len().saturating_sub(VIEW - 1)..];
        padded.tail[..last.len()].copy_from_slice(last);
        padded
    }

    /// The bytes for one window or more, which start within `ahead` bytes from `offset`.
    #[inline]
    fn windows(&self, offset: usize, ahead: usize) -> &[u8] {
        let in_tail = offset.checked_sub(self.source.len().saturating_sub(VIEW - 1));
        let bytes = in_tail.map_or_else(|| &self.source[offset..], |offset| &self.tail[offset..]);
        &bytes[..bytes.len().min(ahead.saturating_add(VIEW - 1))]
    }
}

impl<'s, T: Tokenize<'s>> Filler<'_, 's, T> {
    /// As `scan_until`, by masks wherever they win.
    pub(super) fn mask_until(&mut self, until: usize, strategy: &mut Strategy) -> ControlFlow<()> {
        let padded = Padded::new(self.scanner.source.as_ref());
        let is_plain: bool = T::__KINDS.len() == T::__PLAIN.into();
        let calls: &mut [Call] = if is_plain { &mut [] } else { &mut [Call::default(); ROOM] };
        // Masks know nothing of a leading byte-order mark, and most files start with a comment.
        self.scan_until(self.scanner.input().mark_len() + usize::from(!strategy.is_forced))?;
        while self.scanner.end < until {
            let listed: usize = self.list.len();
            let direct_until =
                self.list_easy(&padded, until.saturating_sub(WINDOW), calls, strategy);
            strategy.easy += self.list.len() - listed;
            self.scan_until(direct_until.min(until))?;
        }
        Continue(())
    }

    /// Goes on until masks must stop, or a window would start at `limit`. It tells up to where the direct
    /// scanner must then take over.
    #[inline(always)]
    fn list_easy(
        &mut self,
        padded: &Padded<'_>,
        limit: usize,
        calls: &mut [Call],
        strategy: &mut Strategy,
    ) -> usize {
        let (mode, listed, len) =
            (self.scanner.status.mode(), self.list.len(), padded.source.len());
        let mut progress = Progress::new(self.scanner.end, self.scanner.previous());
        let (Some(table), Some(kernel), false) =
            (T::__masks(mode), strategy.kernel, self.scanner.has_kept_text())
        else {
            return progress.offset + 1 + strategy.note(&progress, len);
        };
        let direct_until: usize = loop {
            let (first, offset) = (self.list.len(), progress.offset);
            if offset >= limit {
                break usize::MAX;
            }
            let bytes: &[u8] = padded.windows(offset, strategy.lead(offset).min(limit - offset));
            let (room, progress) = (self.list.room(offset), &mut progress);
            match mode > 0 && T::__MASKED_MODES > 1 {
                true => kernel.run(Windows::<T, false> { room, calls, progress, mode, bytes }),
                false => kernel.run(Windows::<T, true> { room, calls, progress, mode, bytes }),
            }
            if table.has_calls && !self.carry_out(table, first, &calls[..progress.calls.into()]) {
                (strategy.taken_back_at, progress.is_hard) = (Some(self.scanner.end), true);
                return self.scanner.end + strategy.note(progress, len);
            }
            self.scanner.status.set_previous(progress.class);
            let rest: usize = strategy.note(progress, len);
            if progress.is_hard || rest > 0 {
                break progress.offset + 1 + rest;
            }
        };
        // Blanks were dropped on the promise that their skip ends with them. If it may not, they are
        // scanned again.
        if !progress.joins_blanks {
            self.scanner.end = progress.offset;
        } else if self.list.len() > listed {
            self.scanner.end = self.list.span(self.list.len() - 1).end;
        }
        direct_until
    }

    /// Tells whether all the entries still hold. The calls' indices count from `first`.
    #[inline]
    fn carry_out(&mut self, table: &MaskTable<T::Kind>, first: usize, mut calls: &[Call]) -> bool {
        let (source, mode) = (self.scanner.source, self.scanner.status.mode());
        // The entry after the last token from a callback. The scanner has its previous class already.
        let mut following: usize = usize::MAX;
        while let Some(call) = calls.split_off_first() {
            let (mut action, class) = table.action_and_class(call.cell);
            let index: usize = first + usize::from(call.index);
            let span: Span = self.list.span(index);
            if action < T::__CONVERTED
                && convert(action, source, span.clone(), index, &mut self.values)
            {
                continue;
            } else if index != following {
                self.scanner.status.set_previous((call.cell % T::__PREVIOUS_CLASSES) as u8);
            }
            (self.scanner.start, self.scanner.end, following) = (span.start, span.end, index + 1);
            match self.scanner.resolve(&mut action) {
                Some(Ok(token)) => {
                    let kind: T::Kind = keep(token, action, index, &mut self.values);
                    let next = calls.first().filter(|next| next.index == call.index + 1);
                    let next = || next.map(|next| table.action_and_class(next.cell).0);
                    if (self.scanner.range(), self.scanner.status.mode()) == (span, mode)
                        && self.scanner.queue.is_empty()
                        && !self.scanner.has_kept_text()
                        && (T::__PREVIOUS_CLASSES == 1
                            || self.scanner.previous() == class
                            || self.holds(following, next()))
                    {
                        self.list.set_kind(index, kind);
                        continue;
                    }
                    self.list.truncate(index);
                    self.list.push(kind, self.scanner.range());
                }
                Some(Err(error)) => {
                    self.list.truncate(index);
                    self.add_error(error, action);
                }
                None => self.list.truncate(index),
            }
            return false;
        }
        true
    }

    /// Whether the entries from `index` hold after a token of another class than was expected, as they
    /// mostly do. `call` is the action of the first, if it has work to do.
    #[inline(never)]
    fn holds(&self, index: usize, call: Option<Action>) -> bool {
        let scanner = &self.scanner;
        if index == self.list.len() || !scanner.engine.is_direct(scanner.end) {
            return false;
        }
        let Match { action, start, end } =
            scan_in_loop::<T>(scanner.source.as_ref(), scanner.end, scanner.condition());
        let is_same =
            || action < T::__PLAIN && T::__KINDS[usize::from(action)] == self.list.kind(index);
        call.map_or_else(is_same, |call| call == action)
            && self.list.span(index) == (start..end)
            && T::__class_of_action(action).is_some()
    }
}
