//! Lists the tokens of a Python source: `cargo run --example python -- [FILE]`.

#[path = "../filter/mod.rs"]
mod filter;
mod layout;
mod listing;
mod token;

use std::io::Write;
use std::process::ExitCode;

use filter::Filter;

fn main() -> ExitCode {
    filter::main("Lists the tokens of Python source", Filter::Text(list))
}

fn list(source: &str, output: &mut dyn Write) -> filter::Outcome {
    for line in listing::lines(source) {
        writeln!(output, "{}", line?)?;
    }
    Ok(())
}
