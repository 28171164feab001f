//! Runs a program in the process of a test.

use std::ffi::OsString;

use super::Program;

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: u8,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(program: &Program, args: &[&str], mut stdin: &[u8]) -> Outcome {
    let args = [program.name].into_iter().chain(args.iter().copied()).map(OsString::from);
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let status = program.run(args, &mut stdin, &mut stdout, &mut stderr, false);
    let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
    Outcome { status, stdout: text(stdout), stderr: text(stderr) }
}
