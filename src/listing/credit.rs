//! Gives masks a rest where they would lose to the direct scanner.
//!
//! Masks gain on names, where the direct scanner mispredicts lengths and keywords. On punctuation, numbers
//! and strings the two are about level. So data, such as a dump or a settings file, soon goes direct.

/// What masks gain or lose by each, in about a nanosecond. They are fitted to the published lexers and
/// the files of `docs/performance.md`.
const NAME: isize = 8;
const CALL: isize = -2;
const HARD: isize = -36;
const TAKEN_BACK: isize = -72;

/// How far the gains may run ahead of the losses, so that a run of comments does not end them.
const MOST_GAIN: isize = 512;

/// How far they may fall behind. It is little, or a small file would be over before its first rest.
const MOST_LOSS: isize = 48;

/// The bytes of the first rest. Each is twice the one before, until masks have done well again.
const FIRST_REST: usize = 256;
const MOST_DOUBLINGS: u32 = 7;

/// Why masks have stopped.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    /// They can go on at once.
    Pause,
    Hard,
    /// A callback did more than give a token, and the entries after it were taken back.
    TakenBack,
}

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
    /// Notes what masks met before they stopped, and gives the bytes for which they are to rest.
    #[inline]
    pub fn note(&mut self, stop: Stop, names: u32, calls: u8) -> usize {
        self.balance += names as isize * NAME + isize::from(calls) * CALL;
        self.balance += match stop {
            Stop::Pause => 0,
            Stop::Hard => HARD,
            Stop::TakenBack => TAKEN_BACK,
        };
        if self.balance >= MOST_GAIN {
            (self.balance, self.rests) = (MOST_GAIN, 0);
        } else if self.balance < -MOST_LOSS && !self.is_forced {
            let rest: usize = FIRST_REST << self.rests;
            (self.balance, self.rests) = (-MOST_LOSS, MOST_DOUBLINGS.min(self.rests + 1));
            return rest;
        }
        0
    }
}
