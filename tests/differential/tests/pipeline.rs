//! The pipeline and the run-time scanner against the oracle. Nothing is compiled, so this covers
//! many more grammars than `random.rs` does.

use differential::oracle::Oracle;
use differential::random::Spec;

fn check(half: u64) {
    let grammars: u64 =
        option_env!("MAXMUNCH_GRAMMARS").map_or(200, |count| count.parse().unwrap());
    let first: u64 = option_env!("MAXMUNCH_SEED").map_or(0, |seed| seed.parse().unwrap());
    for seed in (0..2 * grammars).map(|index| 1_000_000 + first + 2 * index + half) {
        let (spec, automaton) = Spec::random(seed);
        let (oracle, mut rng) = (Oracle::new(&spec), fastrand::Rng::with_seed(seed));
        for len in [1, 2, 3, 5, 8, 13, 21, 34] {
            oracle.check(&spec, &automaton, &spec.input(&mut rng, len));
        }
    }
}

#[test]
fn even_seeds() {
    check(0);
}

#[test]
fn odd_seeds() {
    check(1);
}
