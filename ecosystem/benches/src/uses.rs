//! The ways in which parsers drive a lexer, and the same at many intervals.

use crate::inputs::Input;
use crate::options::Options;
use crate::shared::directives;
use crate::shared::islands::ISLANDS;
use crate::shared::uses::USES;
use crate::table::Table;
use crate::{Result, timing};

/// A row's word for `--only`, which names its use too, its interval, and its description.
const ROWS: &[(&str, usize, &str)] = &[
    ("next", 0, "`next` alone"),
    ("peek", 0, "`peek`, then `next`; logos uses `peekable`"),
    ("peekable", 0, "`spanned().peekable()`"),
    ("nth", 0, "`clone().nth(1)` at every fourth token"),
    ("restore", 0, "Clone, take three and restore, at every 16th"),
    ("alternate", 0, "`morph` every 100 tokens"),
    ("morph", 200, "`morph` out and back every 200 bytes"),
    ("morph", 300, "`morph` out and back every 300 bytes"),
    ("sub-lexer", 300, "Another lexer over 300 bytes of the remainder"),
    ("collect", 0, "`spanned().collect()`"),
    ("position", 0, "`position()` at each token; logos counts by hand"),
    ("stream", 0, "`stream` over a slice; logos reads it all first"),
];

/// The inputs whose grammars have uses.
fn usable(inputs: &[Input]) -> Vec<&Input> {
    inputs.iter().filter(|input| USES.iter().any(|one| one.grammar == input.grammar)).collect()
}

/// The place of a use in either side's `USES`.
pub fn index(name: &str, grammar: &str) -> usize {
    let index = USES.iter().position(|one| (one.name, one.grammar) == (name, grammar));
    index.expect("each use is built for each of the grammars")
}

fn race(name: &str, input: &Input, interval: usize, options: &Options) -> Result<Option<f64>> {
    let index = index(name, input.grammar);
    let (logos, ours) = (peers::shared::uses::USES[index].run, USES[index].run);
    let label = format!("{name} {} {}", input.name, size(interval));
    timing::race(&label, || logos(&input.text, interval), || ours(&input.text, interval), options)
}

pub fn size(bytes: usize) -> String {
    if bytes < 1024 { format!("{bytes}B") } else { format!("{}KB", bytes / 1024) }
}

pub fn run(inputs: &[Input], options: &Options) -> Result {
    let inputs = usable(inputs);
    let names: Vec<&str> = inputs.iter().map(|input| input.name.as_str()).collect();
    let mut table = Table::new("Uses, as ratios to logos", &["Name", "Use"], &names);
    for &(name, interval, about) in ROWS {
        let ratios = inputs.iter().map(|input| race(name, input, interval, options));
        table.row(&[name, about], ratios.collect::<Result<_>>()?, false);
    }

    let mut rng = fastrand::Rng::with_seed(1);
    let keyword = |_| [directives::TEXTS[rng.usize(..directives::TEXTS.len())], " "];
    let text: String = (0..60_000).flat_map(keyword).collect();
    let logos = || peers::shared::directives::checksum(&text);
    let ratio = timing::race("keywords", logos, || directives::checksum(&text), options)?;
    let mut table = Table::new("A large automaton", &["Name", "Grammar"], &["Ratio to logos"]);
    table.row(&["keywords", "Sixty like `@abcdefg`, with no rule over them"], vec![ratio], false);
    Ok(())
}

pub fn intervals(inputs: &[Input], options: &Options) -> Result {
    // The table is large, so it takes only the shortest file of each grammar.
    let mut inputs = usable(inputs);
    inputs.sort_by_key(|input| (input.grammar, input.text.len()));
    inputs.dedup_by_key(|input| input.grammar);
    let intervals: Vec<usize> = (4..=16).map(|power| 1 << power).collect();
    let sizes: Vec<String> = intervals.iter().copied().map(size).collect();
    let columns: Vec<&str> = sizes.iter().map(String::as_str).collect();
    let mut table = Table::new("Intervals, as ratios to logos", &["Use", "Input"], &columns);
    for name in ["morph", "clone", "sub-lexer"] {
        for input in &inputs {
            let ratios = intervals.iter().map(|&interval| race(name, input, interval, options));
            table.row(&[name, &input.name], ratios.collect::<Result<_>>()?, false);
        }
    }
    for (&(name, island, ours), &(.., logos)) in
        ISLANDS.iter().zip(&peers::shared::islands::ISLANDS)
    {
        for input in &inputs {
            let ratios = intervals.iter().map(|&interval| {
                let label = format!("{name} {} {}", input.name, size(interval));
                if !options.selects(&label) {
                    return Ok(None);
                }
                let text = peers::shared::islands::scatter(&input.text, island, interval);
                timing::race(&label, || logos(&text), || ours(&text), options)
            });
            table.row(&[name, &input.name], ratios.collect::<Result<_>>()?, false);
        }
    }
    Ok(())
}
