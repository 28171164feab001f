//! The benchmarks. `docs/performance.md` explains them and holds their figures.

mod checkpoints;
mod compile_time;
mod feeds;
#[path = "../grammars/mod.rs"]
mod grammars;
mod inputs;
mod linear;
mod lists;
mod options;
mod over_cursor;
mod parsers;
mod scratch;
#[path = "../shared/mod.rs"]
mod shared;
mod side;
mod size;
mod small_files;
mod table;
mod throughput;
mod timing;
mod uses;

use std::process::ExitCode;

use inputs::Input;
use options::Options;

const USAGE: &str = "\
usage: benchmarks [BENCHMARK] [OPTION ...] [FILE_OR_FOLDER ...]

  lists         token lists, against logos filling a vector (the default)
  flat          a parser that makes a flat tree, over a list and through `next`
  throughput    `next` on whole files, against logos and re2c
  parsers       recursive-descent parsers over lexers with callbacks and payloads
  uses          peeking, cloning, morphing, positions and streams
  intervals     interruptions, from one in 16 bytes to one in 64 KB
  checkpoints   backtracking by `checkpoint` and `rewind`, against logos's clone
  feeds         a `Feed` given pieces of several sizes, against a `Stream`
  small-files   files of 0.5 to 30 KB, each with a new scanner
  first-file    the first file of a new process
  linear        inputs that make plain backtracking quadratic, at n and 10n
  size          a JSON lexer's share of a stripped program, and its scanner
  compile-time  one lexer, and a clean build of the dependencies

  --only WORDS  only the figures whose row and column have all these words, as in
                `morph,sqlite3,4KB`; a table of `throughput` is `checksum`, `branching`,
                `for_each` or `lines`, and one of `lists` is `plain`, `borrowed`, `numbers` or
                `kernels`
  --rounds N    how many times to time each (21)
  --spin        run maxmunch's side of the first figure for three seconds, for a profiler
  --spin-logos  the same for the other side

A file's extension chooses its grammar: sql, json, txt, imp, c or rs.
With no files, the input is generated.";

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

type Benchmark = fn(&[Input], &Options) -> Result;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("lists", lists::run),
    ("flat", lists::parse),
    ("throughput", throughput::run),
    ("parsers", parsers::run),
    ("uses", uses::run),
    ("intervals", uses::intervals),
    ("checkpoints", checkpoints::run),
    ("feeds", feeds::run),
    ("small-files", small_files::run),
    ("first-file", small_files::first),
    ("linear", |_, options| linear::run(options)),
    ("size", |_, options| size::run(options)),
    ("compile-time", |_, options| compile_time::run(options)),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.iter().any(|argument| argument == "--help") {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    let result = if let [command, side, grammar] = &arguments[..]
        && command == small_files::CHILD
    {
        small_files::child(side, grammar)
    } else {
        let named =
            BENCHMARKS.iter().find(|one| arguments.first().is_some_and(|name| name == one.0));
        let Some(options) = Options::parse(arguments.into_iter().skip(named.iter().len())) else {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        };
        let run: Benchmark = named.unwrap_or(&BENCHMARKS[0]).1;
        inputs::load(&options.paths).and_then(|inputs| run(&inputs, &options))
    };
    result
        .map_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
