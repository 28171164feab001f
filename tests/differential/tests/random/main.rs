//! Seeded random grammars against the oracle.

mod derived;
mod lazy;
mod pipeline;
mod saved;
