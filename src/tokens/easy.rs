//! Lists the tokens that masks find, until one is hard.
//!
//! Invariant: between windows, the list and the scanner are as the direct scanner would have left
//! them, except that the scanner's end is set only on leaving. Within a window, each piece is listed
//! as if its callback will only give its own variant. The callbacks then run in order, and where one
//! does anything else, the entries after it are taken back.

use core::ops::ControlFlow::{self, Continue};

use super::builder::BATCH;
use super::credit::{Credit, HARD_COST, UPSET_COST};
use super::fill::{Call, Filler};
use crate::Tokenize;
use crate::engine::Match;
use crate::masks::{Entry, Job, MaskTable, Nibbles, Pieces, VIEW};
use crate::scanner::MaybeStatus;
use crate::tables::layout::masks::WINDOW;

/// Lists as [`Filler::scan_until`] does, but stops early if the mode changes. `IS_FIRST` says that
/// the mode is the first, whose table is then a constant.
pub(super) struct Easy<'f, 'a, 's, T: Tokenize<'s>, const IS_FIRST: bool> {
    pub filler: &'f mut Filler<'a, 's, T>,
    pub credit: &'f mut Credit,
    pub until: usize,
}

impl<'s, T: Tokenize<'s>, const IS_FIRST: bool> Job for Easy<'_, '_, 's, T, IS_FIRST> {
    #[inline(always)]
    fn run<Among: Fn(&Nibbles) -> u64>(
        self,
        load: impl Fn(&[u8; WINDOW]) -> (u64, Among),
    ) -> ControlFlow<()> {
        let Easy { filler, credit, until } = self;
        let mode: u8 = if IS_FIRST { 0 } else { filler.scanner.status.mode() };
        let Some(table) = T::__masks(mode) else {
            return filler.scan_until(filler.scanner.end + 1);
        };
        let (bytes, mut padded): (&[u8], [u8; VIEW]) = (filler.scanner.source.as_ref(), [0; VIEW]);
        let (mut base, mut listed) = (filler.scanner.end, filler.list.len());
        loop {
            let rest: &[u8] = &bytes[base..];
            let view: &[u8; VIEW] = rest.first_chunk().unwrap_or_else(|| pad(rest, &mut padded));
            let (beyond, among) = load(view.first_chunk().unwrap_or(&[0; WINDOW]));
            let mut pieces: Pieces = table.sets.cut(beyond, among);
            base = loop {
                let (direct_until, cost): (usize, isize) = if base + WINDOW >= until {
                    filler.go_to_last_token(listed);
                    (until, 0)
                } else if !filler.list_pieces(table, view, base, &mut pieces) {
                    (0, UPSET_COST)
                } else if let Some(stop) = pieces.hard() {
                    // Blanks were dropped on the promise that their skip ends with them. If it
                    // may not, they are scanned again.
                    match table.joins_blanks(view[stop]) {
                        true => filler.go_to_last_token(listed),
                        false => filler.scanner.end = base + stop,
                    }
                    (base + stop + 1, HARD_COST)
                } else {
                    break base + pieces.next;
                };
                let rest: usize = credit.note_stop(filler.list.len() - listed, cost);
                filler.scan_until(direct_until.max(filler.scanner.end + rest).min(until))?;
                let scanner = &filler.scanner;
                if scanner.end >= until || scanner.status.mode() != mode || scanner.has_kept_text()
                {
                    return Continue(());
                }
                listed = filler.list.len();
                if !pieces.go_on_from(scanner.end.wrapping_sub(base)) {
                    break scanner.end;
                }
            };
        }
    }
}

/// The last bytes of the source, and then one that is hard and that counts as the end does.
#[cold]
fn pad<'p>(rest: &[u8], padded: &'p mut [u8; VIEW]) -> &'p [u8; VIEW] {
    padded.fill(u8::MAX);
    padded[..rest.len()].copy_from_slice(rest);
    padded
}

impl<'s, T: Tokenize<'s>> Filler<'_, 's, T> {
    /// Lists the pieces of a window at `base`, and leaves those from the first hard one. It tells
    /// whether every callback did as it was expected to; if not, it leaves them all.
    #[inline(always)]
    fn list_pieces(
        &mut self,
        table: &MaskTable,
        view: &[u8; VIEW],
        base: usize,
        pieces: &mut Pieces,
    ) -> bool {
        if self.list.batched > BATCH - WINDOW {
            self.list.flush(base);
        }
        let (mut index, mut calls): (u8, usize) = (self.list.batched as u8, 0);
        let mut class: u8 = self.scanner.status.previous(T::__PREVIOUS_CLASSES);
        let mut left: Pieces = *pieces;
        while let Some((start, end)) = left.first() {
            let entry: Entry =
                table.look_up(view, start, end, (T::__PREVIOUS_CLASSES > 1).then_some(class));
            let kind: Option<&T::Kind> = T::__KINDS.get(usize::from(entry.action));
            let (Some(&kind), false) = (kind, table.goes_on(&entry, view[end])) else { break };
            self.list.set(index, kind, base + start..base + end);
            if T::__KINDS.len() > usize::from(T::__PLAIN) {
                self.calls[calls % WINDOW] = Call { index, class, action: entry.action };
                calls += usize::from(entry.action >= T::__PLAIN);
            }
            (index, class) = (index.wrapping_add(entry.is_listed.into()), entry.class);
            left.drop_first();
        }
        if calls > 0 && !self.call(calls) {
            return false;
        }
        (self.list.batched, *pieces) = (index.into(), left);
        self.scanner.status.set_previous(class);
        true
    }

    /// Moves the scanner to the end of the last entry, if there are more than `listed`.
    #[inline]
    fn go_to_last_token(&mut self, listed: usize) {
        self.scanner.end = self.list.end_since(listed).unwrap_or(self.scanner.end);
    }

    /// Carries out so many `calls`, and tells whether the entries after them still hold.
    #[inline(never)]
    fn call(&mut self, count: usize) -> bool {
        let mode: u8 = self.scanner.status.mode();
        (0..count).all(|call| {
            let Call { index, class, action } = self.calls[call % WINDOW];
            let [start, end] = self.list.take_back(index).map(|offset| offset as usize);
            self.scanner.status.set_previous(class);
            let _cannot_end = self.carry_out(Match { action, start, end });
            let (scanner, after) = (&self.scanner, T::__class_of_action(action).unwrap_or(class));
            (self.list.batched, scanner.end, scanner.status.mode())
                == (usize::from(index) + 1, end, mode)
                && scanner.status.previous(T::__PREVIOUS_CLASSES) == after
                && scanner.queue.is_empty()
                && !scanner.has_kept_text()
        })
    }
}
