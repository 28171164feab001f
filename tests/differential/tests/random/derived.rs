//! Seeded random grammars, compiled through the derive: a test for each.

use differential::lexers::{LEXERS, Seeded};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

fn check((seed, subject): Seeded) {
    subject().check_random(seed);
}

#[test]
fn lists_really_come_from_masks() {
    differential::lexers::check_that_masks_run();
}
