//! The loop that writes the easy pieces of one window after another into a batch.
//!
//! It calls nothing, so that all it needs stays in registers.

use super::batch::{Batch, Writer};
use crate::Tokenize;
use crate::masks::{Entry, Job, Nibbles, Pieces, VIEW};
use crate::tables::layout::masks::WINDOW;

/// How far the windows have got.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// Where the current window starts, and those of its pieces that are not listed.
    pub base: usize,
    pub pieces: Pieces,
    /// The previous class.
    pub class: u8,
    /// How many of the entries that were just written have an action to carry out.
    pub calls: usize,
}

/// It stops at a hard piece, after a window with calls, when the batch is nearly full, and before a
/// window at `limit`. `IS_FIRST` says that the mode is the first, whose table is then a constant.
pub(super) struct Windows<'w, 's, T: Tokenize<'s>, const IS_FIRST: bool> {
    pub batch: &'w mut Batch<T::Kind>,
    pub place: &'w mut Place,
    pub mode: u8,
    /// The source from the offset `origin`.
    pub bytes: &'w [u8],
    pub origin: usize,
    pub limit: usize,
}

impl<'s, T: Tokenize<'s>, const IS_FIRST: bool> Job for Windows<'_, 's, T, IS_FIRST> {
    #[inline(always)]
    fn run<Among: Fn(&Nibbles) -> u64>(self, load: impl Fn(&[u8; WINDOW]) -> (u64, Among)) {
        let Windows { batch, place, mode, bytes, origin, limit } = self;
        let Some(table) = T::__masks(if IS_FIRST { 0 } else { mode }) else { return };
        let Place { mut base, mut pieces, mut class, .. } = *place;
        let (mut calls, mut rest): (usize, &[u8]) = (0, &bytes[base - origin..]);
        let mut batch: Writer<'_, T::Kind> = batch.writer();
        while let Some(view) = rest.first_chunk::<VIEW>() {
            if pieces.is_unknown() {
                let (beyond, among) = load(view.first_chunk().unwrap_or(&[0; WINDOW]));
                pieces = table.sets.cut(beyond, among);
            }
            while let Some((start, end)) = pieces.first() {
                let entry: Entry = table.look_up(view, start, end, class, T::__PREVIOUS_CLASSES);
                if table.is_hard(&entry, view[end]) {
                    break;
                }
                if T::__KINDS.len() > usize::from(T::__PLAIN) {
                    batch.set_call(calls, class, entry.action);
                    calls += usize::from(entry.action >= T::__PLAIN);
                }
                batch.push(kind_of::<T>(entry.action), base + start..base + end, entry.is_listed);
                class = entry.class;
                pieces.drop_first();
            }
            if pieces.hard().is_some() {
                break;
            }
            (base, rest, pieces) = (base + pieces.next, &rest[pieces.next..], Pieces::UNKNOWN);
            if calls > 0 || batch.is_nearly_full() || base >= limit {
                break;
            }
        }
        *place = Place { base, pieces, class, calls };
    }
}

/// Most lexers have at most 256 actions, and a table of that length needs no check.
#[inline(always)]
fn kind_of<'s, T: Tokenize<'s>>(action: u16) -> Option<T::Kind> {
    if T::__KINDS.len() > 256 {
        return T::__KINDS.get(usize::from(action)).copied();
    }
    let kinds: &[Option<T::Kind>; 256] = &const {
        let (mut kinds, mut action) = ([None; 256], 0);
        while action < T::__KINDS.len() && action < 256 {
            kinds[action] = Some(T::__KINDS[action]);
            action += 1;
        }
        kinds
    };
    kinds[usize::from(action as u8)]
}
