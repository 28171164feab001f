//! The command line of an example that turns one input into one output.

#[path = "../support/decode.rs"]
pub mod decode;

use std::error::Error;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Arg, ArgMatches, Command, value_parser};

/// An `io::Error` in here is the output's; a filter wraps those of its input.
pub type Outcome = Result<(), Box<dyn Error>>;

#[derive(Clone, Copy)]
#[allow(dead_code, reason = "each example makes one of these")]
pub enum Filter {
    /// It takes the whole input, decoded.
    Text(fn(&str, &mut dyn Write) -> Outcome),
    /// It takes the bytes as they come. With `--encoding`, they are first read whole and made UTF-8.
    Stream(fn(&mut dyn Read, &mut dyn Write) -> Outcome),
}

pub fn command() -> Command {
    let file = Arg::new("file")
        .value_name("FILE")
        .value_parser(value_parser!(PathBuf))
        .default_value("-")
        .help("The file to read, or - for standard input");
    Command::new(env!("CARGO_CRATE_NAME")).arg(file).arg(decode::argument())
}

/// Runs `filter` from the file named on the command line, or standard input, to standard output.
pub fn main(about: &'static str, filter: Filter) -> ExitCode {
    let arguments = command().about(about).get_matches();
    match run(filter, &arguments, &mut io::stdin().lock(), &mut io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            // Unlike `eprintln!`, this does not panic if standard error is closed too.
            let _ = writeln!(io::stderr(), "{}: {message}", env!("CARGO_CRATE_NAME"));
            ExitCode::FAILURE
        }
    }
}

/// All of `main` that needs no process of its own.
pub fn run(
    filter: Filter,
    arguments: &ArgMatches,
    stdin: &mut dyn Read,
    stdout: &mut dyn Write,
) -> Result<(), String> {
    let path: &PathBuf = arguments.get_one("file").expect("it has a default");
    let (name, input): (String, &mut dyn Read) = if path.as_os_str() == "-" {
        ("standard input".to_owned(), stdin)
    } else {
        let name = path.display().to_string();
        (name.clone(), &mut File::open(path).map_err(|error| format!("{name}: {error}"))?)
    };
    let encoding = arguments.get_one("encoding").copied();
    let text = |input| decode::read(input, encoding).map_err(|error| format!("{name}: {error}"));

    let mut output = BufWriter::new(stdout);
    let outcome = match filter {
        Filter::Text(filter) => filter(&text(input)?, &mut output),
        Filter::Stream(filter) if encoding.is_none() => filter(input, &mut output),
        Filter::Stream(filter) => filter(&mut text(input)?.as_bytes(), &mut output),
    };
    let flushed = output.flush();
    let Err(error) = outcome.and(flushed.map_err(Into::into)) else { return Ok(()) };
    match error.downcast_ref::<io::Error>() {
        Some(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Some(error) => Err(format!("cannot write: {error}")),
        None => Err(format!("{name}: {error}")),
    }
}
