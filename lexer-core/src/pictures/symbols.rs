//! The label of an edge: a set of symbols as text.

use crate::automata::alphabet::{Alphabet, ClassId};
use crate::patterns::tree::Ranges;

/// A Unicode class can have hundreds of ranges. Those in ASCII are always shown.
const MOST_RANGES_PAST_ASCII: usize = 3;

/// Sorted classes as a character, or a class in brackets, negated if that is shorter.
pub(super) fn label(alphabet: &Alphabet, classes: &[ClassId]) -> String {
    let [outside, inside] = partition(alphabet, classes);
    match inside.as_slice() {
        _ if outside.is_empty() => "any".to_owned(),
        &[(only, high)] if only == high => single(alphabet, only),
        _ if outside.len() < inside.len() => format!("[^{}]", list(alphabet, &outside)),
        _ => format!("[{}]", list(alphabet, &inside)),
    }
}

/// The symbols outside `classes`, and those inside.
fn partition(alphabet: &Alphabet, classes: &[ClassId]) -> [Ranges; 2] {
    let mut sides: [Ranges; 2] = Default::default();
    let last = if alphabet.bytes { 0xFF } else { char::MAX.into() };
    for (index, &(low, class)) in alphabet.runs.iter().enumerate() {
        let high = alphabet.runs.get(index + 1).map_or(last, |run| run.0 - 1);
        let side = &mut sides[usize::from(classes.binary_search(&class).is_ok())];
        match side.last_mut() {
            Some(previous) if previous.1 + 1 == low => previous.1 = high,
            _ => side.push((low, high)),
        }
    }
    sides
}

/// Quotes keep `'ε'` from reading as an empty move, and `'.'` as any character.
fn single(alphabet: &Alphabet, symbol: u32) -> String {
    match char::from_u32(symbol) {
        Some(c) if c.is_ascii_alphanumeric() => c.into(),
        Some(c @ ('\'' | '\\')) => format!("'\\{c}'"),
        _ => format!("'{}'", alphabet.spell(symbol)),
    }
}

fn list(alphabet: &Alphabet, ranges: &[(u32, u32)]) -> String {
    let spell = |symbol| member(alphabet, symbol);
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => spell(low),
        1 => spell(low) + &spell(high),
        _ => format!("{}-{}", spell(low), spell(high)),
    };
    let most = ranges.partition_point(|&(low, _)| low < 0x80) + MOST_RANGES_PAST_ASCII;
    // The note that ranges are left out is itself as long as a few of them.
    if ranges.len() <= most + MOST_RANGES_PAST_ASCII {
        return ranges.iter().map(range).collect();
    }
    let shown: String = ranges[..most].iter().map(range).collect();
    format!("{shown} … {} more ranges", ranges.len() - most)
}

fn member(alphabet: &Alphabet, symbol: u32) -> String {
    match char::from_u32(symbol) {
        Some(' ') => "␣".to_owned(),
        Some(c @ ('\\' | ']' | '[' | '^' | '-')) => format!("\\{c}"),
        Some(c) if c == '␣' || is_right_to_left(c) => format!("\\u{{{symbol:X}}}"),
        _ => alphabet.spell(symbol),
    }
}

/// A renderer would draw a range of these with its ends swapped.
fn is_right_to_left(c: char) -> bool {
    matches!(u32::from(c), 0x590..0x900 | 0xFB1D..0xFF00 | 0x10800..0x11000 | 0x1E800..0x1F000)
}
