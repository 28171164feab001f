//! Gives masks a rest where too many tokens are hard.

/// A hard token costs about what so many easy ones gain, in a lexer with so many actions. With few,
/// as for JSON, the direct scanner has no keywords to tell apart, and an easy token gains less.
pub(super) const fn hard_cost(actions: usize) -> isize {
    if actions < 32 { 8 } else { 3 }
}

/// The same for a callback after which entries are taken back.
pub(super) const UPSET_COST: isize = 12;

/// How far the gains may run ahead of the costs.
const MOST_GAIN: isize = 96;

/// How far they may fall behind. It is little, or a small file would be over before its first rest.
const MOST_LOSS: isize = 12;

/// The bytes of the first rest. Each is twice the one before, until masks have done well again.
const FIRST_REST: usize = 512;
const MOST_DOUBLINGS: u32 = 6;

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
        if self.balance >= MOST_GAIN {
            (self.balance, self.rests) = (MOST_GAIN, 0);
        } else if self.balance < -MOST_LOSS && !self.is_forced {
            let rest: usize = FIRST_REST << self.rests;
            (self.balance, self.rests) = (0, MOST_DOUBLINGS.min(self.rests + 1));
            return rest;
        }
        0
    }
}
