//! The kernels of targets other than x86-64: NEON where there is that, and otherwise none.

use super::Steps;
use crate::block::job::Walk;
use crate::block::table::{Reader, Table};

pub(super) fn supported() -> [Option<&'static Steps>; 1] {
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    if !cfg!(maxmunch_max_kernel = "portable") {
        use super::shuffle;
        use crate::block::vectors::neon::Neon;

        return [Some(&Steps {
            name: "NEON",
            walk: |job, buffer| {
                buffer
                    .lanes
                    .walk(job, &|lane, from, len| shuffle::decode(Neon, job, lane, from, len))
            },
            extract: |segment, tokens| shuffle::extract(Neon, segment, tokens),
        })];
    }
    [None]
}

#[derive(Default)]
pub(in crate::block) struct NativeTables {}

impl NativeTables {
    pub fn fill(_: &mut Table, _: Reader) {}
}

#[derive(Default)]
pub(in crate::block) struct NativeMemory {}

impl NativeMemory {
    pub fn states(&self, _: &Walk) -> Option<&[u8]> {
        None
    }
}
