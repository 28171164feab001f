//! Lists the tokens of Go source: `cargo run --example go -- FILE`.

#[path = "../support/listing.rs"]
mod listing;
#[path = "../support/mod.rs"]
mod support;
mod token;

use std::process::ExitCode;

use support::Program;
use token::Token;

const GO: Program = Program {
    name: "go",
    about: "Lists the tokens of Go source: line:column, token and lexeme",
    sample: include_str!("sample.go"),
    process: |source, stdout, reporter| listing::list::<Token>(source, stdout, reporter),
    alternative: None,
};

fn main() -> ExitCode {
    GO.main()
}

#[test]
fn the_command_line_lists_tokens_and_shows_errors() {
    let outcome = support::testing::run(&GO, &["--code", "x++\n'ab'"], b"");
    assert_eq!(outcome.stdout, "1:1\tName\tx\n1:2\tPlusPlus\t++\n1:4\tSemi\t\\n\n2:5\tSemi\t\n");
    assert_eq!(outcome.status, 1);
    assert!(outcome.stderr.starts_with("<code>:2:1: error: invalid token"), "{}", outcome.stderr);
}
