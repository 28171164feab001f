//! The arguments, and the text that they name.

use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::{Program, decode};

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
                .allow_hyphen_values(true)
                .conflicts_with("file")
                .help("Read TEXT instead of a file"),
        )
        .arg(decode::argument().requires("file").conflicts_with("code"))
        .args(program.alternative.iter().map(|other| {
            Arg::new(other.flag).long(other.flag).action(ArgAction::SetTrue).help(other.help)
        }))
        .after_help("Exit status: 1 if the input has errors, 2 for bad usage or unreadable input.")
}

/// The input's name in messages, and its text or why there is none.
pub fn read(
    program: &Program,
    matches: &ArgMatches,
    stdin: &mut dyn Read,
) -> (String, Result<String, String>) {
    let text = |input: &mut dyn Read| {
        // Every line end becomes LF, so that a string that spans lines has one value whatever saved it.
        let text = decode::read(input, matches.get_one("encoding").copied())?;
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        match u32::try_from(text.len()) {
            Ok(_) => Ok(text),
            Err(_) => {
                Err("it has 4 GiB of text or more, which is too much for a token list".into())
            }
        }
    };
    match (matches.get_one::<String>("code"), matches.get_one::<PathBuf>("file")) {
        (Some(code), _) => ("<code>".to_owned(), text(&mut code.as_bytes())),
        (None, None) => ("<sample>".to_owned(), text(&mut program.sample.as_bytes())),
        (None, Some(path)) if path.as_os_str() == "-" => ("<stdin>".to_owned(), text(stdin)),
        (None, Some(path)) => {
            let file = File::open(path).map_err(|error| format!("cannot read it: {error}"));
            (path.display().to_string(), file.and_then(|mut file| text(&mut file)))
        }
    }
}
