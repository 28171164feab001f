//! Whole parsers, whose time includes building, walking and dropping the tree.

use fastrand::Rng;

use crate::inputs::Input;
use crate::options::Options;
use crate::shared::parsers::PARSERS;
use crate::table::Table;
use crate::{Result, over_cursor, timing};

pub fn run(inputs: &[Input], options: &Options) -> Result {
    let script = Input { name: "generated.script".to_owned(), grammar: "script", text: script() };
    let mut table =
        Table::new("Parsers", &["Input", "Lexer"], &["Through `next`", "Over the cursor"]);
    for (ours, logos) in PARSERS.iter().zip(&peers::shared::parsers::PARSERS) {
        for Input { name, grammar, text } in inputs.iter().chain([&script]) {
            if *grammar != ours.grammar || !options.selects(name) {
                continue;
            }
            if (logos.parse)(text).is_none() && (ours.parse)(text).is_none() {
                eprintln!("{name} has a syntax error, and is left out");
                continue;
            }
            let job = |parse: fn(&str) -> Option<u64>| move || parse(text).unwrap_or(0);
            let race = |parse| timing::race(name, job(logos.parse), job(parse), options);
            let listed = over_cursor::parser(grammar)
                .filter(|_| options.spin.is_none())
                .map_or(Ok(None), race)?;
            table.row(&[name, ours.about], vec![race(ours.parse)?, listed], true);
        }
    }
    table.mean();
    Ok(())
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
