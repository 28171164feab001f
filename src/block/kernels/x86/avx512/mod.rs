//! The AVX-512 kernel. It leaves a table that is too large to be packed to the AVX2 one.

mod extract;
mod packed;
mod plain;
mod vector;
mod walk;

pub(super) use packed::Packed;
pub(super) use walk::Area;

use self::plain::zeroed;
use super::{Steps, extract_avx2, walk_avx2};
use crate::block::buffer::Buffer;
use crate::block::job::{Job, Walk};
use crate::block::segment::{Columns, Counts, Segment};

pub(super) const STEPS: Steps = Steps { name: "AVX-512", walk, extract };

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
fn walk(job: &Job<'_>, buffer: &mut Buffer) -> Walk {
    match &job.table.native.packed {
        Some(packed) => walk::walk(*job, packed, buffer.native.0.get_or_insert_with(zeroed)),
        None => walk_avx2(job, buffer),
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
fn extract(segment: &Segment<'_>, tokens: &mut Columns) -> Counts {
    if segment.table.native.packed.is_none() {
        return extract_avx2(segment, tokens);
    }
    extract::extract(*segment, tokens)
}
