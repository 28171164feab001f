//! The block scanner: the automaton as a table, walked in several lanes at once, with tokens
//! extracted by vector instructions. Only lists use it.
//!
//! A *block* is some KB of input. It is first walked, which gives the state after each byte. Its
//! tokens are then extracted a *segment* at a time, so that they stay in the processor's cache.

#![cfg_attr(
    not(target_arch = "x86_64"),
    allow(dead_code, reason = "other targets have fewer kernels")
)]

mod buffer;
mod found;
mod job;
mod kernels;
mod keywords;
mod kinds;
mod lanes;
mod plain;
mod segment;
mod table;
mod vectors;
mod walked;

pub(crate) use found::{Found, GROUP};
pub(crate) use job::BLOCK;
pub(crate) use kernels::Kernel;
pub(crate) use kinds::KindTable;
pub use walked::BlockTable;
pub(crate) use walked::{Block, Unpacked};
