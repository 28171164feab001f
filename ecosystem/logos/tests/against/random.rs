//! The same items, spans and extras as logos 0.16, on random grammars and inputs.

use against_logos::{CASES, Case, Trace};
use fastrand::Rng;

const PIECES: [&str; 24] = [
    "a", "a", "a", "b", "b", "b", "c", "k", "K", "\u{212A}", "A", "B", "0", " ", " ", "\n", "é",
    "É", "ÿ", "€", "₭", "😀", "😎", "\u{FEFF}",
];

/// `found` has lexemes from earlier inputs, so that tokens are not rare among the errors.
fn input(random: &mut Rng, case: &Case, pieces: usize, found: &[Vec<u8>]) -> Vec<u8> {
    // Runs of the grammar's own text reach its longer tokens.
    let own: Vec<char> =
        case.declaration.split('"').skip(1).step_by(2).flat_map(str::chars).collect();
    let mut bytes: Vec<u8> = Vec::new();
    for _ in 0..pieces {
        match random.u8(..if found.is_empty() { 12 } else { 24 }) {
            12.. => bytes.extend(&found[random.usize(..found.len())]),
            0 if case.is_bytes => bytes.push([0xFF, 0xC3, 0xE2, 0x82][random.usize(..4)]),
            1..=3 => {
                let run = own.iter().skip(random.usize(..own.len())).take(random.usize(1..5));
                bytes.extend(run.collect::<String>().bytes());
            }
            _ => bytes.extend(PIECES[random.usize(..PIECES.len())].bytes()),
        }
    }
    bytes
}

/// Returns how many tokens and errors there were.
fn compare(case: &Case, input: &[u8], is_partial: bool) -> (usize, usize) {
    let (expected, actual): (Trace, Trace) =
        ((case.logos)(input, is_partial), (case.ours)(input, is_partial));
    if let Some((theirs, ours)) = expected.iter().zip(&actual).find(|(theirs, ours)| theirs != ours)
    {
        let near = &input[theirs.1.start.min(ours.1.start)..];
        let near = String::from_utf8_lossy(&near[..near.len().min(40)]);
        panic!(
            "{}logos {theirs:?}\nours  {ours:?}\nat {near:?}, partial: {is_partial}",
            case.declaration
        );
    }
    let count = |prefix: &str| expected.iter().filter(|item| item.0.starts_with(prefix)).count();
    (count("Some(Ok"), count("Some(Err"))
}

/// Tries every case, so that one run shows each that differs.
fn each_case(inputs: usize, pieces: std::ops::Range<usize>, is_partial: bool) {
    let (mut tokens, mut errors, mut failures) = (0, 0, 0);
    // logos lets `$` hold at the end of a partial input, where we wait for more.
    for (seed, case) in (0..).zip(CASES).filter(|(_, case)| !(is_partial && case.asserts)) {
        let pieces = pieces.clone();
        let run = move || {
            let mut random = Rng::with_seed(seed);
            let mut found: Vec<Vec<u8>> = Vec::new();
            for _ in 0..20 {
                let sample = input(&mut random, case, 100, &found);
                let tokens = (case.logos)(&sample, false)
                    .into_iter()
                    .filter(|item| item.0.starts_with("Some(Ok"));
                found.extend(
                    tokens.map(|item| sample[item.1].to_vec()).filter(|text| text.len() < 16),
                );
                found.sort();
                found.dedup();
            }
            let mut one = || {
                let pieces = random.usize(pieces.clone());
                compare(case, &input(&mut random, case, pieces, &found), is_partial)
            };
            (0..inputs).map(|_| one()).fold((0, 0), |sum, more| (sum.0 + more.0, sum.1 + more.1))
        };
        // Unoptimised, logos takes stack for each byte of a token and for each skip.
        match std::thread::Builder::new().stack_size(1 << 28).spawn(run).unwrap().join() {
            Ok(counts) => (tokens, errors) = (tokens + counts.0, errors + counts.1),
            Err(_) => failures += 1,
        }
    }
    println!("{tokens} tokens and {errors} errors agree");
    assert_eq!(failures, 0);
    assert!(tokens > CASES.len() && errors > CASES.len());
}

#[test]
fn short_inputs() {
    each_case(500, 0..14, false);
}

#[test]
fn long_inputs() {
    each_case(1, 10_000..10_001, false);
}

#[test]
fn partial_inputs() {
    each_case(500, 0..8, true);
}
