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
mod table;
mod timing;
mod uses;

use std::process::ExitCode;

use inputs::Input;
use options::Options;

const USAGE: &str = "\
usage: benchmarks [BENCHMARK] [OPTION ...] [FILE_OR_FOLDER ...]

  lists         token lists, against logos filling a vector (the default)
  flat          a parser that makes a flat tree, over a list and through `next`
  parsers       recursive-descent parsers over lexers with callbacks and payloads
  uses          peeking, cloning, positions and streams, and tokens of 1 to 64 bytes
  documents     edits of a `Document`, against `tokenize`
  size          a small lexer's share of a stripped program, and its scanner
  compile-time  one lexer, and a clean build of the dependencies

  --only WORDS  only the figures whose row and column have all these words, as in
                `plain,sqlite3,6KB`; a table of `lists` is `plain`, `borrowed`, `numbers` or `hard`
  --rounds N    how many times to time each (21)
  --spin        run maxmunch's side of the first figure for three seconds, for a profiler
  --spin-logos  the same for the other side

A file's extension chooses its grammar: sql, json, txt, imp, c, rs, go or js.
With no files, the input is generated.";

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

type Benchmark = fn(&[Input], &Options) -> Result;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("lists", lists::run),
    ("flat", lists::parse),
    ("parsers", parsers::run),
    ("uses", uses::run),
    ("documents", documents::run),
    ("size", |_, options| size::run(options)),
    ("compile-time", |_, options| compile_time::run(options)),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.iter().any(|argument| argument == "--help") {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    let named = BENCHMARKS.iter().find(|one| arguments.first().is_some_and(|name| name == one.0));
    let Some(options) = Options::parse(arguments.into_iter().skip(named.iter().len())) else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    let run: Benchmark = named.unwrap_or(&BENCHMARKS[0]).1;
    inputs::load(&options.paths)
        .and_then(|inputs| run(&inputs, &options))
        .map_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
