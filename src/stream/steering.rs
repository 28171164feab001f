//! What a user may do between two items: change the mode, and flush.

use super::buffer::Buffer;
use super::driver::{Driver, Restart, Stage};
use super::error::StreamError;
use crate::Streamable;
use crate::engine::{Engine, Extent};
use crate::scanner::{MaybeStatus, Mode, ModeChange};
use crate::source::BYTE_ORDER_MARK;

impl<T: Streamable, Owned> Driver<T, Owned> {
    /// Remembers the place after the last item, before a match that may be skipped. A feed may run out
    /// of input after some skips, and which of them it has passed then depends on the pushes.
    #[inline]
    pub fn save_restart(&mut self) {
        if size_of::<T::Modes>() > 0 && self.restart.is_none() {
            let (offset, status, lines) = (self.offset, self.status.clone(), self.lines);
            self.restart = Some(Restart { offset, status, lines });
        }
    }

    /// Changes the mode as from the end of the last item.
    pub fn set_mode(&mut self, mode: T::Modes) {
        if self.has_ended() {
            self.restart = None;
        }
        // A parser may set the mode before every poll, and the match under way must not start again.
        let before = self.restart.as_ref().map_or(&self.status, |restart| &restart.status);
        if mode.__index() == before.mode() {
            return;
        }
        if let Some(Restart { offset, status, lines }) = self.restart.take() {
            if offset >= self.unread_from() {
                (self.offset, self.status, self.lines) = (offset, status, lines);
                self.clear_span();
            } else {
                let error = StreamError::SkipTooLong { offset, limit: self.limit };
                self.waiting.push_back((Err(error), Some(self.span.clone())));
            }
            self.direct_len = 0;
        }
        let _cannot_fail = self.status.change_mode(ModeChange::Goto(mode.__index()), self.offset);
        match &mut self.stage {
            Stage::TooLong { from, .. } => *from = None,
            Stage::Done => {}
            stage => *stage = Stage::Idle,
        }
    }

    pub fn flush(&mut self, buffer: &Buffer<T::Text>) {
        self.direct_len = 0;
        match self.stage {
            Stage::TooLong { .. } => self.resume_after_too_long(buffer.end()),
            Stage::Done => {}
            // The input went on past the end of the text, and so may the last token.
            _ if matches!(self.ending, Some(Err(_))) => {}
            _ if self.flushes.back() == Some(&buffer.end()) => {}
            _ => self.flushes.push_back(buffer.end()),
        }
    }

    /// Goes past the flush that the scan has come to, or else ends the scan.
    #[cold]
    pub fn reach_end(&mut self) {
        if self.flushes.pop_front().is_none() {
            self.stage = Stage::Done;
            return;
        }
        self.enter(self.offset..self.offset);
        // What the guard has learnt held only while the input ended here.
        let steps: u32 = self.engine.steps;
        self.engine = Engine::new(Extent::Whole, BYTE_ORDER_MARK);
        self.engine.steps = steps;
    }

    /// Goes on after the text of a `TokenTooLong` error, if that is what stopped the scan. The rest of
    /// its match, up to `until`, is left to the next poll, so that a new mode can scan it instead.
    pub fn resume_after_too_long(&mut self, until: usize) {
        if let Stage::TooLong { from, end } = self.stage {
            (self.offset, self.item_end, self.restart) = (end, end, None);
            self.stage = from.map_or(Stage::Idle, |from| Stage::Dropping { from, until });
        }
    }
}
