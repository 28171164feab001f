//! The command line.

use std::path::PathBuf;

pub struct Options {
    pub paths: Vec<PathBuf>,
    only: Vec<String>,
    pub rounds: usize,
    /// The job to run over and over: 0 is the peer, and 1 is maxmunch.
    pub spin: Option<usize>,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Option<Self> {
        let mut options = Options { paths: Vec::new(), only: Vec::new(), rounds: 21, spin: None };
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--only" => options.only.extend(arguments.next()?.split(',').map(str::to_owned)),
                "--rounds" => options.rounds = arguments.next()?.parse().ok().filter(|&n| n > 0)?,
                "--spin" => options.spin = Some(1),
                "--spin-logos" => options.spin = Some(0),
                flag if flag.starts_with('-') => return None,
                _ => options.paths.push(argument.into()),
            }
        }
        Some(options)
    }

    /// Whether each word of `--only` is in `label`, whole or as a file's name or extension.
    pub fn selects(&self, label: &str) -> bool {
        let words = || label.split([' ', ',', '`']);
        self.only.iter().all(|wanted| {
            words().any(|word| word == wanted || word.split('.').any(|part| part == wanted))
        })
    }
}
