//! The implementations of the walk and of extraction, and the choice among them.
//!
//! `shuffle` is written once for every instruction set with a byte shuffle, and `portable` needs
//! none. `native` lists the kernels of the target, and holds whatever only they need.

#![expect(unsafe_code)]

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86/mod.rs")]
mod native;
mod portable;
#[allow(dead_code, reason = "some targets have no byte shuffle")]
mod shuffle;

use core::fmt;

pub(super) use native::{NativeMemory, NativeTables};
pub(super) use portable::list_positions;

use super::area::{Job, Walk};
use super::buffer::Buffer;
use super::tokens::{Counts, Segment, Tokens};

/// An instruction set that this machine has. There is no way to name one that it lacks.
#[derive(Clone, Copy)]
pub struct Kernel(&'static Steps);

/// A kernel's functions, which may be called only on a processor that has its instructions.
struct Steps {
    name: &'static str,
    walk: unsafe fn(&Job<'_>, &mut Buffer) -> Walk,
    extract: unsafe fn(&Segment<'_>, &mut Tokens) -> Counts,
}

impl Kernel {
    /// The kernels that this machine can run, with their names, best first.
    pub fn available() -> impl Iterator<Item = (&'static str, Kernel)> {
        let all = native::supported().into_iter().flatten().chain([&portable::STEPS]);
        all.map(|steps| (steps.name, Kernel(steps)))
    }

    pub(crate) fn best() -> Kernel {
        Kernel(native::supported().iter().find_map(|&steps| steps).unwrap_or(&portable::STEPS))
    }

    pub(super) fn is_portable(self) -> bool {
        core::ptr::eq(self.0, &portable::STEPS)
    }

    pub(super) fn walk(self, job: &Job<'_>, buffer: &mut Buffer) -> Walk {
        // SAFETY: a kernel is made only from steps that the processor supports.
        unsafe { (self.0.walk)(job, buffer) }
    }

    /// Finds the tokens that end in a segment. It starts from the first of `tokens.boundaries`,
    /// and sets at least the last.
    pub(super) fn extract(self, segment: &Segment<'_>, tokens: &mut Tokens) -> Counts {
        // SAFETY: likewise.
        unsafe { (self.0.extract)(segment, tokens) }
    }
}

impl PartialEq for Kernel {
    fn eq(&self, other: &Self) -> bool {
        self.0.name == other.0.name
    }
}

impl Eq for Kernel {}

impl fmt::Debug for Kernel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0.name)
    }
}
