//! The arguments, and the bytes that they name.

use std::ffi::OsString;
use std::fs;
use std::io::Read;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::Program;

pub fn command(program: &Program) -> Command {
    Command::new(program.name)
        .about(program.about)
        .arg(
            Arg::new("file")
                .value_name("FILE")
                .value_parser(value_parser!(PathBuf))
                .help("The file to read, or - for standard input [default: a bundled sample]"),
        )
        .arg(
            Arg::new("code")
                .long("code")
                .value_name("TEXT")
                .value_parser(value_parser!(OsString))
                .allow_hyphen_values(true)
                .conflicts_with("file")
                .help("Read TEXT instead of a file"),
        )
        .args(program.alternative.iter().map(|other| {
            Arg::new(other.flag).long(other.flag).action(ArgAction::SetTrue).help(other.help)
        }))
        .after_help("Exit status: 1 if the input has errors, 2 for bad usage or unreadable input.")
}

/// The input's name in messages, and its bytes or why there are none.
pub fn read(
    program: &Program,
    matches: &ArgMatches,
    stdin: &mut dyn Read,
) -> (String, Result<Vec<u8>, String>) {
    let (name, bytes) =
        match (matches.get_one::<OsString>("code"), matches.get_one::<PathBuf>("file")) {
            (Some(code), _) => ("<code>".to_owned(), Ok(code.as_encoded_bytes().to_vec())),
            (None, None) => ("<sample>".to_owned(), Ok(program.sample.into())),
            (None, Some(path)) if path.as_os_str() == "-" => {
                let mut bytes = Vec::new();
                ("<stdin>".to_owned(), stdin.read_to_end(&mut bytes).map(|_| bytes))
            }
            (None, Some(path)) => (path.display().to_string(), fs::read(path)),
        };
    (name, bytes.map_err(|error| format!("cannot read it: {error}")))
}
