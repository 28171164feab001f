//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, value_parser};

pub struct Options {
    pub paths: Vec<PathBuf>,
    only: Vec<String>,
    pub rounds: usize,
    /// The job to run over and over: 0 is the peer, and 1 is maxmunch.
    pub spin: Option<usize>,
}

/// What every benchmark takes.
pub fn arguments() -> [Arg; 5] {
    let option = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    [
        Arg::new("paths")
            .value_name("FILE_OR_FOLDER")
            .value_parser(value_parser!(PathBuf))
            .action(ArgAction::Append)
            .help("Its extension chooses the grammar: sql, json, txt, imp, c, rs, go or js [default: generated input]"),
        option("only", "Only the figures whose row and column have all these words, as in `plain,sqlite3,6KB`; a table of `lists` is `plain`, `borrowed`, `numbers`, `values` or `hard`")
            .value_name("WORDS")
            .value_delimiter(',')
            .action(ArgAction::Append),
        option("rounds", "How many times to time each")
            .value_name("N")
            .value_parser(value_parser!(NonZeroUsize))
            .default_value("21"),
        option("spin", "Run maxmunch's side of the first figure for three seconds, for a profiler")
            .action(ArgAction::SetTrue),
        option("spin-logos", "The same for the other side").action(ArgAction::SetTrue),
    ]
}

impl Options {
    pub fn new(matches: &ArgMatches) -> Self {
        Options {
            paths: matches.get_many("paths").into_iter().flatten().cloned().collect(),
            only: matches.get_many("only").into_iter().flatten().cloned().collect(),
            rounds: matches.get_one::<NonZeroUsize>("rounds").expect("it has a default").get(),
            spin: ["spin-logos", "spin"].iter().position(|flag| matches.get_flag(flag)),
        }
    }

    /// Whether each word of `--only` is in `label`, whole or as a file's name or extension.
    pub fn selects(&self, label: &str) -> bool {
        let words = || label.split([' ', ',', '`']);
        self.only.iter().all(|wanted| {
            words().any(|word| word == wanted || word.split('.').any(|part| part == wanted))
        })
    }
}
