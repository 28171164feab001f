//! One running count of the work that a whole grammar causes.
//!
//! Subpatterns let a short grammar stand for a huge one, so a limit on each pattern is not enough.
//! A step is about 30 ns in an unoptimised build.

use crate::support::limits;

#[derive(Debug, Default)]
pub(crate) struct Budget {
    steps: usize,
}

/// The budget has run out.
#[derive(Debug)]
pub(crate) struct Spent;

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.steps = self.steps.saturating_add(steps);
        if self.is_spent() { Err(Spent) } else { Ok(()) }
    }

    pub fn is_spent(&self) -> bool {
        self.steps > limits::PATTERN_STEPS
    }
}
