//! Seeded random grammars, compiled through the derive.

use differential::harness::{Subject, drain};
use maxmunch::Lexer;

include!(concat!(env!("OUT_DIR"), "/random.rs"));
