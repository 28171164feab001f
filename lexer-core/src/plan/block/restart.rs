//! A mode's fast automaton with the restart folded in, so that a walk never stops.
//!
//! Where a token ends, the edge goes where the start state's would, into a copy of that state that
//! means "a token began here". Text that the fast automaton cannot settle becomes a token with the
//! action `DEFER`.

use super::columns::Read;
use crate::plan::layout::{CONTEXTS, EDGE, KEYWORD};
use crate::plan::{Action, DEFER, Exact, NO_MATCH, SKIP};

/// In the fast table: the token ends here with the state's action.
const ENDS: u16 = NO_MATCH;

/// A state is a byte, and the kernels need one value that is no state.
const MOST_STATES: usize = 255;

/// The states are ordered by what a token that ends in them is, so that a kernel can tell that with
/// one comparison. There are eight ranks:
///
/// ```text
/// deferred, plain, maybe a keyword, skip | skip, maybe a keyword, plain, deferred
///                                        ^ from here, a token began at the last byte
/// ```
pub(super) struct Restarting {
    /// For each state, its target on each read.
    pub edges: Vec<Vec<u8>>,
    /// The action of a token that ends in each state.
    pub actions: Vec<Action>,
    /// The state between tokens, after each context.
    pub origins: [u8; CONTEXTS],
    /// The first state of each rank.
    pub first_rows: [u8; 8],
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Before the first token.
    Origin,
    /// In text for the exact scanner.
    Deferred,
    State(u16),
}

#[derive(Clone, Copy, PartialEq)]
struct Node {
    kind: Kind,
    /// Of the last symbol, if the start state depends on it.
    context: usize,
    began: bool,
}

impl Node {
    /// One more context stands for an unknown one.
    fn key(self) -> usize {
        let kind = match self.kind {
            Kind::Origin => 0,
            Kind::Deferred => 1,
            Kind::State(state) => 2 + usize::from(state),
        };
        (kind * (CONTEXTS + 1) + self.context) * 2 + usize::from(self.began)
    }
}

impl Restarting {
    /// `words` is as from `Fast::table`. `None` if there are too many states.
    pub fn new(words: &[u16], exact: &Exact, reads: &[Read]) -> Option<Self> {
        let starts = words.get(..CONTEXTS)?;
        let contextual = starts.iter().any(|&start| start != starts[0]);
        let source = Source { words, exact, contextual };
        let (nodes, targets) = source.explore(reads)?;

        let (mut order, mut first_rows): (Vec<usize>, [u8; 8]) = (Vec::new(), [0; 8]);
        let mut states = [0; MOST_STATES];
        for (rank, first_row) in first_rows.iter_mut().enumerate() {
            *first_row = order.len() as u8;
            for (id, &node) in nodes.iter().enumerate() {
                let depth = match source.action(node) {
                    DEFER => 0,
                    SKIP => 3,
                    action => 1 + usize::from(action >= KEYWORD),
                };
                if rank == if node.began { 7 - depth } else { depth } {
                    states[id] = order.len() as u8;
                    order.push(id);
                }
            }
        }
        let origins = std::array::from_fn(|context| states[if contextual { context } else { 0 }]);
        let mut automaton =
            Restarting { edges: Vec::new(), actions: Vec::new(), origins, first_rows };
        for id in order {
            let mut row: Vec<u8> = targets[id * reads.len()..][..reads.len()].to_vec();
            for target in &mut row {
                *target = states[usize::from(*target)];
            }
            automaton.edges.push(row);
            automaton.actions.push(source.action(nodes[id]));
        }
        Some(automaton)
    }
}

struct Source<'a> {
    words: &'a [u16],
    exact: &'a Exact,
    /// Whether the start state depends on the context.
    contextual: bool,
}

impl Source<'_> {
    /// The nodes that can be reached, origins first, and the number of each one's target on each read.
    fn explore(&self, reads: &[Read]) -> Option<(Vec<Node>, Vec<u8>)> {
        let states = self.words.len() / (self.exact.classes + 2);
        let mut ids: Vec<Option<u8>> = vec![None; (2 + states) * (CONTEXTS + 1) * 2];
        let (mut nodes, mut targets): (Vec<Node>, Vec<u8>) = (Vec::new(), Vec::new());
        for context in 0..if self.contextual { CONTEXTS } else { 1 } {
            nodes.push(Node { kind: Kind::Origin, context, began: false });
            ids[nodes[context].key()] = Some(context as u8);
        }
        let mut done = 0;
        while let Some(&node) = nodes.get(done) {
            for &read in reads {
                let target = self.follow(node, read);
                targets.push(match &mut ids[target.key()] {
                    Some(id) => *id,
                    None if nodes.len() == MOST_STATES => return None,
                    id => {
                        nodes.push(target);
                        *id.insert((nodes.len() - 1) as u8)
                    }
                });
            }
            done += 1;
        }
        Some((nodes, targets))
    }

    /// A word of a state's row in the fast table: its action, its keyword flag, then its cells.
    fn word(&self, state: u16, index: usize) -> u16 {
        self.words[CONTEXTS + state as usize * (self.exact.classes + 2) + index]
    }

    fn cell(&self, state: u16, class: u16) -> u16 {
        self.word(state, 2 + class as usize)
    }

    fn context(&self, class: u16) -> usize {
        if !self.contextual {
            return 0;
        }
        self.exact.contexts.get(usize::from(class)).map_or(EDGE, |&context| context.into())
    }

    fn follow(&self, node: Node, read: Read) -> Node {
        let class = match read {
            Read::Class(class) => class,
            Read::Continuation => return Node { began: false, ..node },
            // Its context is unknown too, so nothing after it can begin a token.
            Read::Unknown => {
                return Node {
                    kind: Kind::Deferred,
                    context: if self.contextual { CONTEXTS } else { 0 },
                    began: node.kind == Kind::Origin,
                };
            }
        };
        let to = |kind: Kind, began: bool| Node { kind, context: self.context(class), began };
        if let Kind::State(state) = node.kind {
            match self.cell(state, class) {
                DEFER => return to(Kind::Deferred, false),
                ENDS => {}
                target => return to(Kind::State(target), false),
            }
        }
        if node.context == CONTEXTS {
            return to(Kind::Deferred, false);
        }
        match self.cell(self.words[node.context], class) {
            DEFER | ENDS => to(Kind::Deferred, node.kind != Kind::Deferred),
            // Nonsense before a quote suggests a lane that started inside a string. Taking the
            // quote as the closing one gets the lane back in step.
            state if node.kind == Kind::Deferred && self.is_enclosed(state) => {
                to(Kind::Deferred, false)
            }
            state => to(Kind::State(state), true),
        }
    }

    /// Whether a state loops without accepting, as inside a string.
    fn is_enclosed(&self, state: u16) -> bool {
        self.word(state, 0) == DEFER
            && (0..self.exact.classes as u16).any(|class| self.cell(state, class) == state)
    }

    fn action(&self, node: Node) -> Action {
        match node.kind {
            Kind::Origin => SKIP,
            Kind::Deferred => DEFER,
            Kind::State(state) if self.word(state, 1) != 0 => self.word(state, 0) | KEYWORD,
            Kind::State(state) => self.word(state, 0),
        }
    }
}
