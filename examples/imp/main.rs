//! Lists the tokens of IMP source, or parses it: `cargo run --example imp -- [--parse] FILE`.

#[path = "../support/listing.rs"]
mod listing;
mod parser;
#[path = "../support/mod.rs"]
mod support;
mod token;
mod tree;

#[cfg(test)]
mod command_line_tests;
#[cfg(test)]
mod parser_tests;
#[cfg(test)]
mod random_tests;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::process::ExitCode;

use maxmunch::{Lexer, Tokenize};
use support::{Alternative, Program, Reporter};
use token::Token;

const IMP: Program = Program {
    name: "imp",
    about: "Lists the tokens of IMP source: line:column, token and lexeme",
    sample: include_str!("sample.imp"),
    process: |source, stdout, reporter| listing::list::<Token>(source, stdout, reporter),
    alternative: Some(Alternative {
        flag: "parse",
        help: "Print the syntax tree instead, or every error",
        process: print_tree,
    }),
};

fn main() -> ExitCode {
    IMP.main()
}

fn print_tree(source: &str, stdout: &mut dyn Write, reporter: &mut Reporter<'_>) -> io::Result<()> {
    if listing::has_too_many_errors::<Token>(source) {
        let mut errors = Token::lexer(source).filter_map(Result::err);
        return errors.try_for_each(|error| reporter.error(error.span.clone(), &error));
    }
    match parse(source) {
        Ok(program) => program.iter().try_for_each(|command| writeln!(stdout, "{command}")),
        Err(errors) => errors.iter().try_for_each(|error| reporter.error(error.span(), error)),
    }
}

fn parse(source: &str) -> Result<Vec<tree::Command<'_>>, Vec<parser::Error>> {
    let (tokens, lexical) = Token::tokenize(source);
    parser::parse(tokens.cursor(), lexical.into_iter().map(|(error, _)| error))
}
