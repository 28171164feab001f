//! The kernels of x86-64. What `--cfg maxmunch_max_kernel` rules out is never referred to, and so
//! is left out of the program.

mod avx512;

use std::boxed::Box;
use std::is_x86_feature_detected as has;

use super::{Steps, shuffle};
use crate::block::buffer::Buffer;
use crate::block::job::{Job, Walk};
use crate::block::segment::{Columns, Counts, Segment};
use crate::block::table::{Reader, Table};
use crate::block::vectors::avx2::Avx2;
use crate::block::vectors::ssse3::Ssse3;

const MAY_USE_SSSE3: bool =
    !cfg!(any(maxmunch_max_kernel = "sse2", maxmunch_max_kernel = "portable"));
const MAY_USE_AVX2: bool = MAY_USE_SSSE3 && !cfg!(maxmunch_max_kernel = "ssse3");
const MAY_USE_AVX512: bool = MAY_USE_AVX2 && !cfg!(maxmunch_max_kernel = "avx2");

/// Best first.
pub(super) fn supported() -> [Option<&'static Steps>; 3] {
    [
        if MAY_USE_AVX512 && has_avx512() { Some(&avx512::STEPS) } else { None },
        if MAY_USE_AVX2 && has_avx2() { Some(&AVX2) } else { None },
        if MAY_USE_SSSE3 && has!("ssse3") && has!("popcnt") { Some(&SSSE3) } else { None },
    ]
}

#[inline(never)]
fn has_avx2() -> bool {
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

#[inline(never)]
fn has_avx512() -> bool {
    has_avx2() && has!("avx512f") && has!("avx512bw") && has!("avx512vbmi") && has!("avx512vbmi2")
}

const SSSE3: Steps = Steps { name: "SSSE3", walk: walk_ssse3, extract: extract_ssse3 };
const AVX2: Steps = Steps { name: "AVX2", walk: walk_avx2, extract: extract_avx2 };

// A closure has the instruction set of the function in which it is written.
#[target_feature(enable = "ssse3,popcnt")]
fn walk_ssse3(job: &Job<'_>, buffer: &mut Buffer) -> Walk {
    buffer.lanes.walk(job, &|lane, from, len| shuffle::decode(Ssse3::new(), job, lane, from, len))
}

#[target_feature(enable = "ssse3,popcnt")]
fn extract_ssse3(segment: &Segment<'_>, tokens: &mut Columns) -> Counts {
    shuffle::extract(Ssse3::new(), segment, tokens)
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
#[inline(never)]
fn walk_avx2(job: &Job<'_>, buffer: &mut Buffer) -> Walk {
    buffer.lanes.walk(job, &|lane, from, len| shuffle::decode(Avx2::new(), job, lane, from, len))
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
#[inline(never)]
fn extract_avx2(segment: &Segment<'_>, tokens: &mut Columns) -> Counts {
    shuffle::extract(Avx2::new(), segment, tokens)
}

/// The tables that only these kernels read.
#[derive(Default)]
pub(in crate::block) struct NativeTables {
    /// `None` without AVX-512, or if the table does not fit.
    packed: Option<Box<avx512::Packed>>,
}

impl NativeTables {
    /// Takes the bytes that follow those for every target.
    pub fn fill(table: &mut Table, bytes: Reader) {
        if MAY_USE_AVX512 && has_avx512() {
            table.native.packed = avx512::Packed::new(table, bytes);
        }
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
