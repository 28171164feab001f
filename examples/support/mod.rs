//! The command line that `imp`, `sql`, `go`, `javascript` and `lambda` share.

mod decode;
mod input;
mod report;
pub mod same_file;
#[cfg(test)]
pub mod testing;

use std::ffi::OsString;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::process::ExitCode;

pub use report::Reporter;
use same_file::is_same_file;

/// The input has mistakes.
const MISTAKES: u8 = 1;
/// The work could not be done: bad usage, unreadable input or unwritable output.
const TROUBLE: u8 = 2;

/// A program that reads one source text.
pub struct Program {
    pub name: &'static str,
    pub about: &'static str,
    /// Read when no input is named.
    pub sample: &'static str,
    pub process: Process,
    pub alternative: Option<Alternative>,
}

/// Writes results to the output and tells the reporter of mistakes.
type Process = fn(&str, &mut dyn Write, &mut Reporter<'_>) -> io::Result<()>;

/// What a program does instead when it is given `--flag`.
pub struct Alternative {
    pub flag: &'static str,
    pub help: &'static str,
    pub process: Process,
}

impl Program {
    pub fn main(&self) -> ExitCode {
        let (stdin, stdout, stderr) = (io::stdin(), io::stdout(), io::stderr());
        let (args, is_merged) = (std::env::args_os(), is_same_file(&stdout, &stderr));
        self.run(args, &mut stdin.lock(), &mut stdout.lock(), &mut stderr.lock(), is_merged).into()
    }

    /// Returns the exit status. A failure to write to `stderr` has nowhere to go, and is dropped,
    /// unless `is_merged` says that `stdout` is the same file and so has failed too.
    pub fn run(
        &self,
        args: impl IntoIterator<Item = OsString>,
        stdin: &mut dyn Read,
        stdout: &mut dyn Write,
        stderr: &mut dyn Write,
        is_merged: bool,
    ) -> u8 {
        let matches = match input::command(self).try_get_matches_from(args) {
            Ok(matches) => matches,
            Err(usage) if usage.use_stderr() => {
                let _ = write!(stderr, "{usage}");
                return TROUBLE;
            }
            Err(help) => return finish(write!(stdout, "{help}"), 0, stderr),
        };

        let (name, source) = input::read(self, &matches, stdin);
        let source = match source {
            Ok(source) => source,
            Err(reason) => {
                let _ = writeln!(stderr, "{name}: error: {reason}");
                return TROUBLE;
            }
        };

        let mut stdout = BufWriter::new(stdout);
        let mut reporter = Reporter::new(&name, &source, stderr, is_merged);
        let chosen = self.alternative.as_ref().filter(|other| matches.get_flag(other.flag));
        let process = chosen.map_or(self.process, |other| other.process);
        let written = process(&source, &mut stdout, &mut reporter).and_then(|()| stdout.flush());
        let status = if reporter.has_errors() { MISTAKES } else { 0 };
        finish(written, status, stderr)
    }
}

fn finish(written: io::Result<()>, status: u8, stderr: &mut dyn Write) -> u8 {
    match written {
        // A closed pipe means only that the reader, such as `head`, has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let _ = writeln!(stderr, "error: cannot write the output: {error}");
            TROUBLE
        }
        _ => status,
    }
}
