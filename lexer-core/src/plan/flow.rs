//! Nests the states of an automaton into blocks and loops, so that Rust's labelled `break` and
//! `continue` can stand in for `goto`.
//!
//! The strongly connected components are put in order, so that an edge between two is a forward
//! jump. A component with a cycle becomes a loop; without the edges into its entry states, its
//! inside is ordered the same way.

/// Steps in an order in which every jump goes forward, or back to the top of a loop around it.
pub type Region = Vec<Flow>;

#[derive(Debug, PartialEq)]
pub enum Flow {
    State(usize),
    /// With several entries, the top of the loop must choose among them.
    Loop {
        entries: Vec<usize>,
        body: Region,
    },
}

impl Flow {
    /// `successors` lists the targets of each state.
    pub fn structure(successors: &[Vec<usize>], starts: &[usize]) -> Region {
        let (mut reachable, mut seen) = (Vec::new(), vec![false; successors.len()]);
        starts.iter().for_each(|&start| post_order(successors, start, &mut seen, &mut reachable));
        region(successors, starts, &reachable, &[])
    }
}

/// Orders `members`, leaving out the edges into `cut`.
fn region(successors: &[Vec<usize>], starts: &[usize], members: &[usize], cut: &[usize]) -> Region {
    let mut open = vec![false; successors.len()];
    members.iter().for_each(|&state| open[state] = !cut.contains(&state));
    let mut edges: Vec<Vec<usize>> = vec![Vec::new(); successors.len()];
    for &state in members {
        edges[state] = successors[state].iter().copied().filter(|&target| open[target]).collect();
    }
    let flow = |component: Vec<usize>| {
        if component.len() == 1 && !edges[component[0]].contains(&component[0]) {
            return Flow::State(component[0]);
        }
        let mut entered = vec![false; successors.len()];
        let outside = members.iter().filter(|state| !component.contains(state));
        outside
            .flat_map(|&state| &edges[state])
            .chain(starts)
            .for_each(|&target| entered[target] = true);
        let entries: Vec<usize> =
            component.iter().copied().filter(|&state| entered[state]).collect();
        Flow::Loop { body: region(successors, &[], &component, &entries), entries }
    };
    components(&edges, members).into_iter().map(flow).collect()
}

/// Kosaraju's algorithm: the components, each before those it has edges to.
fn components(edges: &[Vec<usize>], members: &[usize]) -> Vec<Vec<usize>> {
    let mut reversed: Vec<Vec<usize>> = vec![Vec::new(); edges.len()];
    for &state in members {
        edges[state].iter().for_each(|&target| reversed[target].push(state));
    }
    let mut finished: Vec<usize> = Vec::new();
    let mut seen = vec![false; edges.len()];
    members.iter().for_each(|&state| post_order(edges, state, &mut seen, &mut finished));

    seen.fill(false);
    let mut components: Vec<Vec<usize>> = Vec::new();
    for &state in finished.iter().rev() {
        let mut component: Vec<usize> = Vec::new();
        post_order(&reversed, state, &mut seen, &mut component);
        components.extend((!component.is_empty()).then_some(component));
    }
    components
}

/// The depth is bounded by the size of a fast automaton.
fn post_order(edges: &[Vec<usize>], state: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::replace(&mut seen[state], true) {
        edges[state].iter().for_each(|&target| post_order(edges, target, seen, order));
        order.push(state);
    }
}
