//! Gives masks a rest where too many tokens are hard.

/// A hard token costs about what so many easy ones gain.
pub(super) const HARD_COST: isize = 4;

/// The same for a callback after which entries are taken back.
pub(super) const UPSET_COST: isize = 12;

/// How far the gains may run ahead of the costs, or behind them.
const MOST: isize = 48;

/// The bytes of the first rest. Each is twice the one before, until masks have done well again.
const FIRST_REST: usize = 1 << 10;
const MOST_DOUBLINGS: u32 = 5;

#[derive(Clone, Copy, Default)]
pub(super) struct Credit {
    /// Whether masks go on where they lose.
    pub is_forced: bool,
    /// How many tokens came from masks.
    pub easy: usize,
    balance: isize,
    rests: u32,
}

impl Credit {
    /// Notes that masks were stopped after so many `easy` tokens, and gives the bytes for which they
    /// are to rest.
    #[inline]
    pub fn note_stop(&mut self, easy: usize, cost: isize) -> usize {
        self.easy += easy;
        self.balance += easy as isize - cost;
        if self.balance >= MOST {
            (self.balance, self.rests) = (MOST, 0);
        } else if self.balance < -MOST && !self.is_forced {
            let rest: usize = FIRST_REST << self.rests;
            // Only a few more stops are needed to show that nothing has changed.
            (self.balance, self.rests) = (-MOST / 2, MOST_DOUBLINGS.min(self.rests + 1));
            return rest;
        }
        0
    }
}
