//! Random keywords, of the shapes that are hard on a hash table or on the size of an automaton.

use fastrand::Rng;

fn letters(rng: &mut Rng, len: usize) -> String {
    (0..len).map(|_| ['a', 'b', 'k', 's'][rng.usize(..4)]).collect()
}

pub(super) fn word(rng: &mut Rng) -> String {
    let len = if rng.usize(..8) == 0 { rng.usize(14..19) } else { rng.usize(1..5) };
    (0..len).map(|_| ['a', 'b', 'k', 's', 'a', 'b', 'k', 's', 'S', 'é'][rng.usize(..10)]).collect()
}

/// Long words with one prefix, and at times one length or one suffix too. A hash that reads only
/// some of their bytes cannot tell them apart.
pub(super) fn family(rng: &mut Rng) -> Vec<String> {
    let lens: [usize; 2] = [rng.usize(5..25), if rng.bool() { 0 } else { rng.usize(1..10) }];
    let [prefix, suffix] = lens.map(|len| letters(rng, len));
    let shortest: usize = if rng.bool() { 3 } else { 0 };
    let member = |rng: &mut Rng| {
        let len: usize = rng.usize(shortest..=3);
        format!("{prefix}{}{suffix}", letters(rng, len))
    };
    (0..rng.usize(3..7)).map(|_| member(rng)).collect()
}

/// Words that take over 250 states together.
pub(super) fn crowd(rng: &mut Rng) -> Vec<String> {
    (0..rng.usize(20..24)).map(|_| letters(rng, 16)).collect()
}

/// `word` with one letter changed, added or cut off.
pub(super) fn near_miss(rng: &mut Rng, word: &str) -> String {
    let mut changed: Vec<char> = word.chars().collect();
    let (at, letter) = (rng.usize(..changed.len()), ['a', 'b', 'k', 's'][rng.usize(..4)]);
    match rng.usize(..4) {
        0 => changed.truncate(at),
        1 => changed.push(letter),
        _ => changed[at] = letter,
    }
    changed.into_iter().collect()
}
