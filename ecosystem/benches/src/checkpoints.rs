//! Backtracking by checkpoint, against the same walk by clone and restore in logos.

use maxmunch::Scanner;

use crate::grammars::{c, json, sql};
use crate::inputs::Input;
use crate::options::Options;
use crate::shared::add;
use crate::shared::uses::Plain;
use crate::table::Table;
use crate::{Result, timing, uses};

/// Each column's interval in bytes. Zero stands for every sixteenth token.
const INTERVALS: [usize; 8] = [0, 16, 64, 256, 1 << 10, 4 << 10, 16 << 10, 64 << 10];

#[inline(always)]
fn backtrack<'s, T: Plain<'s>>(scanner: &mut Scanner<'s, T>, mut sum: u64) -> u64 {
    let saved = scanner.checkpoint();
    for _ in 0..3 {
        sum = sum.rotate_left(1) ^ scanner.next().and_then(|item| item.ok()).map_or(0, T::kind);
    }
    scanner.rewind(&saved);
    sum
}

fn by_tokens<'s, T: Plain<'s>>(text: &'s str) -> u64 {
    let mut scanner = T::lexer(text);
    let (mut sum, mut count): (u64, usize) = (0, 0);
    while let Some(item) = scanner.next() {
        sum = add(sum, item, scanner.span());
        count += 1;
        if count % 16 == 0 {
            sum = backtrack(&mut scanner, sum);
        }
    }
    sum
}

fn by_bytes<'s, T: Plain<'s>>(text: &'s str, interval: usize) -> u64 {
    let mut scanner = T::lexer(text);
    let (mut sum, mut due): (u64, usize) = (0, interval);
    while let Some(item) = scanner.next() {
        sum = add(sum, item, scanner.span());
        if scanner.span().end >= due {
            due = scanner.span().end + interval;
            sum = backtrack(&mut scanner, sum);
        }
    }
    sum
}

fn walk<'s, T: Plain<'s>>(text: &'s str, interval: usize) -> u64 {
    if interval == 0 { by_tokens::<T>(text) } else { by_bytes::<T>(text, interval) }
}

pub fn run(inputs: &[Input], options: &Options) -> Result {
    let names =
        INTERVALS.map(|bytes| if bytes == 0 { "16th".to_owned() } else { uses::size(bytes) });
    let title = "Take three tokens and rewind, as ratios to logos's clone and restore";
    let mut table = Table::new(title, &["Input"], &names.each_ref().map(String::as_str));
    for Input { name, grammar, text } in inputs {
        let ours: fn(&str, usize) -> u64 = match *grammar {
            "c" => |text, interval| walk::<c::Token>(text, interval),
            "json" => |text, interval| walk::<json::Token>(text, interval),
            "sql" => |text, interval| walk::<sql::Token>(text, interval),
            _ => continue,
        };
        let ratios = INTERVALS.iter().zip(&names).map(|(&interval, column)| {
            let index = uses::index(if interval == 0 { "restore" } else { "clone" }, grammar);
            let logos = || (peers::shared::uses::USES[index].run)(text, interval);
            timing::race(&format!("{name} {column}"), logos, || ours(text, interval), options)
        });
        table.row(&[name], ratios.collect::<Result<_>>()?, true);
    }
    table.mean();
    Ok(())
}
