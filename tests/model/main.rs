//! Holds the runtime against a plain reference, under seeded random calls in every combination.
//!
//! `MAXMUNCH_WALKS=n` sets the number of seeds, and `MAXMUNCH_SEED=n` the first.

#![cfg(feature = "std")]

mod callbacks;
mod documents;
#[path = "../support/edits.rs"]
mod edits;
mod input;
mod lexers;
mod linear;
mod machine;
mod previous;
mod real;
mod reference;
mod rules;
mod steering;
mod streams;
mod walk;

use std::ops::Range;

/// The seeds of a test that takes one for every `cost` walks.
fn seeds(cost: u64) -> Range<u64> {
    let number = |name: &str| std::env::var(name).ok().map(|text| text.parse().expect("a number"));
    let first: u64 = number("MAXMUNCH_SEED").unwrap_or(0);
    first..first + number("MAXMUNCH_WALKS").unwrap_or(240).div_ceil(cost)
}
