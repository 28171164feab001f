//! Whole parsers, whose time includes building, walking and dropping the tree.

use std::ops::RangeInclusive;

use fastrand::Rng;
use maxmunch::Tokenize;

use crate::grammars::{json, rust};
use crate::inputs::Input;
use crate::options::Options;
use crate::shared::parsers::{PARSERS, digest};
use crate::table::Table;
use crate::{Result, over_cursor, timing};

/// The bytes of a small file.
const SMALL: RangeInclusive<usize> = 1000..=10_000;

pub fn run(inputs: &[Input], options: &Options) -> Result {
    let script = Input { name: "generated.script".to_owned(), grammar: "script", text: script() };
    let inputs: Vec<&Input> = inputs.iter().chain([&script]).collect();
    table("whole", "Parsers on whole files", &inputs, |input| vec![&input.text], options)?;
    table("small", "Parsers on parts of 1 to 10 KB", &inputs, small_parts, options)
}

fn table(
    word: &str,
    title: &str,
    inputs: &[&Input],
    cut: fn(&Input) -> Vec<&str>,
    options: &Options,
) -> Result {
    let mut table = Table::new(title, &["Input", "Lexer"], &["Through `next`", "Over the cursor"]);
    for (ours, logos) in PARSERS.iter().zip(&peers::shared::parsers::PARSERS) {
        for input @ Input { name, grammar, .. } in inputs {
            let texts: &[&str] = &cut(input);
            if *grammar != ours.grammar || texts.is_empty() {
                continue;
            }
            if texts.iter().any(|text| (logos.parse)(text).or_else(|| (ours.parse)(text)).is_none())
            {
                eprintln!("{name} has a syntax error, and is left out");
                continue;
            }
            let job = |parse: fn(&str) -> Option<u64>| {
                move || digest(0, texts.iter().map(|text| parse(text).unwrap_or(0)))
            };
            let race = |way: &str, parse| {
                timing::race(&format!("{word} {way} {name}"), job(logos.parse), job(parse), options)
            };
            let pulled: Option<f64> = race("next", ours.parse)?;
            let listed =
                over_cursor::parser(grammar).map_or(Ok(None), |parse| race("cursor", parse))?;
            table.row(&[name, ours.about], vec![pulled, listed], true);
        }
    }
    table.mean();
    Ok(())
}

fn small_parts(input: &Input) -> Vec<&str> {
    match input.grammar {
        "json" => small_groups::<json::Token>(&input.text),
        "rust" => small_groups::<rust::Token>(&input.text),
        _ => Vec::new(),
    }
}

/// The outermost groups in brackets that are small, each of which parses alone.
fn small_groups<'s, T: Tokenize<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<&'s str> {
    let (mut open, mut groups): (Vec<usize>, Vec<(usize, &str)>) = Default::default();
    for token in &T::tokenize(text).0 {
        if matches!(token.slice(), "{" | "[") {
            open.push(token.span().start);
        } else if matches!(token.slice(), "}" | "]")
            && let Some(start) = open.pop()
            && SMALL.contains(&(token.span().end - start))
        {
            groups.truncate(groups.partition_point(|group| group.0 < start));
            groups.push((start, &text[start..token.span().end]));
        }
    }
    groups.into_iter().map(|group| group.1).collect()
}

/// A random program in the language of `shared/parsers/script.rs`.
fn script() -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < 500_000 {
        text += &statement(&mut rng, 0);
    }
    text
}

fn name(rng: &mut Rng) -> &'static str {
    let names = ["i", "n", "path", "total", "item_count", "letter", "config", "retry_delay_ms"];
    names[rng.usize(..names.len())]
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let block = |rng: &mut Rng| -> String {
        let body: String = (0..rng.usize(1..5)).map(|_| statement(rng, depth + 1)).collect();
        format!("{{\n{body}{indent}}}")
    };
    let value = expression(rng, 0);
    let line = match rng.usize(..if depth < 3 { 12 } else { 9 }) {
        0..4 => format!("let {} = {value};", name(rng)),
        4..7 => format!("{}({value});", name(rng)),
        7 => format!("return {value};"),
        8 => format!("# The {} is checked before the {}.", name(rng), name(rng)),
        9 => format!("if {value} {}", block(rng)),
        10 => format!("if {value} {} else {}", block(rng), block(rng)),
        _ => format!("while {value} {}", block(rng)),
    };
    format!("{indent}{line}\n")
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| expression(rng, depth + 1);
    match rng.usize(..if depth < 3 { 40 } else { 21 }) {
        0..14 => name(rng).to_owned(),
        14..19 => rng.u32(..2000).to_string(),
        19..21 => format!("\"no {} was given\\n\"", name(rng)),
        21..30 => {
            let operator = ["+", "-", "*", "<", "=="][rng.usize(..5)];
            format!("{} {operator} {}", inner(rng), inner(rng))
        }
        30..35 => format!("{}({}, {})", name(rng), inner(rng), inner(rng)),
        35..37 => format!("({})", inner(rng)),
        37..39 => format!("\"the {} is ${{{}}} now\"", name(rng), inner(rng)),
        _ => format!("<<END\n{}END\n", "A line that is \"not\" lexed.\n".repeat(rng.usize(1..4))),
    }
}
