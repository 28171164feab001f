//! Seeded random grammars, compiled through the derive: a test for each.

use differential::lexers::{LEXERS, Seeded};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

fn check((seed, subject): Seeded) {
    subject().check_random(seed);
}

#[test]
fn lists_really_come_from_blocks() {
    let listing = LEXERS.iter().filter(|(_, subject)| subject().list.is_some());
    let from_blocks: usize =
        listing.take(10).map(|(seed, subject)| subject().check_random(*seed)).sum();
    let has_kernel = maxmunch::__private::Blocks::on_each_kernel(None).count() > 0;
    assert!(from_blocks > 1000 || !has_kernel || LEXERS.len() < 20, "{from_blocks} tokens");
}
