//! Gives masks a rest where they would lose to the direct scanner.
//!
//! Masks gain on names, where the direct scanner mispredicts lengths and keywords. On punctuation, numbers
//! and strings the two are about level. So data, such as a dump or a settings file, soon goes direct.

/// What masks gain or lose by each, in about a nanosecond. They are fitted to the published lexers and
/// the files of `docs/performance.md`.
const NAME: isize = 8;
const CALL: isize = -2;
const HARD: isize = -32;
const TAKEN_BACK: isize = -32;

/// How far the gains may run ahead of the losses, so that a run of comments does not end them.
const MOST_GAIN: isize = 512;

/// How far they may fall behind. It grows with the source, since trying masks in vain must cost a small
/// file little.
#[inline]
fn most_loss(source_len: usize) -> isize {
    16 + (source_len / 32).min(256) as isize
}

/// The bytes of the first rest. Each is twice the one before, until masks have done well again.
const FIRST_REST: usize = 512;
const MOST_DOUBLINGS: u32 = 6;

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
    pub fn note(&mut self, stop: Stop, names: u32, calls: u8, source_len: usize) -> usize {
        self.balance += names as isize * NAME + isize::from(calls) * CALL;
        self.balance += match stop {
            Stop::Pause => 0,
            Stop::Hard => HARD,
            Stop::TakenBack => TAKEN_BACK,
        };
        if self.balance >= MOST_GAIN {
            (self.balance, self.rests) = (MOST_GAIN, 0);
        } else if self.balance < -most_loss(source_len) && !self.is_forced {
            let rest: usize = FIRST_REST << self.rests;
            (self.balance, self.rests) =
                (-most_loss(source_len), MOST_DOUBLINGS.min(self.rests + 1));
            return rest;
        }
        0
    }
}
