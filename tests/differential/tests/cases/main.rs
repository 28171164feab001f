//! Small grammars of the kinds that broke other lexer generators, compiled through the derive.

mod manual;

use differential::harness::{Seen, Subject, drain, listed};
use maxmunch::Lexer;

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn check(subject: &Subject, about: &str, input: &str, expected: &[(Option<&str>, &str)]) {
    let mut scanner = (subject.scanner)(input.as_bytes());
    let seen: Vec<Seen> = std::iter::from_fn(|| scanner.advance()).collect();
    let found: Vec<_> =
        seen.iter().map(|(name, span)| (name.as_deref(), &input[span.clone()])).collect();
    assert_eq!(found, expected, "{about}: {input:?}");
    subject.expect(input.as_bytes(), &seen, &about);
}
