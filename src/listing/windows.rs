//! The loop that lists the easy pieces of one window after another.
//!
//! It calls nothing, so that all it needs stays in registers.

use core::ops::ControlFlow::{Break, Continue};

use super::entries::{ROOM, Room};
use crate::Tokenize;
use crate::masks::{Job, Nibbles, VIEW};
use crate::tables::layout::masks::WINDOW;

/// An entry whose action is still to be carried out.
#[derive(Clone, Copy, Default)]
pub(super) struct Call {
    /// Its place in the room.
    pub index: u16,
    /// The cell of the table that it came from.
    pub cell: u16,
}

/// How far the windows have got.
pub(super) struct Progress {
    /// Where the next window starts, or the hard piece.
    pub offset: usize,
    pub is_hard: bool,
    /// Whether a skip that began in the blanks before the offset may go on there.
    pub joins_blanks: bool,
    /// The previous class.
    pub class: u8,
    /// How many names and calls the last run of windows met.
    pub names: u32,
    pub calls: u8,
}

impl Progress {
    /// That of masks which cannot start.
    #[inline]
    pub fn new(offset: usize, class: u8) -> Self {
        Progress { offset, is_hard: true, joins_blanks: true, class, names: 0, calls: 0 }
    }
}

/// It stops at a hard piece, when the room is nearly full, and when `bytes` holds no more windows.
/// `IS_FIRST` says that the mode is the first, whose table is then a constant.
pub(super) struct Windows<'w, 's, T: Tokenize<'s>, const IS_FIRST: bool> {
    pub room: Room<'w, T::Kind>,
    pub calls: &'w mut [Call],
    pub progress: &'w mut Progress,
    pub mode: u8,
    /// The source from the offset of `progress`.
    pub bytes: &'w [u8],
}

impl<'s, T: Tokenize<'s>, const IS_FIRST: bool> Job for Windows<'_, 's, T, IS_FIRST> {
    #[inline(always)]
    fn run<Among: Fn(&Nibbles) -> u64>(self, load: impl Fn(&[u8; WINDOW]) -> (u64, Among)) {
        let Windows { mut room, calls, progress, mode, mut bytes } = self;
        let Some(table) = T::__masks(if IS_FIRST { 0 } else { mode }) else { return };
        let (mut offset, mut class, mut noted) = (progress.offset, progress.class, 0_u8);
        let calls: &mut [Call] = &mut calls[..if table.has_calls { ROOM } else { 0 }];
        let has_classes: bool = T::__PREVIOUS_CLASSES > 1;
        let (mut hard_byte, mut names): (Option<u8>, u32) = (None, 0);
        while let Some(view) = bytes.first_chunk::<VIEW>()
            && room.can_take(WINDOW)
        {
            let (beyond, among) = load(view.first_chunk().unwrap_or(&[0; WINDOW]));
            let mut pieces = table.sets.cut(beyond, among);
            names += pieces.names.count_ones();
            let flow = room.push_each(
                pieces.starts,
                #[inline(always)]
                |start, index| {
                    let end: usize = pieces.take_end();
                    let cell: usize = table.look_up(view, start, end, class, T::__PREVIOUS_CLASSES);
                    let entry = &table.entries[cell];
                    if table.is_hard(entry, view[end]) {
                        return Break(start);
                    }
                    if table.has_calls {
                        calls[usize::from(noted)] = Call { index: index as u16, cell: cell as u16 };
                        noted = noted.wrapping_add(entry.is_call.into());
                    }
                    if has_classes {
                        class = entry.class;
                    }
                    Continue((
                        entry.kind,
                        offset + start..offset + end,
                        !has_classes || entry.is_listed,
                    ))
                },
            );
            let next: usize = flow.break_value().unwrap_or(pieces.next);
            (offset, bytes) = (offset + next, &bytes[next..]);
            if flow.is_break() || pieces.is_stuck() {
                names -= (pieces.names >> next).count_ones();
                hard_byte = Some(view[next]);
                break;
            }
        }
        let joins_blanks: bool = hard_byte.is_none_or(|byte| table.joins_blanks(byte));
        *progress = Progress {
            offset,
            is_hard: hard_byte.is_some(),
            joins_blanks,
            class,
            names,
            calls: noted,
        };
    }
}
