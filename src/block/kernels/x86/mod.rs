//! The kernels of x86-64. What `--cfg maxmunch_max_kernel` rules out is never referred to, and so
//! is left out of the program.

#![expect(unsafe_code)]

mod avx512;

use std::boxed::Box;
use std::is_x86_feature_detected as has;

use super::shuffle;
use crate::block::job::{Job, Walk};
use crate::block::kinds::KindBytes;
use crate::block::lanes::Lanes;
use crate::block::plain::zeroed;
use crate::block::segment::{Counts, Segment, TokenArrays};
use crate::block::table::{Reader, Table};
use crate::block::vectors::avx2::Avx2;
use crate::block::vectors::ssse3::Ssse3;

const MAY_USE_SSSE3: bool =
    !cfg!(any(maxmunch_max_kernel = "sse2", maxmunch_max_kernel = "portable"));
const MAY_USE_AVX2: bool = MAY_USE_SSSE3 && !cfg!(maxmunch_max_kernel = "ssse3");
const MAY_USE_AVX512: bool = MAY_USE_AVX2 && !cfg!(maxmunch_max_kernel = "avx2");

/// An instruction set that this machine has. There is no way to name one that it lacks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernel(Level);

/// Each level has the instructions of those before it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Level {
    Ssse3,
    Avx2,
    Avx512,
}

impl Kernel {
    /// The kernels that this machine can run, best first.
    pub fn available() -> impl Iterator<Item = Kernel> {
        let is_there = |level: &Level| match level {
            Level::Avx512 => MAY_USE_AVX512 && has_avx512(),
            Level::Avx2 => MAY_USE_AVX2 && has_avx2(),
            Level::Ssse3 => MAY_USE_SSSE3 && has!("ssse3") && has!("popcnt"),
        };
        [Level::Avx512, Level::Avx2, Level::Ssse3].into_iter().filter(is_there).map(Kernel)
    }

    pub fn name(self) -> &'static str {
        ["SSSE3", "AVX2", "AVX-512"][self.0 as usize]
    }

    /// Whether it walks a table in 64 lanes. AVX-512 leaves one that cannot be packed to AVX2.
    pub(in crate::block) fn is_wide(self, tables: &NativeTables) -> bool {
        MAY_USE_AVX512 && self.0 == Level::Avx512 && tables.packed.is_some()
    }

    fn has_avx2(self) -> bool {
        MAY_USE_AVX2 && self.0 != Level::Ssse3
    }

    /// Stores the state after each byte of a block.
    pub(in crate::block) fn walk(
        self,
        job: &Job<'_>,
        tables: &'static NativeTables,
        lanes: &mut Lanes,
        memory: &mut NativeMemory,
    ) -> Walk {
        // SAFETY: a kernel is made only for a level that the processor has.
        unsafe {
            match &tables.packed {
                Some(packed) if self.is_wide(tables) => {
                    avx512::walk(*job, packed, memory.0.get_or_insert_with(zeroed))
                }
                _ if self.has_avx2() => walk_avx2(job, lanes),
                _ => walk_ssse3(job, lanes),
            }
        }
    }

    /// Finds the tokens that end in a segment. It starts from the first of `tokens.boundaries`,
    /// and sets at least the last.
    pub(in crate::block) fn extract(
        self,
        segment: &Segment<'_>,
        walk: &Walk,
        tokens: &mut TokenArrays,
    ) -> Counts {
        // SAFETY: likewise.
        unsafe {
            if MAY_USE_AVX512 && self.0 == Level::Avx512 && walk.is_wide {
                avx512::extract(*segment, tokens)
            } else if self.has_avx2() {
                extract_avx2(segment, tokens)
            } else {
                extract_ssse3(segment, tokens)
            }
        }
    }

    /// Gives `count` tokens their kinds, and their spans in a source where the block is at `base`.
    pub(in crate::block) fn finish(
        self,
        tokens: &mut TokenArrays,
        count: usize,
        base: u32,
        kinds: &KindBytes,
    ) {
        // SAFETY: likewise.
        unsafe {
            if self.has_avx2() {
                finish_avx2(tokens, count, base, kinds);
            } else {
                finish_ssse3(tokens, count, base, kinds);
            }
        }
    }
}

#[inline(never)]
fn has_avx2() -> bool {
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

#[inline(never)]
fn has_avx512() -> bool {
    has_avx2() && has!("avx512f") && has!("avx512bw") && has!("avx512vbmi") && has!("avx512vbmi2")
}

// A closure has the instruction set of the function in which it is written.
#[target_feature(enable = "ssse3,popcnt")]
fn walk_ssse3(job: &Job<'_>, lanes: &mut Lanes) -> Walk {
    lanes.walk(job, &|lane, from, len| shuffle::decode(Ssse3::new(), job, lane, from, len))
}

#[target_feature(enable = "ssse3,popcnt")]
fn extract_ssse3(segment: &Segment<'_>, tokens: &mut TokenArrays) -> Counts {
    shuffle::extract(Ssse3::new(), segment, tokens)
}

#[target_feature(enable = "ssse3")]
fn finish_ssse3(tokens: &mut TokenArrays, count: usize, base: u32, kinds: &KindBytes) {
    shuffle::finish(Ssse3::new(), tokens, count, base, kinds);
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn walk_avx2(job: &Job<'_>, lanes: &mut Lanes) -> Walk {
    lanes.walk(job, &|lane, from, len| shuffle::decode(Avx2::new(), job, lane, from, len))
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn extract_avx2(segment: &Segment<'_>, tokens: &mut TokenArrays) -> Counts {
    shuffle::extract(Avx2::new(), segment, tokens)
}

#[target_feature(enable = "avx2")]
fn finish_avx2(tokens: &mut TokenArrays, count: usize, base: u32, kinds: &KindBytes) {
    shuffle::finish(Avx2::new(), tokens, count, base, kinds);
}

/// The tables that only these kernels read.
pub(in crate::block) struct NativeTables {
    /// `None` without AVX-512, or if the table does not fit.
    packed: Option<Box<avx512::Packed>>,
}

impl NativeTables {
    /// Takes the bytes that follow those for every target.
    pub fn new(table: &Table, bytes: Reader) -> Self {
        let is_wanted: bool = MAY_USE_AVX512 && has_avx512();
        NativeTables { packed: if is_wanted { avx512::Packed::new(table, bytes) } else { None } }
    }
}

/// The memory of the AVX-512 walk, which is three times that of the others.
#[derive(Default)]
pub(in crate::block) struct NativeMemory(Option<Box<avx512::Area>>);

impl NativeMemory {
    /// The states of the last walk, if they are here.
    pub fn states(&self, walk: &Walk) -> Option<&[u8]> {
        self.0.as_ref().filter(|_| walk.is_wide).map(|area| area.states())
    }
}
