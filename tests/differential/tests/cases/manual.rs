//! The lexers of the manual, in a document, on a stream and on each way to save a file.

use std::fmt::Debug;

use differential::harness::edits::{self, Subject, wander};
use differential::harness::{Chopped, Seen};
use maxmunch::__private::bytes_scanned;
use maxmunch::{Document, Lexer};

#[path = "../../../support/saved.rs"]
mod saved;

#[allow(dead_code, unused_imports, clippy::all)]
mod snippets {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}

/// `inputs` are the strings that the snippet uses.
fn check<T: Subject>(inputs: &[&str], has_comments: bool) {
    let sample = inputs.join("\n") + "\n";
    check_saved::<T>(inputs);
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

fn check_saved<T: Lexer<'static, Source = str, Extras: Default> + Debug>(inputs: &[&str]) {
    saved::check::<T>(&(inputs.join("\n") + "\n"));
    inputs.iter().for_each(|input| saved::check::<T>(input));
}

/// Whether adding a line to a long document scans only a few KB. The lines are those of the first
/// input that leaves no mode open.
fn edits_are_small<T: Subject>(inputs: &[&str]) -> bool {
    let ends_at_rest = |text: &String| {
        let mut scanner = T::lexer(text);
        // The only error with an empty span is that of an open mode.
        !std::iter::from_fn(|| Some((scanner.next()?, scanner.span())))
            .any(|(item, span)| item.is_err() && span.is_empty())
    };
    let lines = inputs.iter().map(|input| format!("{input}\n")).find(ends_at_rest);
    let line: String = lines.unwrap_or_else(|| format!("{}\n", inputs.concat()));
    let count: usize = 60_000 / line.len();
    let mut document = Document::<T>::new(line.repeat(count));
    [count / 2, 1, count - 1].into_iter().all(|before| {
        document.edit(before * line.len()..before * line.len(), &line);
        edits::check(&document, &line);
        bytes_scanned(&document) < 6 << 10
    })
}

/// Whether a stream with the default settings gives the scanner's items, however its reads are cut.
fn streams_alike<T: Subject>(inputs: &[&str], stream: fn(Chopped<'static>) -> Vec<Seen>) -> bool {
    let sample: &str = (inputs.join("\n") + "\n").repeat(50).leak();
    let show =
        |(item, span): (Result<T, _>, _)| (item.ok().map(|token| format!("{token:?}")), span);
    let expected: Vec<Seen> = T::lexer(sample).spanned().map(show).collect();
    [1, 7, 4096]
        .into_iter()
        .all(|longest| stream(Chopped::new(sample.as_bytes(), longest)) == expected)
}
