//! Chooses between masks and the direct scanner as a list is made. Where masks would lose, they *rest*.
//!
//! Masks gain on names, where the direct scanner mispredicts lengths and keywords. On punctuation, numbers
//! and strings the two are about level. So data, such as a dump or a settings file, soon goes direct.

use super::windows::Progress;
use crate::masks::Kernel;
use crate::tables::layout::masks::WINDOW;

/// What masks gain or lose by each, in about a nanosecond. They are fitted to the published lexers and
/// the files of `docs/performance.md`.
const NAME: isize = 8;
const CALL: isize = -2;
const HARD: isize = -32;

/// How far the gains may run ahead of the losses, so that a run of comments does not use them up.
const MOST_GAIN: isize = 512;

/// The bytes of the first rest. Each is twice the one before, until masks have done well again.
const FIRST_REST: usize = 512;
const MOST_DOUBLINGS: u32 = 6;

/// Without keywords, masks gain too little on fewer bytes than this to pay for trying them.
pub(super) const SHORT_SOURCE: usize = 1 << 10;

/// How a list is made, and how masks have done in it. Tests and benchmarks choose one.
#[derive(Clone, Copy)]
pub struct Strategy {
    /// Without one, the list is made directly.
    pub(super) kernel: Option<Kernel>,
    /// Whether masks go on where they lose.
    pub(super) is_forced: bool,
    /// How many tokens came from masks.
    pub easy: usize,
    /// Where a callback last made the list take entries back.
    pub(super) taken_back_at: Option<usize>,
    balance: isize,
    rests: u32,
}

impl Default for Strategy {
    #[inline]
    fn default() -> Self {
        Strategy::on_each_kernel(false).next().map_or(Strategy::direct(), |best| best.1)
    }
}

impl Strategy {
    #[inline]
    pub fn direct() -> Self {
        Strategy {
            kernel: None,
            is_forced: false,
            easy: 0,
            taken_back_at: None,
            balance: 0,
            rests: 0,
        }
    }

    /// A strategy for each kernel that this machine has, with its name.
    #[inline]
    pub fn on_each_kernel(is_forced: bool) -> impl Iterator<Item = (&'static str, Self)> {
        let on = move |kernel| Strategy { kernel: Some(kernel), is_forced, ..Strategy::direct() };
        Kernel::available().map(move |(name, kernel)| (name, on(kernel)))
    }

    /// How many bytes from `offset` masks may list before their calls are carried out.
    #[inline]
    pub(super) fn lead(&self, offset: usize) -> usize {
        self.taken_back_at.map_or(usize::MAX, |at| offset.saturating_sub(at) / 4 + WINDOW / 2)
    }

    /// Notes what masks met before they stopped, and gives the bytes for which they are to rest.
    #[inline]
    pub(super) fn note(&mut self, met: &Progress, source_len: usize) -> usize {
        self.balance += met.names as isize * NAME + isize::from(met.calls) * CALL;
        self.balance += isize::from(met.is_hard) * HARD;
        // Trying masks in vain must cost a small source little.
        let most_loss: isize = 16 + (source_len / 32).min(256) as isize;
        if self.balance >= MOST_GAIN {
            (self.balance, self.rests) = (MOST_GAIN, 0);
        } else if self.balance < -most_loss && !self.is_forced {
            let rest: usize = FIRST_REST << self.rests;
            (self.balance, self.rests) = (-most_loss, MOST_DOUBLINGS.min(self.rests + 1));
            return rest;
        }
        0
    }
}
