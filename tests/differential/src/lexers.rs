//! The random grammars, compiled through the derive.

#![allow(deprecated, reason = "the derive warns of random lazy repeats that never repeat")]

use maxmunch::Lexer;

#[allow(unused_imports, reason = "a run of few grammars may have no stream or no list")]
use crate::harness::{Subject, drain, listed};

/// A seed, and the lexer of its grammar.
pub type Seeded = (u64, fn() -> Subject);

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
