//! Type-checks a term of the simply typed lambda calculus:
//! `cargo run --example lambda -- --code '\x:Nat. x'`.

mod check;
mod parser;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
mod token;

#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::process::ExitCode;

use support::{Program, Reporter};

const LAMBDA: Program = Program {
    name: "lambda",
    about: "Prints the type of a term of the simply typed lambda calculus",
    sample: include_str!("sample.lambda"),
    process: print_type,
    alternative: None,
};

fn main() -> ExitCode {
    LAMBDA.main()
}

fn print_type(source: &str, stdout: &mut dyn Write, reporter: &mut Reporter<'_>) -> io::Result<()> {
    match parser::parse(source).and_then(|term| check::type_of(&term)) {
        Ok(ty) => writeln!(stdout, "{ty}"),
        Err(error) => reporter.error(error.span, &error.message),
    }
}
