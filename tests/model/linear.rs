//! On input where a rule reads to the end and fails at each token, the steps must grow linearly,
//! however a parser drives the scanner.

use fastrand::Rng;

use crate::machine::Whole;
use crate::real::{self, Way};
use crate::{input, seeds};

/// A lexer, and the text to repeat.
const HOSTILE: [(usize, &str); 7] = [
    (0, "/* < aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa "),
    (0, "/* ;<!ab,"),
    (1, "<"),
    (1, "< a ~<b\n\"<c\" "),
    (1, "$<;(<)"),
    (2, "("),
    (2, "(a é; "),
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

fn steps(lexer: usize, text: &str, way: Way, moves: &[usize]) -> u64 {
    let mut whole = real::new(lexer, text, way);
    let mut moves = moves.iter().cycle();
    while whole.machine().next().is_some() && whole.machine().span().end < text.len() {
        moves.next().into_iter().for_each(|&index| MOVES[index](&mut *whole));
    }
    whole.work().0
}

fn check((lexer, unit): (usize, &str), way: Way, moves: &[usize]) {
    let [small, large] =
        [1000, 8000].map(|len| steps(lexer, &unit.repeat(len / unit.len()), way, moves));
    // Quadratic growth would be 64 times.
    assert!(
        small > 0 && large < 12 * small,
        "{small} steps, then {large}: {unit:?}, {way:?}, {moves:?}"
    );
}

#[test]
fn each_move_alone() {
    for hostile in HOSTILE {
        check(hostile, Way::Chosen, &[]);
        (0..MOVES.len()).for_each(|index| check(hostile, Way::Chosen, &[index]));
    }
}

#[test]
fn random_cycles_of_moves() {
    for seed in seeds(20) {
        let mut rng = Rng::with_seed(seed);
        let moves: Vec<usize> = (0..rng.usize(2..8)).map(|_| rng.usize(..MOVES.len())).collect();
        check(HOSTILE[rng.usize(..HOSTILE.len())], input::way(&mut rng), &moves);
    }
}
