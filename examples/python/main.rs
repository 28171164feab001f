//! Lists the tokens of a Python source in UTF-8: `cargo run --example python -- [FILE]`.

#[path = "../filter/mod.rs"]
mod filter;
mod layout;
mod listing;
mod token;

use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    filter::main(|input, output| {
        let source = io::read_to_string(input).map_err(|error| error.to_string())?;
        for line in listing::lines(source.strip_prefix('\u{feff}').unwrap_or(&source)) {
            writeln!(output, "{}", line?)?;
        }
        Ok(())
    })
}
