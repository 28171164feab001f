//! Parses IMP with both parsers: `cargo run --example parse -- 'x := 1 + 2'`.

use std::process::ExitCode;

use clap::{Arg, Command};
use maxmunch_parsers::{with_chumsky, with_lalrpop};

fn main() -> ExitCode {
    let code = Arg::new("code")
        .value_name("TEXT")
        .default_value(include_str!("../../../examples/imp/sample.imp"))
        .hide_default_value(true)
        .help("A program in IMP [default: a bundled sample]");
    let arguments =
        Command::new("parse").about("Parses IMP with both parsers").arg(code).get_matches();
    let source: &String = arguments.get_one("code").expect("it has a default");
    let (chumsky, lalrpop) = (with_chumsky::parse(source), with_lalrpop::parse(source));
    println!("chumsky: {chumsky:?}\nLALRPOP: {lalrpop:?}");
    if chumsky.is_ok() && lalrpop.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
