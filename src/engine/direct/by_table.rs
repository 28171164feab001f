//! The direct scan by way of the exact table, for the states that were not worth their code.

use super::fall_back;
use crate::engine::layout::DEAD;
use crate::engine::{Action, DEFER, END, Match, NO_MATCH, Tables};

impl Tables {
    /// The match at `start`.
    #[inline(always)]
    pub fn scan(&self, bytes: &[u8], start: usize, mode: u8) -> Match {
        let (action, end) = self.scan_to_end(bytes, start, mode);
        Match { action, start, end }
    }

    /// Two words come back in registers, as the direct scanner's own matches do.
    fn scan_to_end(&self, bytes: &[u8], start: usize, mode: u8) -> (Action, usize) {
        if start >= bytes.len() {
            return (END, start);
        }
        let mut state = self.start(mode, self.context_before(bytes, start));
        let (mut action, mut end, mut position) = (DEFER, start, start);
        loop {
            let (class, width) = self.classes.read(bytes, position);
            if width == 0 {
                action = if end == position { action } else { DEFER };
                break;
            }
            state = self.step(state, class);
            if state == DEAD {
                break;
            }
            position += width;
            if self.action(state) != NO_MATCH {
                (action, end) = (self.action(state), position);
            } else if self.decider(state) != DEAD {
                action = DEFER;
            }
        }
        let action = fall_back(action, end, position);
        (action, if action == DEFER { position } else { end })
    }
}
