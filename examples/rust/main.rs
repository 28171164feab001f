//! Lists the tokens of a Rust source: `cargo run --example rust -- [FILE]`.

mod delimited;
#[path = "../filter/mod.rs"]
mod filter;
mod token;

use std::io;
use std::process::ExitCode;

use maxmunch::{Lexer, Position};
use token::Token;

fn main() -> ExitCode {
    filter::main(|input, output| {
        let source = io::read_to_string(input).map_err(|error| error.to_string())?;
        let mut scanner = Token::lexer(&source);
        while let Some(token) = scanner.next() {
            let Position { line, column, .. } = scanner.position();
            let token = token.map_err(|error| format!("{line}:{column}: {}", error.kind))?;
            writeln!(output, "{line}:{column} {token:?} {:?}", scanner.slice())?;
        }
        Ok(())
    })
}
