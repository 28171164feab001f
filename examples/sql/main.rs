//! Lists the tokens of SQL source: `cargo run --example sql -- FILE`.

#[path = "../support/listing.rs"]
mod listing;
#[path = "../support/mod.rs"]
mod support;
mod token;

#[cfg(test)]
mod encoding_tests;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use support::Program;
use token::Token;

const SQL: Program = Program {
    name: "sql",
    about: "Lists the tokens of SQL source: line:column, token and lexeme",
    sample: include_str!("sample.sql"),
    process: |source, stdout, reporter| listing::list::<Token>(source, stdout, reporter),
    alternative: None,
};

fn main() -> ExitCode {
    SQL.main()
}
