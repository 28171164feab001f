//! The implementations of the walk and of extraction, and the choice among them.
//!
//! `shuffle` is written once for every instruction set with a byte shuffle. `native`
//! lists the kernels of the target, and holds whatever only they need.

#![expect(unsafe_code)]

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86/mod.rs")]
mod native;
mod shuffle;

pub(super) use native::{NativeMemory, NativeTables};

use super::buffer::Buffer;
use super::job::{Job, Walk};
use super::segment::{Columns, Counts, Segment};

/// An instruction set that this machine has. There is no way to name one that it lacks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernel(&'static Steps);

/// A kernel's functions, which may be called only on a processor that has its instructions.
#[derive(Debug)]
struct Steps {
    name: &'static str,
    walk: unsafe fn(&Job<'_>, &mut Buffer) -> Walk,
    extract: unsafe fn(&Segment<'_>, &mut Columns) -> Counts,
}

impl Kernel {
    /// The kernels that this machine can run, best first.
    pub fn available() -> impl Iterator<Item = Kernel> {
        native::supported().into_iter().flatten().map(Kernel)
    }

    pub fn best() -> Option<Kernel> {
        Kernel::available().next()
    }

    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub(super) fn walk(self, job: &Job<'_>, buffer: &mut Buffer) -> Walk {
        // SAFETY: a kernel is made only from steps that the processor supports.
        unsafe { (self.0.walk)(job, buffer) }
    }

    /// Finds the tokens that end in a segment. It starts from the first of `tokens.boundaries`,
    /// and sets at least the last.
    pub(super) fn extract(self, segment: &Segment<'_>, tokens: &mut Columns) -> Counts {
        // SAFETY: likewise.
        unsafe { (self.0.extract)(segment, tokens) }
    }
}
