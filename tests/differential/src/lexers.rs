//! The random grammars, compiled through the derive.

#![allow(deprecated, reason = "the derive warns of random lazy repeats that never repeat")]

use maxmunch::__private::Strategy;
use maxmunch::Lexer;

#[allow(unused_imports, reason = "a run of few grammars may have no stream or no list")]
use crate::harness::{Subject, drain, edits, listed};

/// A seed, and the lexer of its grammar.
pub type Seeded = (u64, fn() -> Subject);

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// Checks that the harness takes these lexers through the masks of each kernel. If it did not, a
/// fault in a kernel would pass unseen.
pub fn check_that_masks_run() {
    for (kernel, _) in Strategy::on_each_kernel(false) {
        let mut listing = LEXERS.iter().filter(|(_, subject)| subject().list.is_some());
        let has_run = listing.any(|(seed, subject)| subject().check_random(*seed)[kernel] > 200);
        // A few grammars may all be of the kinds that get no masks.
        assert!(has_run || LEXERS.len() < 20, "no list came from the masks of {kernel}");
    }
}
