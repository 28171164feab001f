//! Parses IMP with both parsers: `cargo run --example parse -- 'x := 1 + 2'`.

use std::process::ExitCode;

use maxmunch_parsers::{with_chumsky, with_lalrpop};

fn main() -> ExitCode {
    let sample = || include_str!("../../../examples/imp/sample.imp").to_owned();
    let source = std::env::args().nth(1).unwrap_or_else(sample);
    let (chumsky, lalrpop) = (with_chumsky::parse(&source), with_lalrpop::parse(&source));
    println!("chumsky: {chumsky:?}\nLALRPOP: {lalrpop:?}");
    if chumsky.is_ok() && lalrpop.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
