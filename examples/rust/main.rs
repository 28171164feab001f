//! Lists the tokens of a Rust source: `cargo run --example rust -- [FILE]`.

mod delimited;
#[path = "../filter/mod.rs"]
mod filter;
mod token;

use std::io::Write;
use std::process::ExitCode;

use filter::Filter;
use maxmunch::{Lexer, Position};
use token::Token;

fn main() -> ExitCode {
    filter::main("Lists the tokens of Rust source", Filter::Text(list))
}

fn list(source: &str, output: &mut dyn Write) -> filter::Outcome {
    let mut scanner = Token::lexer(source);
    while let Some(token) = scanner.next() {
        let Position { line, column, .. } = scanner.position();
        let token = token.map_err(|error| format!("{line}:{column}: {}", error.kind))?;
        writeln!(output, "{line}:{column} {token:?} {:?}", scanner.slice())?;
    }
    Ok(())
}
