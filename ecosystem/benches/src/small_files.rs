//! Files of the size that most source files have, each with a new scanner.

use std::hint::black_box;
use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::inputs::Input;
use crate::options::Options;
use crate::table::Table;
use crate::{Result, throughput, timing};

const SIZES: [(&str, usize); 4] =
    [("0.5KB", 512), ("3KB", 3 << 10), ("10KB", 10 << 10), ("30KB", 30 << 10)];

/// The command with which `first` starts this program again.
pub const CHILD: &str = "lex-once";

/// Each round lexes many different slices, so that the processor cannot learn their branches.
pub fn run(inputs: &[Input], options: &Options) -> Result {
    let title = "Small files, as ratios to logos";
    let mut table = Table::new(title, &["Slices of"], &SIZES.map(|size| size.0));
    for input in inputs {
        let (ours, logos) = throughput::subjects(input);
        let ratios = SIZES.iter().map(|&(size, len)| {
            let (label, slices) = (format!("{} {size}", input.name), input.slices(len));
            if slices.is_empty() {
                return Ok(None);
            }
            timing::race(&label, || (logos.pieces)(&slices), || (ours.pieces)(&slices), options)
        });
        table.row(&[&input.name], ratios.collect::<Result<_>>()?, true);
    }
    table.mean();
    Ok(())
}

/// The first file of a process pays for page faults, cold caches and any table built on demand.
pub fn first(inputs: &[Input], options: &Options) -> Result {
    let title = "The first file of a new process, in microseconds";
    let mut table = Table::new(title, &["Slices of", "Size"], &["logos", "maxmunch", "Ratio"]);
    for input in inputs {
        for (size, len) in SIZES.into_iter().chain([("whole", 0)]) {
            if !options.selects(&format!("{} {size}", input.name)) {
                continue;
            }
            let slices: Vec<&str> = if len == 0 { vec![&input.text] } else { input.slices(len) };
            if slices.is_empty() {
                continue;
            }
            let mut times: [Vec<f64>; 2] = Default::default();
            for round in 0..options.rounds {
                let text = slices[round * slices.len() / options.rounds];
                let logos = in_new_process("logos", input.grammar, text)?;
                let ours = in_new_process("maxmunch", input.grammar, text)?;
                if logos.0 != ours.0 {
                    return Err(format!("{}: the lexers disagree", input.name).into());
                }
                times[0].push(logos.1);
                times[1].push(ours.1);
            }
            let [logos, ours] = times.map(timing::median);
            table.row(&[&input.name, size], [logos, ours, logos / ours].map(Some).to_vec(), false);
        }
    }
    Ok(())
}

/// The checksum, and the microseconds that it took.
fn in_new_process(side: &str, grammar: &str, text: &str) -> Result<(u64, f64)> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args([CHILD, side, grammar]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn()?;
    child.stdin.take().ok_or("the child has no input")?.write_all(text.as_bytes())?;
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (sum, time) = output.trim().split_once(' ').ok_or("the child gave no answer")?;
    Ok((sum.parse()?, time.parse()?))
}

/// Lexes standard input once, and prints what `in_new_process` reads.
pub fn child(side: &str, grammar: &str) -> Result {
    let index = throughput::OURS.iter().position(|subject| subject.grammar == grammar);
    let index = index.ok_or("no such grammar")?;
    let lex: fn(&[&str]) -> u64 =
        if side == "logos" { peers::LOGOS[index].pieces } else { throughput::OURS[index].pieces };
    let text = io::read_to_string(io::stdin())?;
    // The clock's own first call is slow too.
    black_box(Instant::now().elapsed());
    let start = Instant::now();
    let sum = black_box(lex(&[&text]));
    let time = start.elapsed();
    println!("{sum} {}", time.as_secs_f64() * 1e6);
    Ok(())
}
