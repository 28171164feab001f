//! The block scanner: the automaton as a table, walked in several lanes at once, with tokens
//! extracted by vector instructions.
//!
//! A [`Block`] is walked into a [`Buffer`], and its tokens are then extracted a segment at a time.
//! `policy` decides when that pays, and needs only the names that are imported here.

mod area;
mod buffer;
mod judge;
mod kernels;
mod lanes;
mod lease;
mod ledger;
mod policy;
mod table;
mod tokens;

pub(crate) use area::{BLOCK, Job};
pub(crate) use buffer::{Block, Buffer};
pub use kernels::Kernel;
pub use ledger::Cache;
pub(crate) use policy::{Blocks, Route};
pub(crate) use table::{LazyTable, Table};
pub(crate) use tokens::CAPACITY;
