//! Shows each stage from patterns to a minimal DFA:
//! `cargo run --example automata -- '(a|b)*abb' --out target/automata`.

mod arguments;
mod rules;

#[cfg(test)]
mod tests;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use clap::ArgMatches;
use lexer_core::{Automaton, Format, Stage};

fn main() -> ExitCode {
    run(env::args_os(), &mut io::stdout().lock(), &mut io::stderr().lock()).into()
}

/// Returns the exit status: 1 for a mistake in the rules, 2 for bad usage or unwritable output.
fn run(
    args: impl IntoIterator<Item = OsString>,
    stdout: &mut dyn Write,
    stderr: &mut dyn Write,
) -> u8 {
    let parsed = arguments::command()
        .try_get_matches_from(args)
        .and_then(|matches| Ok((rules::grammar(&matches)?, matches)));
    let written = match parsed {
        Ok((grammar, matches)) => match grammar.build() {
            Ok(automaton) => show(&automaton, &matches, stdout, stderr),
            Err(error) => {
                for diagnostic in error.diagnostics {
                    let _ = writeln!(stderr, "error: {diagnostic}");
                }
                return 1;
            }
        },
        Err(usage) if usage.use_stderr() => {
            let _ = write!(stderr, "{usage}");
            return 2;
        }
        Err(help) => write!(stdout, "{help}"),
    };
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            let _ = writeln!(stderr, "error: {error}");
            2
        }
        _ => 0,
    }
}

fn show(
    automaton: &Automaton,
    matches: &ArgMatches,
    stdout: &mut dyn Write,
    stderr: &mut dyn Write,
) -> io::Result<()> {
    let stages = matches.get_one("stage").map_or(Stage::ALL, std::slice::from_ref);
    if let Some(directory) = matches.get_one::<PathBuf>("out") {
        write_pictures(automaton, stages, directory).map_err(|error| {
            io::Error::other(format!("cannot write to {}: {error}", directory.display()))
        })?;
    }
    let Some(&format) = matches.get_one::<Format>("print") else {
        return write_counts(automaton, stages, stdout);
    };
    // Standard output may be piped into a renderer, so it holds the pictures alone.
    let _ = write_counts(automaton, stages, stderr);
    stages.iter().try_for_each(|&stage| write!(stdout, "{}", automaton.draw(stage, format)))
}

fn write_counts(automaton: &Automaton, stages: &[Stage], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{:<12}{:>7}", "stage", "states")?;
    stages
        .iter()
        .try_for_each(|&stage| writeln!(out, "{stage:<12}{:>7}", automaton.state_count(stage)))
}

fn write_pictures(automaton: &Automaton, stages: &[Stage], directory: &Path) -> io::Result<()> {
    fs::create_dir_all(directory)?;
    for &stage in stages {
        for &format in Format::ALL {
            let path = directory.join(stage.slug()).with_extension(format.extension());
            fs::write(path, automaton.draw(stage, format))?;
        }
    }
    Ok(())
}
