//! Finds a rule whose texts a field of a number's type cannot parse, such as `0x[0-9a-f]+` for a `u64`.

use std::collections::{HashSet, VecDeque};

use crate::Automaton;
use crate::automata::dfa::{DEAD, StateId};

/// The characters of every number that `FromStr` takes.
const NUMERIC: &str = "1234567890+-.eEinfatyINFATY";

/// Two starts of a number go on alike if the same ones of these complete them.
const ENDINGS: [&str; 14] =
    ["", "1", "+1", ".1", "e1", "1e1", "nf", "f", "an", "n", "nity", "ity", "ty", "y"];

impl Automaton {
    /// The warning for a rule that fills a field of the type `name`, if that is a number's and it can parse
    /// none of the rule's texts, or none with a `_`.
    #[doc(hidden)]
    pub fn __number_warning(&self, rule: usize, name: &str) -> Option<String> {
        let parses: fn(&str) -> bool = match name {
            "u8" | "u16" | "u32" | "u64" | "u128" | "usize" => |text| text.parse::<u128>().is_ok(),
            "i8" | "i16" | "i32" | "i64" | "i128" | "isize" => |text| text.parse::<i128>().is_ok(),
            "f32" | "f64" => |text| text.parse::<f64>().is_ok(),
            _ => return None,
        };
        // What a text can still become, without its separators. It is zero if that is no number.
        let future = |text: &str| {
            let digits: String = text.replace('_', "");
            let completes = |ending: &str| u32::from(parses(&format!("{digits}{ending}")));
            ENDINGS.iter().fold(0, |bits, ending| bits << 1 | completes(ending))
        };
        let separated = self.shortest_match(
            rule,
            &format!("{NUMERIC}_"),
            &|text| Some(future(text) << 1 | u32::from(text.contains('_'))).filter(|&key| key > 1),
            &|text| text.contains('_') && parses(&text.replace('_', "")),
        );
        let numeric = |text: &str| Some(future(text)).filter(|&key| key > 0);
        let (example, value) = match separated {
            Some(example) => (example, parse("text.replace('_', \"\")", name)),
            None if self.shortest_match(rule, NUMERIC, &numeric, &parses).is_some() => return None,
            None => {
                let printable: String = ('0'..='~').chain(' '..'0').collect();
                let with = |text: &str| text.contains('_') && !text.ends_with('_');
                let example = self
                    .shortest_match(
                        rule,
                        &printable,
                        &|text| {
                            Some(u32::from(text.contains('_')) + u32::from(text.ends_with('_')))
                        },
                        &with,
                    )
                    .or_else(|| self.shortest_match(rule, &printable, &|_| Some(0), &|_| true))?;
                let value: String = conversion(&example, name, parses);
                (example, value)
            }
        };
        let help: String = match example.starts_with('-') && name.starts_with('u') {
            true => "give the field a signed type".to_owned(),
            false => format!("add `value = |text| {value}`"),
        };
        Some(format!(
            "this rule matches {example:?}, which does not parse as `{name}`\nhelp: {help}"
        ))
    }

    /// The shortest text of these `characters` that the rule wins and that `is_wanted`. Texts that reach one
    /// state with the same `key` are tried once, and those without a key are given up.
    fn shortest_match(
        &self,
        rule: usize,
        characters: &str,
        key: &dyn Fn(&str) -> Option<u32>,
        is_wanted: &dyn Fn(&str) -> bool,
    ) -> Option<String> {
        let Automaton { subsets, lookahead, alphabet, winners, .. } = self;
        let mut starts: Vec<StateId> = subsets.starts.iter().map(|contexts| contexts[0]).collect();
        starts.dedup();
        let mut waiting: VecDeque<_> =
            starts.into_iter().map(|state| (state, String::new())).collect();
        let mut seen: HashSet<(StateId, u32)> = HashSet::new();
        while let Some((state, text)) = waiting.pop_front() {
            let at_end = lookahead.dfa.label(lookahead.starts[subsets.dfa.label(state) as usize]);
            if winners[at_end as usize] == Some(rule) && is_wanted(&text) {
                return Some(text);
            }
            let mut last: StateId = DEAD;
            for character in characters.chars() {
                let next: StateId = subsets.dfa.step(state, alphabet.class_of(character.into()));
                // One digit stands for all that lead to the same state.
                if next != DEAD && !(character.is_ascii_digit() && next == last) {
                    let longer = format!("{text}{character}");
                    if key(&longer).is_some_and(|key| seen.insert((next, key))) {
                        waiting.push_back((next, longer));
                    }
                }
                last = if character.is_ascii_digit() { next } else { DEAD };
            }
        }
        None
    }
}

/// An expression that makes a number of a `text` like the example.
fn conversion(example: &str, name: &str, parses: fn(&str) -> bool) -> String {
    let cleaned = |part: &str| match example.contains('_') {
        true => format!("{part}.replace('_', \"\")"),
        false => part.to_owned(),
    };
    let radix = [("0x", 16), ("0o", 8), ("0b", 2)]
        .into_iter()
        .find(|(prefix, _)| example.to_lowercase().starts_with(prefix) && !name.starts_with('f'));
    if let Some((_, radix)) = radix {
        return format!("{name}::from_str_radix(&{}, {radix})", cleaned("text[2..]"));
    }
    let is_affix = |character: char| !character.is_ascii_digit();
    let (before, after) =
        (example.trim_start_matches(is_affix), example.trim_end_matches(is_affix));
    let part = match (example.len() - before.len(), example.len() - after.len()) {
        _ if !parses(&example.trim_matches(is_affix).replace('_', "")) => return "..".to_owned(),
        (before, 0) => format!("text[{before}..]"),
        (0, after) => format!("text[..text.len() - {after}]"),
        (before, after) => format!("text[{before}..text.len() - {after}]"),
    };
    parse(&cleaned(&part), name)
}

fn parse(text: &str, name: &str) -> String {
    let finite: &str =
        if name.starts_with('f') { ".ok().filter(|number| number.is_finite())" } else { "" };
    format!("{text}.parse::<{name}>(){finite}")
}
