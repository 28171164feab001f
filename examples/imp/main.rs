//! Lists the tokens of IMP source: `cargo run --example imp -- FILE`.

#[path = "../support/listing.rs"]
mod listing;
#[path = "../support/mod.rs"]
mod support;
mod token;

#[cfg(test)]
mod command_line_tests;
#[cfg(test)]
mod random_tests;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use maxmunch::Lexer;
use support::Program;
use token::Token;

const IMP: Program = Program {
    name: "imp",
    about: "Lists the tokens of IMP source: line:column, token and lexeme",
    sample: include_str!("sample.imp"),
    process: |source, stdout, reporter| listing::list(Token::lexer(source), stdout, reporter),
};

fn main() -> ExitCode {
    IMP.main()
}
