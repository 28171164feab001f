//! One state of the fast automaton as the direct scanner tests it: a self-loop, then a `match`.

use lexer_core::__private::{Action, Edge, Exit, Fast};

/// What the `match` looks at.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    Byte,
    /// Only where a character of several bytes can go on to some state.
    Class,
}

pub(super) struct State {
    /// The bytes that the self-loop skips, if there is one.
    pub stays: Option<[bool; 256]>,
    pub subject: Subject,
    /// The bytes or classes that take each edge.
    pub arms: Vec<(Vec<usize>, Edge)>,
    pub at_end: Exit,
    pub otherwise: Edge,
}

impl State {
    pub fn new(fast: &Fast, index: usize) -> Self {
        let state = &fast.states[index];
        let stay = Edge::Go(index);
        let wide: Vec<Edge> = fast.wide_classes.iter().map(|&class| state.edges[class]).collect();
        // The one edge that serves for every byte of a wide character, if there is one. Where such
        // characters end the token in different ways, the exact scanner sorts them out.
        let wide_edge = match wide.first() {
            Some(&first)
                if wide.iter().all(|&edge| edge == first)
                    && (first == stay || matches!(first, Edge::Stop(_))) =>
            {
                Some(first)
            }
            _ if wide.iter().all(|edge| matches!(edge, Edge::Stop(_))) && !is_common(&wide) => {
                Some(Edge::Stop(Exit::Defer))
            }
            _ => None,
        };
        let of_byte = |byte: usize| {
            fast.byte_classes.get(byte).map(|&class| state.edges[class]).or(wide_edge)
        };
        let stays: [bool; 256] = std::array::from_fn(|byte| of_byte(byte) == Some(stay));

        let (subject, edges): (Subject, Vec<Option<Edge>>) = match wide_edge {
            Some(_) => (
                Subject::Byte,
                (0..256).map(|byte| of_byte(byte).filter(|_| !stays[byte])).collect(),
            ),
            None => {
                let skipped = |class: usize| {
                    state.edges[class] == stay && !fast.wide_classes.contains(&class)
                };
                (
                    Subject::Class,
                    (0..state.edges.len())
                        .map(|class| (!skipped(class)).then_some(state.edges[class]))
                        .collect(),
                )
            }
        };
        let mut arms: Vec<(Vec<usize>, Edge)> = Vec::new();
        for (value, edge) in edges.into_iter().enumerate() {
            let Some(edge) = edge else { continue };
            match arms.iter_mut().find(|arm| arm.1 == edge) {
                Some(arm) => arm.0.push(value),
                None => arms.push((vec![value], edge)),
            }
        }
        let widest = (0..arms.len()).max_by_key(|&arm| arms[arm].0.len());
        let otherwise = widest.map_or(Edge::Stop(state.at_end), |arm| arms.remove(arm).1);
        State {
            stays: stays.contains(&true).then_some(stays),
            subject,
            arms,
            at_end: state.at_end,
            otherwise,
        }
    }

    /// The action, if the state ends a match with no more input read.
    pub fn only_action(&self) -> Option<Action> {
        let Exit::Accept { action, back: 0, keyword: false } = self.at_end else { return None };
        let is_final = self.stays.is_none()
            && self.arms.is_empty()
            && self.otherwise == Edge::Stop(self.at_end);
        is_final.then_some(action)
    }

    /// Each target once.
    pub fn successors(&self) -> Vec<usize> {
        let edges = self.arms.iter().map(|arm| arm.1).chain([self.otherwise]);
        edges
            .filter_map(|edge| if let Edge::Go(target) = edge { Some(target) } else { None })
            .collect()
    }
}

/// Whether the exits differ by more than the rare deferrals that case folding brings. They then
/// come from a lookahead, and deferring them all would slow non-Latin text.
fn is_common(exits: &[Edge]) -> bool {
    let mut accepts = exits.iter().filter(|&&edge| edge != Edge::Stop(Exit::Defer));
    accepts.next().is_some_and(|first| accepts.any(|other| other != first))
}

/// Sorted values as inclusive ranges.
pub(super) fn ranges(values: &[usize]) -> Vec<(usize, usize)> {
    values.chunk_by(|&a, &b| a + 1 == b).map(|run| (run[0], run[run.len() - 1])).collect()
}
