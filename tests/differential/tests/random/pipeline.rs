//! The pipeline and the run-time scanner against the oracle. Nothing is compiled, so this covers
//! many more grammars than `derived.rs` does.

use differential::oracle::Oracle;
use differential::random::{MARK, Spec, seeds};

fn check(half: u64) {
    for seed in seeds(4).filter(|seed| seed % 2 == half).map(|seed| 1_000_000 + seed) {
        let (spec, automaton) = Spec::random(seed);
        let (oracle, mut rng) = (Oracle::new(&spec), fastrand::Rng::with_seed(seed));
        for len in [1, 2, 3, 5, 8, 13, 21, 34] {
            let mark: &str = if len % 2 == 0 { MARK } else { "" };
            oracle.check(
                &spec,
                &automaton,
                &[mark.as_bytes(), &spec.input(&mut rng, len)].concat(),
            );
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
