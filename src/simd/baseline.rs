//! What stands in on other targets, and under `forbid_unsafe`. The caller takes its scalar path.

use super::mask::Mask;

#[inline(always)]
pub(crate) fn in_ranges(_: &[u8; 16], _: &[(u8, u8)], _: bool) -> Option<Mask<1>> {
    None
}
