//! Lists the tokens of JavaScript source: `cargo run --example javascript -- FILE`.

mod error;
#[path = "../support/listing.rs"]
mod listing;
#[path = "../support/mod.rs"]
mod support;
mod token;

use std::process::ExitCode;

use support::Program;
use token::Token;

const JAVASCRIPT: Program = Program {
    name: "javascript",
    about: "Lists the tokens of JavaScript source: line:column, token and lexeme",
    sample: include_str!("sample.js"),
    process: |source, stdout, reporter| listing::list::<Token>(source, stdout, reporter),
    alternative: None,
};

fn main() -> ExitCode {
    JAVASCRIPT.main()
}

#[test]
fn the_command_line_lists_tokens_and_shows_errors() {
    let outcome = support::testing::run(&JAVASCRIPT, &["--code", "x = /a/g\n'b"], b"");
    assert_eq!(outcome.stdout, "1:1\tName\tx\n1:3\tEq\t=\n1:5\tRegex\t/a/g\n");
    assert_eq!(outcome.status, 1);
    assert!(outcome.stderr.starts_with("<code>:2:1: error: unclosed string"), "{}", outcome.stderr);
}
