//! Throughput of `next` on whole files, as ratios to logos in the same run.

use std::ffi::CString;

use maxmunch::Lexer;

use crate::Result;
use crate::inputs::Input;
use crate::options::Options;
use crate::shared::consumers::{Item, Subject, branching, checksum, subjects};
use crate::table::Table;
use crate::timing::{self, Job};

pub static OURS: [Subject; 7] = subjects!();

/// Both lexers for the grammar of `input`.
pub fn subjects(input: &Input) -> (&'static Subject, &'static peers::Subject) {
    let mut pairs = OURS.iter().zip(&peers::LOGOS);
    pairs.find(|pair| pair.0.grammar == input.grammar).expect("each grammar has its subjects")
}

#[derive(Clone, Copy, PartialEq)]
enum Consumer {
    Checksum,
    Branching,
    ForEach,
    Lines,
}

/// Each consumer, with its word for `--only` and its title.
const CONSUMERS: [(Consumer, &str, &str); 4] = [
    (Consumer::Checksum, "checksum", "Checksum"),
    (Consumer::Branching, "branching", "Branching on the kind"),
    (Consumer::ForEach, "for_each", "Checksum through `for_each`"),
    (Consumer::Lines, "lines", "A new scanner for each line"),
];

pub fn run(inputs: &[Input], options: &Options) -> Result {
    for (consumer, word, title) in CONSUMERS {
        let columns: &[&str] = match consumer {
            Consumer::Checksum => &["maxmunch", "re2c", "replay"],
            Consumer::Branching => &["maxmunch", "replay"],
            Consumer::ForEach | Consumer::Lines => &["maxmunch"],
        };
        let mut table = Table::new(title, &["Input", "logos MB/s"], columns);
        for input in inputs {
            for (ours, logos) in OURS.iter().zip(&peers::LOGOS) {
                let second = ours.grammar.strip_suffix("_typed") == Some(input.grammar);
                let name = format!("{}{}", input.name, if second { ", typed" } else { "" });
                if (second || ours.grammar == input.grammar)
                    && options.selects(&format!("{word} {name}"))
                {
                    let row = Row { ours, logos, text: &input.text };
                    row.check().map_err(|error| format!("{name}: {error}"))?;
                    let (speed, ratios) = row.measure(consumer, options)?;
                    let one_line = input.text.lines().any(|line| line.len() > input.text.len() / 2);
                    let left_out = second || (consumer == Consumer::Lines && one_line);
                    table.row(&[&name, &format!("{speed:.0}")], ratios, !left_out);
                }
            }
        }
        table.mean();
    }
    Ok(())
}

/// One grammar on one file.
struct Row<'a> {
    ours: &'a Subject,
    logos: &'a peers::Subject,
    text: &'a str,
}

impl Row<'_> {
    /// Names the first token on which the lexers differ.
    fn check(&self) -> Result {
        let expected: Vec<Item> = (self.logos.tokens)(self.text);
        let found: Vec<Item> = (self.ours.tokens)(self.text);
        let mut pairs = (0..=expected.len()).map(|at| (expected.get(at), found.get(at)));
        match pairs.find(|pair| pair.0 != pair.1) {
            Some((expected, found)) => {
                Err(format!("logos gives {expected:?}, and maxmunch {found:?}").into())
            }
            None => Ok(()),
        }
    }

    /// The speed of logos in MB/s, and each column's ratio to it.
    fn measure(&self, consumer: Consumer, options: &Options) -> Result<(f64, Vec<Option<f64>>)> {
        let &Row { ours, logos, text } = self;
        // Some lines cut a comment or string, and the two lexers cover such errors differently.
        let agree = |line: &&str| (ours.tokens)(line) == (logos.tokens)(line);
        let lines: Vec<&str> = text.lines().filter(agree).collect();
        let terminated = CString::new(text).unwrap_or_default();
        let stored: Vec<(u32, u32, u32)> = (logos.tokens)(text)
            .into_iter()
            .map(|(kind, start, end)| (kind as u32, start as u32, end as u32))
            .collect();
        let replay = || {
            let mut rest = stored.iter();
            move || -> Option<Item> {
                rest.next().map(|&(kind, start, end)| (kind.into(), start as usize, end as usize))
            }
        };
        let both = |logos: fn(&str) -> u64, ours: fn(&str) -> u64| -> Vec<Job<'_>> {
            vec![Box::new(move || logos(text)), Box::new(move || ours(text))]
        };
        let mut jobs: Vec<Job<'_>> = match consumer {
            Consumer::Checksum => both(logos.checksum, ours.checksum),
            Consumer::Branching => both(logos.branching, ours.branching),
            Consumer::ForEach => both(logos.for_each, ours.for_each),
            Consumer::Lines => {
                vec![Box::new(|| (logos.pieces)(&lines)), Box::new(|| (ours.pieces)(&lines))]
            }
        };
        timing::check_agreement(&jobs)?;
        let has_re2c = peers::re2c(ours.grammar, &terminated) == Some(jobs[0]());
        if consumer == Consumer::Checksum {
            jobs.push(Box::new(|| peers::re2c(ours.grammar, &terminated).unwrap_or(0)));
            jobs.push(Box::new(|| checksum(replay())));
        } else if consumer == Consumer::Branching {
            jobs.push(Box::new(|| branching(replay())));
        }

        let times: Vec<f64> = timing::interleaved(&jobs, options);
        let mut ratios: Vec<Option<f64>> =
            times[1..].iter().map(|time| Some(times[0] / time)).collect();
        if consumer == Consumer::Checksum && !has_re2c {
            ratios[1] = None;
        }
        Ok((text.len() as f64 / times[0] / 1e6, ratios))
    }
}
