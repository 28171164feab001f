//! An `AtomicUsize` where the target has one, and otherwise a `Cell` with the same methods.
//!
//! No stable `cfg` tells which it is, so a glob import hides the stand-in if it can.

pub(super) type Word = <Target as HasWord>::Word;

pub(super) struct Target;

pub(super) trait HasWord {
    type Word: Default;
}

const _: () = {
    #[allow(unused_imports, reason = "a target without atomics has nothing to import")]
    use core::sync::atomic::*;

    impl HasWord for Target {
        type Word = AtomicUsize;
    }
};

#[derive(Default)]
#[allow(dead_code, reason = "it serves only a target without atomics")]
pub(super) struct AtomicUsize(core::cell::Cell<usize>);

#[allow(dead_code, reason = "it serves only a target without atomics")]
impl AtomicUsize {
    pub fn load(&self, _: core::sync::atomic::Ordering) -> usize {
        self.0.get()
    }

    pub fn store(&self, value: usize, _: core::sync::atomic::Ordering) {
        self.0.set(value);
    }
}
