//! What a scanner may see of the input. On a stream, a callback that asks for more is recorded, so
//! that its result is never taken for the one it would give on the whole input.

use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

#[derive(Default)]
pub(crate) struct Window {
    /// The offset of the scanner's `source` in the whole input.
    pub origin: usize,
    /// On a stream, the last offset that a callback may depend on.
    horizon: Option<usize>,
    overreached: AtomicBool,
    refused_bumps: u16,
}

impl Window {
    #[cfg(feature = "std")]
    pub fn of_stream(origin: usize, horizon: usize) -> Self {
        Window { origin, horizon: Some(horizon), ..Window::default() }
    }

    /// Whether the input up to `offset` may be used. After one refusal none may, so that a
    /// callback that loops over the input sees it end.
    #[inline]
    pub fn reach(&self, offset: usize) -> bool {
        self.allow(self.horizon.is_none_or(|horizon| offset <= horizon && !self.overreached()))
    }

    /// Whether the whole input may be used.
    #[inline]
    pub fn need_everything(&self) -> bool {
        self.allow(self.horizon.is_none())
    }

    #[inline]
    fn allow(&self, allowed: bool) -> bool {
        if !allowed {
            self.overreached.store(true, Relaxed);
        }
        allowed
    }

    /// A refused `bump` does not move, so a loop that ignores the end of the input would hang.
    #[cold]
    pub fn refuse_bump(&mut self) {
        self.refused_bumps = self
            .refused_bumps
            .checked_add(1)
            .expect("a callback keeps bumping beyond the stream's lookahead");
    }

    #[inline]
    pub fn overreached(&self) -> bool {
        self.overreached.load(Relaxed)
    }

    /// The window of a clone. A clone is made to scan ahead, and nobody would hear from it, so
    /// making one counts as asking for everything.
    pub fn fork(&self) -> Self {
        self.need_everything();
        Window { origin: self.origin, horizon: self.horizon, ..Window::default() }
    }
}
