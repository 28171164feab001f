//! The stand-in for a target without a kernel. The methods are described in `x86.rs`.

use super::job::Job;

#[derive(Clone, Copy)]
pub(crate) enum Kernel {}

impl Kernel {
    pub fn available() -> impl Iterator<Item = (&'static str, Kernel)> {
        core::iter::empty()
    }

    pub fn run(self, _: impl Job) {
        match self {}
    }
}
