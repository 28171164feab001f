//! A feed given pieces of several sizes, against a stream over the same bytes.

use crate::grammars::{c, json, sql};
use crate::inputs::Input;
use crate::options::Options;
use crate::shared::add;
use crate::shared::uses::USES;
use crate::side::Lexer;
use crate::table::Table;
use crate::{Result, timing, uses};

const PIECES: [usize; 4] = [16, 1 << 10, 8 << 10, 64 << 10];

macro_rules! feed {
    ($token:ty) => {
        |text, len| {
            let mut feed = <$token>::feed();
            let mut sum: u64 = 0;
            for piece in text.as_bytes().chunks(len).map(Some).chain([None]) {
                match piece {
                    Some(piece) => feed.push(piece),
                    None => feed.finish(),
                }
                while let Some(item) = feed.next_token() {
                    sum = add(sum, item, feed.span());
                }
            }
            sum
        }
    };
}

pub fn run(inputs: &[Input], options: &Options) -> Result {
    let names = PIECES.map(uses::size);
    let title = "A feed by the size of its pieces, as ratios to a stream";
    let mut table = Table::new(title, &["Input"], &names.each_ref().map(String::as_str));
    for Input { name, grammar, text } in inputs {
        let feed: fn(&str, usize) -> u64 = match *grammar {
            "c" => feed!(c::Token),
            "json" => feed!(json::Token),
            "sql" => feed!(sql::Token),
            _ => continue,
        };
        let stream = || (USES[uses::index("stream", grammar)].run)(text, 0);
        let ratios = PIECES.iter().zip(&names).map(|(&len, column)| {
            timing::race(&format!("{name} {column}"), stream, || feed(text, len), options)
        });
        table.row(&[name], ratios.collect::<Result<_>>()?, true);
    }
    table.mean();
    Ok(())
}
