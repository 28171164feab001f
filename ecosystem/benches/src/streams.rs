//! Streams and feeds, against logos on the text in memory.

#[path = "../streams/forms.rs"]
mod forms;

use maxmunch::Lexer;

use crate::inputs::Input;
use crate::options::Options;
use crate::shared::add;
use crate::side::stream;
use crate::table::Table;
use crate::{Result, timing};

/// The bytes of one push.
const PUSH: usize = 16 << 10;

/// A word for `--only`, and a description.
const FORMS: [(&str, &str); 3] = [
    ("plain", "no fields"),
    ("values", "`value` on every regex variant"),
    ("callbacks", "a callback on every regex variant"),
];

const WAYS: [&str; 3] = ["stream", "feed", "memory"];

macro_rules! feed {
    ($token:ty, $text:expr) => {{
        let (mut feed, mut sum) = (<$token>::feed(), 0);
        for bytes in $text.as_bytes().chunks(PUSH).map(Some).chain([None]) {
            match bytes {
                Some(bytes) => feed.push(bytes),
                None => feed.finish(),
            }
            while let Some(item) = feed.next_token() {
                sum = add(sum, item, feed.span());
            }
        }
        sum
    }};
}

/// For each form, a stream and a feed.
type Loops = [[fn(&str) -> u64; 2]; FORMS.len()];

macro_rules! loops {
    ($grammar:ident: $($form:ident)*) => {[$([
        |text| stream!(forms::$grammar::$form::Token, text),
        |text| feed!(forms::$grammar::$form::Token, text),
    ]),*]};
}

static LOOPS: [(&str, Loops); 2] =
    [("json", loops!(json: plain values callbacks)), ("sql", loops!(sql: plain values callbacks))];

pub fn run(inputs: &[Input], options: &Options) -> Result {
    for (form, (word, about)) in FORMS.into_iter().enumerate() {
        let mut table = Table::new(&format!("With {about}, as ratios to logos"), &["Input"], &WAYS);
        for Input { name, grammar, text } in inputs {
            let Some(at) = LOOPS.iter().position(|known| known.0 == *grammar) else { continue };
            let (logos, [stream, feed]) = (peers::streams::IN_MEMORY[at][form], LOOPS[at].1[form]);
            let ways = WAYS.into_iter().zip([stream, feed, forms::IN_MEMORY[at][form]]);
            let ratios = ways.map(|(way, ours)| {
                timing::race(
                    &format!("{word} {way} {name}"),
                    || logos(text),
                    || ours(text),
                    options,
                )
            });
            table.row(&[name], ratios.collect::<Result<_>>()?, true);
        }
        table.mean();
    }
    Ok(())
}
