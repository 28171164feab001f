//! The direct scan by way of the exact table, for the states that were not worth their code.

use super::steps::fall_back;
use crate::engine::found::Match;
use crate::tables::layout::DEAD;
use crate::tables::{Action, DEFER, END, NO_MATCH, Tables};

impl Tables {
    /// The match at `start`.
    #[inline]
    pub fn scan(&self, bytes: &[u8], start: usize, condition: u16) -> Match {
        let (action, end) = self.scan_to_end(bytes, start, condition);
        Match { action, start, end }
    }

    /// Two words come back in registers, as the direct scanner's own matches do.
    fn scan_to_end(&self, bytes: &[u8], start: usize, condition: u16) -> (Action, usize) {
        if start >= bytes.len() {
            return (END, start);
        }
        let mut state = self.start(condition, self.context_before(bytes, start));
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
