//! An `AtomicBool` where the target has one, and otherwise a `Cell` with the same methods.
//!
//! No stable `cfg` tells which it is, so a glob import hides the stand-in if it can.

pub(super) type Flag = <Target as HasFlag>::Flag;

pub(super) struct Target;

pub(super) trait HasFlag {
    type Flag: Default;
}

const _: () = {
    #[allow(unused_imports, reason = "a target without atomics has nothing to import")]
    use core::sync::atomic::*;

    impl HasFlag for Target {
        type Flag = AtomicBool;
    }
};

#[derive(Default)]
#[allow(dead_code, reason = "it serves only a target without atomics")]
pub(super) struct AtomicBool(core::cell::Cell<bool>);

#[allow(dead_code, reason = "it serves only a target without atomics")]
impl AtomicBool {
    pub fn load(&self, _: core::sync::atomic::Ordering) -> bool {
        self.0.get()
    }

    pub fn store(&self, value: bool, _: core::sync::atomic::Ordering) {
        self.0.set(value);
    }
}
