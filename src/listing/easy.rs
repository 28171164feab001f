//! Lists the tokens that masks find, and gives the hard ones to the direct scanner.
//!
//! Invariant: each piece is listed as if its callback will only give its own variant. After each
//! window the callbacks run in order, and where one does anything else, the entries after it are taken
//! back. The list and the scanner are then as the direct scanner would have left them, except that
//! the scanner's end is set only when masks stop.

use core::ops::ControlFlow::{self, Continue};

use super::batch::Call;
use super::credit::{Credit, UPSET_COST, hard_cost};
use super::fill::Filler;
use super::windows::{Place, Windows};
use crate::Tokenize;
use crate::engine::Match;
use crate::masks::{Kernel, Pieces, VIEW};
use crate::scanner::MaybeStatus;
use crate::tables::layout::masks::WINDOW;

impl<'s, T: Tokenize<'s>> Filler<'_, 's, T> {
    /// As `scan_until`, by masks wherever they win.
    pub(super) fn mask_until(
        &mut self,
        until: usize,
        kernel: Kernel,
        credit: &mut Credit,
    ) -> ControlFlow<()> {
        let source: &[u8] = self.scanner.source.as_ref();
        // The last windows are read from a copy, in which a hard byte that counts as the end follows.
        let (tail, mut padded) = (source.len().saturating_sub(VIEW - 1), [u8::MAX; 2 * VIEW]);
        padded[..source.len() - tail].copy_from_slice(&source[tail..]);
        let limit: usize = until.saturating_sub(WINDOW);

        // Masks know nothing of a leading byte-order mark.
        self.scan_until(self.scanner.input().mark_len())?;
        let mut place =
            Place { base: self.scanner.end, pieces: Pieces::UNKNOWN, class: 0, calls: 0 };
        while self.scanner.end < until {
            let (mode, listed): (u8, usize) = (self.scanner.status.mode(), self.list.len());
            let (direct_until, cost): (usize, isize) = loop {
                let Some(table) = T::__masks(mode).filter(|_| !self.scanner.has_kept_text()) else {
                    break (self.scanner.end + 1, hard_cost(T::__KINDS.len()));
                };
                if place.base >= limit {
                    self.go_to_last_token(listed);
                    break (until, 0);
                } else if self.list.batch.writer().is_nearly_full() {
                    self.list.flush(place.base);
                }
                let (bytes, origin): (&[u8], usize) =
                    if place.base < tail { (source, 0) } else { (&padded, tail) };
                place.class = self.scanner.previous();
                let (batch, at) = (&mut *self.list.batch, &mut place);
                match mode {
                    0 => kernel.run(Windows::<T, true> {
                        batch,
                        place: at,
                        mode,
                        bytes,
                        origin,
                        limit,
                    }),
                    _ => kernel.run(Windows::<T, false> {
                        batch,
                        place: at,
                        mode,
                        bytes,
                        origin,
                        limit,
                    }),
                }
                if T::__KINDS.len() > usize::from(T::__PLAIN)
                    && place.calls > 0
                    && !self.call(place.calls)
                {
                    place.pieces = Pieces::UNKNOWN;
                    break (0, UPSET_COST);
                }
                self.scanner.status.set_previous(place.class);
                if let Some(stop) = place.pieces.hard().map(|stop| place.base + stop) {
                    // Blanks were dropped on the promise that their skip ends with them. If it may
                    // not, they are scanned again.
                    match table.joins_blanks(bytes[stop - origin]) {
                        true => self.go_to_last_token(listed),
                        false => self.scanner.end = stop,
                    }
                    break (stop + 1, hard_cost(T::__KINDS.len()));
                }
            };
            let rest: usize = credit.note_stop(self.list.len() - listed, cost);
            self.scan_until(direct_until.max(self.scanner.end + rest).min(until))?;
            let is_same_mode: bool = self.scanner.status.mode() == mode;
            if !(is_same_mode && place.pieces.go_on_from(self.scanner.end.wrapping_sub(place.base)))
            {
                (place.base, place.pieces) = (self.scanner.end, Pieces::UNKNOWN);
            }
        }
        Continue(())
    }

    /// Moves the scanner to the end of the last entry, if there are more than `listed`.
    #[inline]
    fn go_to_last_token(&mut self, listed: usize) {
        self.scanner.end = self.list.end_since(listed).unwrap_or(self.scanner.end);
    }

    /// Carries out so many of the batch's calls, and tells whether the entries after them still hold.
    #[inline]
    fn call(&mut self, count: usize) -> bool {
        let (mode, len): (u8, usize) = (self.scanner.status.mode(), self.list.batch.len());
        self.list.batch.mark();
        for call in 0..count {
            let Call { index, class, action } = self.list.batch.calls[call % WINDOW];
            let [start, end] = self.list.batch.take_back(index).map(|offset| offset as usize);
            self.scanner.status.set_previous(class);
            let _cannot_end = self.carry_out(Match { action, start, end });
            let (scanner, after) = (&self.scanner, T::__class_of_action(action).unwrap_or(class));
            if (self.list.batch.len(), scanner.end) != (usize::from(index) + 1, end)
                || (scanner.status.mode(), scanner.previous()) != (mode, after)
                || !scanner.queue.is_empty()
                || scanner.has_kept_text()
            {
                return false;
            }
        }
        self.list.batch.set_len(len);
        true
    }
}
