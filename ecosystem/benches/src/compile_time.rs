//! Build times against logos.

use std::fs;
use std::time::Instant;

use crate::options::Options;
use crate::scratch::Scratch;
use crate::table::Table;
use crate::{Result, timing};

const MOST_ROUNDS: usize = 5;

const USER: &str = "
pub fn sum(text: &str) -> usize { Token::lexer(text).flatten().map(|token| token as usize).sum() }";

/// The seconds to build one lexer and a loop over it, or with no grammar, the dependencies.
fn build(scratch: &Scratch, grammar: Option<&str>, profile: &str) -> Result<f64> {
    let (target, library) = (scratch.folder.join("target"), scratch.folder.join("src/lib.rs"));
    fs::write(&library, "")?;
    if let Some(grammar) = grammar {
        scratch.build(profile, &target)?;
        fs::write(&library, scratch.grammar(grammar)? + USER)?;
    } else if target.exists() {
        fs::remove_dir_all(&target)?;
    }
    let start = Instant::now();
    scratch.build(profile, &target)?;
    Ok(start.elapsed().as_secs_f64())
}

pub fn run(options: &Options) -> Result {
    let crates = [Scratch::maxmunch("time-maxmunch", true)?, Scratch::logos("time-logos")?];
    let mut table = Table::new("Seconds to build", &["What"], &["maxmunch", "logos", "Ratio"]);
    for (profile, label) in [("dev", "debug"), ("release", "release")] {
        for grammar in [None, Some("sql"), Some("words")] {
            let what = grammar.map_or(format!("dependencies, clean, {label}"), |name| {
                format!("`{name}` lexer, {label}")
            });
            if !options.selects(&what) {
                continue;
            }
            let mut times: [Vec<f64>; 2] = Default::default();
            for _ in 0..options.rounds.min(MOST_ROUNDS) {
                for (scratch, times) in crates.iter().zip(&mut times) {
                    times.push(build(scratch, grammar, profile)?);
                }
            }
            let [ours, theirs] = times.map(timing::median);
            table.row(&[&what], [ours, theirs, ours / theirs].map(Some).to_vec(), false);
        }
    }
    Ok(())
}
