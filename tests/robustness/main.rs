//! The guarantees: linear time, a constant stack, no read past the input, and no allocation.

#[path = "../../ecosystem/benches/grammars/mod.rs"]
#[expect(dead_code, reason = "the benchmarks use the rest")]
mod grammars;

mod backtracking;
#[cfg(feature = "alloc")]
mod corpus;
mod footprint;
mod linear;
#[cfg(feature = "alloc")]
mod masks;
mod memory;
#[cfg(unix)]
mod page_edge;
mod stack;
