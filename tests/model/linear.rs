//! On input where a rule reads to the end and fails at each token, the steps must grow linearly,
//! however a parser drives the scanner.

use fastrand::Rng;

use crate::machine::Whole;
use crate::rules::GRAMMARS;
use crate::{real, seeds};

/// A lexer, and the text to repeat.
const HOSTILE: [(usize, &str); 9] = [
    (0, "/* < aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa "),
    (0, "/* ;<!ab,"),
    (1, "<"),
    (1, "< a ~<b\n\"<c\" "),
    (1, "$<;(<)"),
    (2, "("),
    (2, "(a é; "),
    (3, "<"),
    (3, "/* a\n<;< "),
];

/// What a parser may do between two tokens. Each leaves the scanner no further back than a token.
const MOVES: [fn(&mut dyn Whole<'_>); 7] = [
    |whole| drop(whole.machine().peek()),
    |whole| {
        whole.machine().peek();
        whole.machine().bump(0);
    },
    |whole| {
        let machine = whole.machine();
        let mode = machine.mode();
        machine.set_mode(mode + 1);
        machine.peek();
        machine.set_mode(mode);
    },
    |whole| {
        let machine = whole.machine();
        if !machine.span().is_empty() {
            let (end, mode) = (machine.span().end, machine.mode());
            (0..4).for_each(|_| drop(machine.next()));
            machine.seek(end);
            machine.set_mode(mode);
        }
    },
    |whole| {
        whole.checkpoint();
        (0..6).for_each(|_| drop(whole.machine().next()));
        whole.rewind(0);
    },
    |whole| {
        let machine = whole.machine();
        let last = machine.slice().chars().skip(1).last();
        last.into_iter().for_each(|last| machine.give_back(last.len_utf8()));
    },
    |whole| drop(whole.machine().next_if(|token| token == "Sign")),
];

fn steps(lexer: usize, text: &str, moves: &[usize]) -> u64 {
    let mut whole = real::new(lexer, text);
    let mut moves = moves.iter().cycle();
    while whole.machine().next().is_some() && whole.machine().span().end < text.len() {
        moves.next().into_iter().for_each(|&index| MOVES[index](&mut *whole));
    }
    whole.steps()
}

fn check((lexer, unit): (usize, &str), moves: &[usize]) {
    let [small, large] =
        [1000, 8000].map(|len| steps(lexer, &unit.repeat(len / unit.len()), moves));
    // Quadratic growth would be 64 times.
    assert!(small > 0 && large < 12 * small, "{small} steps, then {large}: {unit:?}, {moves:?}");
}

#[test]
fn each_move_alone() {
    for hostile in HOSTILE {
        check(hostile, &[]);
        (0..MOVES.len()).for_each(|index| check(hostile, &[index]));
    }
}

#[test]
fn random_cycles_of_moves() {
    for seed in seeds(20) {
        let mut rng = Rng::with_seed(seed);
        let moves: Vec<usize> = (0..rng.usize(2..8)).map(|_| rng.usize(..MOVES.len())).collect();
        check(HOSTILE[rng.usize(..HOSTILE.len())], &moves);
    }
}

/// Hostile runs of very different lengths, each ended so that no rule reads from one into the next.
fn patchwork(rng: &mut Rng, scale: usize) -> String {
    let run = |rng: &mut Rng| "(".repeat([40, 100, scale][rng.usize(..3)]) + ")a";
    "<".repeat(scale) + &(0..4).map(|_| run(rng)).collect::<String>()
}

/// A few scans of random stretches, in any order, read each byte a bounded number of times.
#[test]
fn random_jumps_between_long_scans() {
    for seed in seeds(30) {
        let [small, large] = [1000, 8000].map(|scale| {
            let mut rng = Rng::with_seed(seed);
            let text = patchwork(&mut rng, scale);
            let mut whole = real::new(seed as usize % GRAMMARS.len(), &text);
            whole.checkpoint();
            for _ in 0..6 {
                let until = text.len() * rng.usize(1..=4) / 4;
                while whole.machine().next().is_some() && whole.machine().span().end < until {}
                match rng.usize(..3) {
                    0 => whole.rewind(0),
                    _ => whole.machine().seek(text.len() * rng.usize(..4) / 4),
                }
            }
            whole.steps()
        });
        assert!(large < 20 * small.max(10_000), "seed {seed}: {small} steps, then {large}");
    }
}
