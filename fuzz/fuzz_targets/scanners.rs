//! The derived lexers of the random grammars, as scanners, lists on every kernel and streams,
//! against the run-time scanner; then with random peeks, bumps, seeks and clones, and in a document.
//!
//! The data is a byte for the grammar and then the input.

#![no_main]

use std::sync::LazyLock;

use differential::harness::shown;
use differential::lexers::{LEXERS, check_that_masks_run};
use differential::oracle::Item;
use differential::random::Spec;
use lexer_core::Automaton;

static GRAMMARS: LazyLock<Vec<(Spec, Automaton)>> = LazyLock::new(|| {
    check_that_masks_run();
    LEXERS.iter().map(|&(seed, _)| Spec::random(seed)).collect()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[grammar, ref input @ ..] = data else { return };
    let index = usize::from(grammar) % LEXERS.len();
    let ((spec, automaton), (seed, subject)) = (&GRAMMARS[index], LEXERS[index]);
    // An allocation of exactly this size lets the sanitizer see a read past either end.
    let input: Box<[u8]> =
        if spec.bytes { input.into() } else { String::from_utf8_lossy(input).as_bytes().into() };

    let items: Vec<Item> = automaton.scan(&input).map(Item::from).collect();
    subject().expect(&input, &shown(spec, &items, &input), &seed);

    subject().wander(&input, &mut fastrand::Rng::with_seed(input.len() as u64), &seed);
    if let (Some(edit), Ok(text)) = (subject().edit, str::from_utf8(&input)) {
        // The text must be long enough to have several stretches.
        edit(&text.repeat(5_000 / (text.len() + 1)), &[], 3, input.len() as u64);
    }
});
