//! The ways in which parsers drive a lexer, and tokens of many shapes.

use crate::inputs::Input;
use crate::options::Options;
use crate::shared::directives;
use crate::shared::sizes::SHAPES;
use crate::shared::uses::{LOOPS, USES};
use crate::table::Table;
use crate::{Result, timing};

pub fn run(inputs: &[Input], options: &Options) -> Result {
    let place = |input: &Input| LOOPS.iter().position(|loops| loops.0 == input.grammar);
    let known: Vec<(&Input, usize)> =
        inputs.iter().filter_map(|input| Some((input, place(input)?))).collect();
    let names: Vec<&str> = known.iter().map(|known| known.0.name.as_str()).collect();
    let mut table = Table::new("Uses, as ratios to logos", &["Name", "Use"], &names);
    for (row, (word, about)) in USES.into_iter().enumerate() {
        let ratios = known.iter().map(|&(Input { name, text, .. }, at)| {
            let (logos, ours) = (peers::shared::uses::LOOPS[at].1[row], LOOPS[at].1[row]);
            timing::race(&format!("{word} {name}"), || logos(text), || ours(text), options)
        });
        table.row(&[word, about], ratios.collect::<Result<_>>()?, false);
    }
    if let Some(input) = inputs.iter().find(|input| ["c", "rust"].contains(&input.grammar)) {
        shapes(input, options)?;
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

fn shapes(input: &Input, options: &Options) -> Result {
    let words: [&str; 2] = ["next", "peekable"];
    let text: String = input.text.chars().filter(char::is_ascii).collect();
    let mut table = Table::new(&format!("Shapes of token, on {}", input.name), &["Token"], &words);
    for (&(about, ours), &(_, logos)) in SHAPES.iter().zip(peers::shared::sizes::SHAPES) {
        let ratios = (0..words.len()).map(|at| {
            timing::race(
                &format!("shapes {} {about}", words[at]),
                || logos[at](&text),
                || ours[at](&text),
                options,
            )
        });
        table.row(&[about], ratios.collect::<Result<_>>()?, true);
    }
    table.mean();
    Ok(())
}
