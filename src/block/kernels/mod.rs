//! The implementations of the walk and of extraction, and the choice among them.
//!
//! `shuffle` is written once for every instruction set with a byte shuffle. `native` has the
//! kernels of the target, and holds whatever only they need.

#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "x86/mod.rs")]
mod native;
mod shuffle;

pub(crate) use native::Kernel;
pub(super) use native::{NativeMemory, NativeTables};
