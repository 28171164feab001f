//! The benchmarks. `docs/performance.md` explains them and holds their figures.

mod compile_time;
#[path = "../consumers.rs"]
mod consumers;
#[path = "../grammars/mod.rs"]
mod grammars;
mod inputs;
mod interruptions;
mod linear;
mod table;
mod throughput;
mod timing;

use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "\
usage: benchmarks [BENCHMARK] [FILE_OR_FOLDER ...]

  throughput     against logos and re2c (the default)
  interruptions  callbacks that bump, and changes of mode, against the direct scanner
  linear         inputs that make plain backtracking quadratic, at n and 10n
  compile-time   one lexer, and a clean build of the dependencies, against logos

A file's extension chooses its grammar: sql, json, txt, imp, c or rs.
With no files, the input is generated.";

fn main() -> ExitCode {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let named = arguments.first().is_some_and(|first| {
        ["throughput", "interruptions", "linear", "compile-time"].contains(&first.as_str())
    });
    let benchmark = if named { arguments.remove(0) } else { String::new() };
    if arguments.iter().any(|argument| argument.starts_with('-')) {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    }
    let paths: Vec<PathBuf> = arguments.into_iter().map(PathBuf::from).collect();
    let result = match benchmark.as_str() {
        "interruptions" => inputs::load(&paths).and_then(|inputs| interruptions::run(&inputs)),
        "linear" => linear::run(),
        "compile-time" => compile_time::run(),
        _ => inputs::load(&paths).and_then(|inputs| throughput::run(&inputs)),
    };
    result
        .map_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
