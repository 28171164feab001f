use super::build;
use crate::automata::dfa::Dfa;
use crate::automata::hopcroft;

/// The table-filling algorithm: whether each pair of states can be told apart.
fn distinguishable(dfa: &Dfa) -> Vec<Vec<bool>> {
    let pairs = || (0..dfa.len()).flat_map(|a| (0..dfa.len()).map(move |b| (a, b)));
    let mut table = vec![vec![false; dfa.len()]; dfa.len()];
    pairs().for_each(|(a, b)| table[a][b] = dfa.labels[a] != dfa.labels[b]);
    loop {
        let mut changed = false;
        for (a, b) in pairs() {
            let mut targets = dfa.row(a as u32).iter().zip(dfa.row(b as u32));
            if !table[a][b] && targets.any(|(&x, &y)| table[x as usize][y as usize]) {
                (table[a][b], changed) = (true, true);
            }
        }
        if !changed {
            return table;
        }
    }
}

fn check(dfa: &Dfa) -> usize {
    let (minimal, renamed) = hopcroft::minimise(dfa);
    for (a, row) in distinguishable(dfa).iter().enumerate() {
        for (b, &apart) in row.iter().enumerate() {
            assert_eq!(renamed[a] != renamed[b], apart, "states {a} and {b} of {dfa:?}");
        }
        let targets: Vec<u32> =
            dfa.row(a as u32).iter().map(|&target| renamed[target as usize]).collect();
        assert_eq!(
            (minimal.row(renamed[a]), minimal.label(renamed[a])),
            (targets.as_slice(), dfa.labels[a])
        );
    }
    assert_eq!(renamed[0], 0);
    dfa.len() - minimal.len()
}

#[test]
fn hopcroft_agrees_with_table_filling_on_random_automata() {
    let mut merged = 0;
    for seed in 0..1000 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (states, labels, mut dfa) = (rng.u32(1..30), rng.u32(1..4), Dfa::new(rng.usize(1..4)));
        for _ in 1..states {
            dfa.next.extend(
                (0..dfa.classes).map(|_| if rng.usize(..4) == 0 { 0 } else { rng.u32(..states) }),
            );
            dfa.labels.push(if rng.bool() { 0 } else { rng.u32(..=labels) });
        }
        merged += check(&dfa);
    }
    assert!(merged > 1000, "the automata were nearly all minimal already");
}

#[test]
fn hopcroft_agrees_with_table_filling_on_grammars() {
    assert!(
        check(&build(&["if|of", "[a-z]+", "(ab|cb)*[0-9]{1,3}", "x(a|b)*!|y(a|b)*!"]).subsets.dfa)
            > 0
    );
}
