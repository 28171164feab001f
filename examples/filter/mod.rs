//! The command line of an example that turns one input into one output.

use std::error::Error;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

/// An `io::Error` in here is the output's; a filter wraps those of its input.
pub type Outcome = Result<(), Box<dyn Error>>;

type Filter = fn(&mut dyn Read, &mut dyn Write) -> Outcome;

/// Runs `filter` from the file named on the command line, or standard input, to standard output.
pub fn main(filter: Filter) -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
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
    arguments: &[OsString],
    stdin: &mut dyn Read,
    stdout: &mut dyn Write,
) -> Result<(), String> {
    let mut output = BufWriter::new(stdout);
    let (name, outcome) = match arguments {
        [path] if path != "-" => {
            let name = path.to_string_lossy();
            let mut file = File::open(path).map_err(|error| format!("{name}: {error}"))?;
            (name, filter(&mut file, &mut output))
        }
        [] | [_] => ("standard input".into(), filter(stdin, &mut output)),
        _ => return Err("expected one file, or none to read standard input".into()),
    };
    let flushed = output.flush();
    let Err(error) = outcome.and(flushed.map_err(Into::into)) else { return Ok(()) };
    match error.downcast_ref::<io::Error>() {
        Some(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Some(error) => Err(format!("cannot write: {error}")),
        None => Err(format!("{name}: {error}")),
    }
}
