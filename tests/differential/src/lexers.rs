//! The random grammars, compiled through the derive.

#![allow(deprecated, reason = "the derive warns of random lazy repeats that never repeat")]

use maxmunch::Lexer;

use crate::harness::{Subject, drain, listed};

/// A seed, and the lexer of its grammar.
pub type Seeded = (u64, fn() -> Subject);

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
