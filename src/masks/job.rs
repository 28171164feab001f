//! What a kernel is given to do.

use super::pieces::Nibbles;
use crate::tables::layout::masks::WINDOW;

/// Work that is compiled once for each kernel, with that kernel's instructions.
pub(crate) trait Job {
    /// For a window, `load` gives the mask of the bytes beyond ASCII, and a function that gives the
    /// mask of a set. An implementation must be forced inline, or it will not get the instructions.
    #[allow(dead_code, reason = "some targets have no kernel")]
    fn run<Among: Fn(&Nibbles) -> u64>(self, load: impl Fn(&[u8; WINDOW]) -> (u64, Among));
}
