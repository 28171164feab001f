//! Finds the states of an automaton that have to do with its loops.

/// The edges among the `members`, each once.
pub(super) fn edges<I: Iterator<Item = usize>>(
    members: &[bool],
    successors: impl Fn(usize) -> I,
) -> Vec<(usize, usize)> {
    let mut last_source: Vec<usize> = vec![usize::MAX; members.len()];
    let mut edges: Vec<(usize, usize)> = Vec::new();
    for state in (0..members.len()).filter(|&state| members[state]) {
        for target in successors(state) {
            if members[target] && last_source[target] != state {
                last_source[target] = state;
                edges.push((state, target));
            }
        }
    }
    edges
}

/// Whether an endless path starts at each state. It peels off the states whose successors are all
/// gone; what stays reaches a cycle.
pub(super) fn reach_a_cycle(states: usize, edges: &[(usize, usize)]) -> Vec<bool> {
    let mut predecessors: Vec<Vec<usize>> = vec![Vec::new(); states];
    let mut remaining: Vec<usize> = vec![0; states];
    for &(source, target) in edges {
        predecessors[target].push(source);
        remaining[source] += 1;
    }
    let mut peeled: Vec<usize> = (0..states).filter(|&state| remaining[state] == 0).collect();
    while let Some(state) = peeled.pop() {
        for &source in &predecessors[state] {
            remaining[source] -= 1;
            if remaining[source] == 0 {
                peeled.push(source);
            }
        }
    }
    remaining.into_iter().map(|count| count > 0).collect()
}

/// Whether each state is on a cycle, or on a path from one cycle to another.
pub(super) fn between_cycles(states: usize, edges: &[(usize, usize)]) -> Vec<bool> {
    let reversed: Vec<(usize, usize)> = edges.iter().map(|&(from, to)| (to, from)).collect();
    let (before, after) = (reach_a_cycle(states, edges), reach_a_cycle(states, &reversed));
    (0..states).map(|state| before[state] && after[state]).collect()
}
