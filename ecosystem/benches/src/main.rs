//! The benchmarks. `docs/performance.md` explains them and holds their figures.

mod compile_time;
mod documents;
mod examples;
#[path = "../grammars/mod.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod grammars;
mod inputs;
mod lists;
mod options;
mod over_cursor;
mod parsers;
mod scratch;
#[path = "../shared/mod.rs"]
mod shared;
mod side;
mod size;
mod streams;
mod table;
mod timing;
mod uses;

use std::process::ExitCode;

use clap::Command;
use inputs::Input;
use options::Options;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

type Benchmark = fn(&[Input], &Options) -> Result;

/// Each benchmark's name, and what it times. The first is the default.
const BENCHMARKS: &[(&str, &str, Benchmark)] = &[
    ("lists", "Token lists, against logos filling a vector (the default)", lists::run),
    ("flat", "A parser that makes a flat tree, over a list and through `next`", lists::parse),
    ("parsers", "Recursive-descent parsers over lexers with callbacks and payloads", parsers::run),
    ("uses", "Peeking, cloning, positions and streams, and tokens of 1 to 64 bytes", uses::run),
    ("streams", "Streams and feeds, against logos on the text in memory", streams::run),
    ("documents", "Edits of a `Document`, against `tokenize`", documents::run),
    ("size", "A small lexer's share of a stripped program, and its scanner", |_, options| {
        size::run(options)
    }),
    ("compile-time", "One lexer, and a clean build of the dependencies", |_, options| {
        compile_time::run(options)
    }),
];

fn main() -> ExitCode {
    let command = |name: &'static str| Command::new(name).args(options::arguments());
    let matches = command("benchmarks")
        .subcommands(BENCHMARKS.iter().map(|&(name, about, _)| command(name).about(about)))
        .subcommand_value_name("BENCHMARK")
        .args_conflicts_with_subcommands(true)
        .get_matches();
    let (name, matches) = matches.subcommand().unwrap_or((BENCHMARKS[0].0, &matches));
    let (.., run) = BENCHMARKS.iter().find(|one| one.0 == name).expect("clap knows no others");
    let options = Options::new(matches);
    inputs::load(&options.paths)
        .and_then(|inputs| run(&inputs, &options))
        .map_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
