//! The one state in which the direct scanner begins every token.

use super::state::{Fork, State};
use crate::automata::context::CONTEXTS;
use crate::plan::exits::Exit;
use crate::plan::fast::{Edge, Fast, FastState};

/// The number of that state. If the start states differ, it is a new one, with the edges on which
/// they agree. On other symbols it forks to copies of them that have only the remaining edges.
pub(super) fn root(fast: &Fast, states: &mut Vec<State>) -> usize {
    let first: usize = fast.starts[0];
    if fast.starts.iter().all(|&start| start == first) {
        states[first].is_start = true;
        return first;
    }
    let classes: usize = fast.states[first].edges.len();
    let forks: Vec<bool> = (0..classes).map(|class| fast.first_edge(class).is_none()).collect();
    // The root does not decode a wide character that it may have to fork on.
    let mut remaining: Vec<bool> = forks.clone();
    if fast.wide_classes.iter().any(|&class| forks[class]) {
        fast.wide_classes.iter().for_each(|&class| remaining[class] = true);
    }
    let mut add = |edges: Vec<Edge>, forks: &[bool], fork: Option<Fork>| {
        let state = FastState { edges, at_end: Exit::Defer, accepts: None };
        states.push(State {
            is_start: true,
            fork,
            ..State::new(fast, &state, states.len(), forks)
        });
        states.len() - 1
    };
    let mut fork: Option<Fork> = forks.contains(&true).then(|| choices(fast));
    for (_, start) in fork.iter_mut().flat_map(|fork| &mut fork.arms) {
        let edges = fast.states[*start].edges.iter().zip(&remaining);
        let kept = edges.map(|(&edge, &stays)| if stays { edge } else { Edge::Stop(Exit::Defer) });
        *start = add(kept.collect(), &[], None);
    }
    add(fast.states[first].edges.clone(), &forks, fork)
}

/// A fork to the start states themselves.
fn choices(fast: &Fast) -> Fork {
    let rows: Vec<&[usize]> = fast.starts.chunks(CONTEXTS.len()).collect();
    let by_start: bool = rows.iter().any(|row| *row != rows[0]);
    let by_context: bool = rows.iter().any(|row| row.iter().any(|&state| state != row[0]));
    let contexts: usize = if by_context { CONTEXTS.len() } else { 1 };
    let mut states: Vec<Option<usize>> = Vec::new();
    for (row, numbers) in rows.iter().zip(&fast.rows) {
        for number in numbers.iter().map(|&number| if by_start { number } else { 0 }) {
            states.resize(states.len().max((number + 1) * contexts), None);
            (0..contexts)
                .for_each(|context| states[number * contexts + context] = Some(row[context]));
        }
    }
    let mut arms: Vec<(Vec<usize>, usize)> = Vec::new();
    for (value, state) in states.into_iter().enumerate() {
        match arms.iter_mut().find(|arm| Some(arm.1) == state) {
            Some(arm) => arm.0.push(value),
            None => arms.extend(state.map(|state| (vec![value], state))),
        }
    }
    Fork { by_start, by_context, arms }
}
