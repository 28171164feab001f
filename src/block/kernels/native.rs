//! The kernel of targets other than x86-64: NEON where there is that, and otherwise none. The
//! methods are described in `x86/mod.rs`.

use crate::block::job::{Job, Walk};
use crate::block::kinds::KindBytes;
use crate::block::lanes::Lanes;
use crate::block::segment::{Counts, Segment, TokenArrays};
use crate::block::table::{Reader, Table};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernel {
    walk: fn(&Job<'_>, &mut Lanes) -> Walk,
    extract: fn(&Segment<'_>, &mut TokenArrays) -> Counts,
    finish: fn(&mut TokenArrays, usize, u32, &KindBytes),
}

impl Kernel {
    pub fn available() -> impl Iterator<Item = Kernel> {
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        if !cfg!(maxmunch_max_kernel = "portable") {
            use super::shuffle;
            use crate::block::vectors::neon::Neon;

            let kernel = Kernel {
                walk: |job, lanes| {
                    lanes.walk(job, &|lane, from, len| shuffle::decode(Neon, job, lane, from, len))
                },
                extract: |segment, tokens| shuffle::extract(Neon, segment, tokens),
                finish: |tokens, count, base, kinds| {
                    shuffle::finish(Neon, tokens, count, base, kinds)
                },
            };
            return Some(kernel).into_iter();
        }
        None.into_iter()
    }

    pub fn name(self) -> &'static str {
        "NEON"
    }

    pub(in crate::block) fn is_wide(self, _: &NativeTables) -> bool {
        false
    }

    pub(in crate::block) fn walk(
        self,
        job: &Job<'_>,
        _: &NativeTables,
        lanes: &mut Lanes,
        _: &mut NativeMemory,
    ) -> Walk {
        (self.walk)(job, lanes)
    }

    pub(in crate::block) fn extract(
        self,
        segment: &Segment<'_>,
        _: &Walk,
        tokens: &mut TokenArrays,
    ) -> Counts {
        (self.extract)(segment, tokens)
    }

    pub(in crate::block) fn finish(
        self,
        tokens: &mut TokenArrays,
        count: usize,
        base: u32,
        kinds: &KindBytes,
    ) {
        (self.finish)(tokens, count, base, kinds);
    }
}

#[derive(Default)]
pub(in crate::block) struct NativeMemory {}

impl NativeMemory {
    pub fn states(&self, _: &Walk) -> Option<&[u8]> {
        None
    }
}

pub(in crate::block) struct NativeTables {}

impl NativeTables {
    pub fn new(_: &Table, _: Reader) -> Self {
        NativeTables {}
    }
}
