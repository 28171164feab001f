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
}

impl Window {
    #[cfg(feature = "std")]
    pub fn of_stream(origin: usize, horizon: usize) -> Self {
        Window { origin, horizon: Some(horizon), overreached: AtomicBool::new(false) }
    }

    /// Whether the input up to `offset` may be used.
    #[inline]
    pub fn reach(&self, offset: usize) -> bool {
        self.allow(self.horizon.is_none_or(|horizon| offset <= horizon))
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

    #[cfg(feature = "std")]
    pub fn overreached(&self) -> bool {
        self.overreached.load(Relaxed)
    }

    /// The window of a clone. A clone is made to scan ahead, and nobody would hear from it, so
    /// making one counts as asking for everything.
    pub fn fork(&self) -> Self {
        self.need_everything();
        Window { origin: self.origin, horizon: self.horizon, overreached: AtomicBool::new(false) }
    }
}
