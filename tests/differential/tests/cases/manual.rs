//! The lexers of the manual, in a document and on each kind of line break.

use differential::harness::edits::{Subject, wander};

#[path = "../../../support/saved.rs"]
mod saved;

#[allow(dead_code, unused_imports, clippy::all)]
mod snippets {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}

/// `inputs` are the strings that the snippet uses.
fn check<T: Subject>(inputs: &[&str], has_comments: bool) {
    let sample = inputs.join("\n") + "\n";
    saved::check::<T>(&sample);
    inputs.iter().for_each(|input| saved::check::<T>(input));
    let pieces: Vec<&str> =
        sample.split_inclusive(|_| true).chain(inputs.iter().copied()).collect();
    for (seed, len) in [(0, 0), (1, 7_000)] {
        wander::<T>(&sample.repeat(len / sample.len()), &pieces, 60, seed);
    }
    for line_break in ["\n", "\r\n", "\r"].into_iter().filter(|_| has_comments) {
        let text = format!("a // c{line_break}b");
        let (tokens, errors) = T::tokenize(&text);
        let lexemes: String = tokens.iter().map(|token| token.slice().trim()).collect();
        assert_eq!((lexemes.as_str(), errors.len()), ("ab", 0), "{text:?}");
    }
}
