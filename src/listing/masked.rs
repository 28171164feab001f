//! Lists the tokens that masks find, and gives the hard ones to the direct scanner.
//!
//! Invariant: each piece is listed as if its callback will only give a token. The callbacks then run in
//! order, and where one does anything else, the entries after it are taken back. The list and the
//! scanner are then as the direct scanner would have left them, except that the scanner's end is set
//! only when masks stop.

use core::ops::ControlFlow::{self, Continue};

use super::credit::{Credit, Stop};
use super::entries::ROOM;
use super::fill::{Filler, convert, keep};
use super::windows::{Call, Progress, Windows};
use crate::Tokenize;
use crate::masks::{Kernel, MaskTable, VIEW};
use crate::scanner::MaybeStatus;
use crate::tables::layout::masks::WINDOW;

/// What the windows of one list share.
struct Masking<'m> {
    kernel: Kernel,
    source: &'m [u8],
    /// A copy of the last bytes. A hard byte, which counts as the end, fills it up.
    tail: [u8; 2 * VIEW],
    /// No window starts here or later.
    limit: usize,
    /// Where entries were last taken back. The further that is behind, the further masks run ahead of their calls.
    taken_back_at: Option<usize>,
    /// It is empty if every token is plain.
    calls: &'m mut [Call],
}

impl<'s, T: Tokenize<'s>> Filler<'_, 's, T> {
    /// As `scan_until`, by masks wherever they win.
    pub(super) fn mask_until(
        &mut self,
        until: usize,
        kernel: Kernel,
        credit: &mut Credit,
    ) -> ControlFlow<()> {
        let source: &[u8] = self.scanner.source.as_ref();
        let (limit, calls) = (
            until.saturating_sub(WINDOW),
            if T::__KINDS.len() > T::__PLAIN.into() {
                &mut [Call::default(); ROOM][..]
            } else {
                &mut []
            },
        );
        let mut masking = Masking {
            kernel,
            source,
            tail: [u8::MAX; 2 * VIEW],
            limit,
            taken_back_at: None,
            calls,
        };
        let last: &[u8] = &source[source.len().saturating_sub(VIEW - 1)..];
        masking.tail[..last.len()].copy_from_slice(last);

        // Masks know nothing of a leading byte-order mark, and most files start with a comment.
        self.scan_until(self.scanner.input().mark_len() + usize::from(!credit.is_forced))?;
        while self.scanner.end < until {
            let listed: usize = self.list.len();
            let direct_until: usize = self.list_easy_tokens(&mut masking, credit);
            credit.easy += self.list.len() - listed;
            self.scan_until(direct_until.min(until))?;
        }
        Continue(())
    }

    /// Goes on until masks must stop, and tells up to where the direct scanner must then take over.
    #[inline(always)]
    fn list_easy_tokens(&mut self, masking: &mut Masking<'_>, credit: &mut Credit) -> usize {
        let (mode, listed) = (self.scanner.status.mode(), self.list.len());
        let Some(table) = T::__masks(mode).filter(|_| !self.scanner.has_kept_text()) else {
            return self.scanner.end + 1 + credit.note(Stop::Hard, 0, 0, masking.source.len());
        };
        let mut progress = Progress::new(self.scanner.end, self.scanner.previous());
        let direct_until: usize = loop {
            if progress.offset >= masking.limit {
                break usize::MAX;
            }
            let first: usize = self.list.len();
            self.list_windows(masking, &mut progress);
            let Progress { offset, is_hard, class, names, calls, .. } = progress;
            if table.has_calls
                && !self.carry_out_calls(table, first, &masking.calls[..calls.into()])
            {
                masking.taken_back_at = Some(self.scanner.end);
                return self.scanner.end
                    + credit.note(Stop::TakenBack, names, 0, masking.source.len());
            }
            self.scanner.status.set_previous(class);
            let rest: usize = credit.note(
                if is_hard { Stop::Hard } else { Stop::Pause },
                names,
                calls,
                masking.source.len(),
            );
            if is_hard || rest > 0 {
                break offset + 1 + rest;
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

    #[inline(always)]
    fn list_windows(&mut self, masking: &mut Masking<'_>, progress: &mut Progress) {
        let Masking { kernel, source, ref tail, limit, taken_back_at, ref mut calls } = *masking;
        let bytes: &[u8] = match progress.offset.checked_sub(source.len().saturating_sub(VIEW - 1))
        {
            None => &source[progress.offset..],
            Some(offset) => &tail[offset..],
        };
        let lead: usize = taken_back_at
            .map_or(usize::MAX, |at| progress.offset.saturating_sub(at) / 4 + WINDOW / 2);
        let ahead: usize = lead.min(limit - progress.offset);
        let bytes: &[u8] = &bytes[..bytes.len().min(ahead.saturating_add(VIEW - 1))];
        let room = self.list.room(progress.offset);
        match self.scanner.status.mode() {
            mode @ 1.. if T::__MASKED_MODES > 1 => {
                kernel.run(Windows::<T, false> { room, calls, progress, mode, bytes })
            }
            mode => kernel.run(Windows::<T, true> { room, calls, progress, mode, bytes }),
        }
    }

    /// Tells whether all the entries still hold. The calls' indices count from `first`.
    #[inline]
    fn carry_out_calls(
        &mut self,
        table: &MaskTable<T::Kind>,
        first: usize,
        calls: &[Call],
    ) -> bool {
        let (source, mode) = (self.scanner.source, self.scanner.status.mode());
        for call in calls {
            let (index, (mut action, class)) =
                (first + usize::from(call.index), table.action_and_class(call.cell));
            let span = self.list.span(index);
            if action < T::__CONVERTED
                && convert(action, source, span.clone(), index, &mut self.values)
            {
                continue;
            }
            self.scanner.status.set_previous((call.cell % T::__PREVIOUS_CLASSES) as u8);
            (self.scanner.start, self.scanner.end) = (span.start, span.end);
            match self.scanner.resolve(&mut action) {
                Some(Ok(token)) => {
                    let (kind, scanner) =
                        (keep(token, action, index, &mut self.values), &self.scanner);
                    if (scanner.range(), scanner.status.mode()) == (span, mode)
                        && (T::__PREVIOUS_CLASSES == 1 || scanner.previous() == class)
                        && scanner.queue.is_empty()
                        && !scanner.has_kept_text()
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
}
