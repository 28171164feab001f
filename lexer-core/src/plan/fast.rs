//! The fast automaton of one start, or of several that differ little.
//!
//! Where it gets stuck, the state tells what to do: accept, fall back a short way, or defer to the
//! exact automaton. Of a large automaton it has only the states that input is likeliest to reach.

use super::exits::{Exit, Exits};
use super::keywords;
use super::layout::{Action, DEFER};
use super::loops;
use super::perfect_hash::KeywordTable;
use crate::automata::alphabet::ClassId;
use crate::automata::dfa::{DEAD, Dfa, StateId};
use crate::pipeline::Automaton;
use crate::winners::resolve::Accept;

/// Past this many states, code compiles slowly.
const MOST_STATES: usize = 250;

/// The code that a larger automaton gets. Beyond it, input seldom goes.
const MOST_OF_LARGE: usize = 200;

/// A run of states that spell one text becomes one comparison, so this many count as one state.
const LINKS_TO_A_STATE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Go(usize),
    Stop(Exit),
}

#[derive(Debug)]
pub struct FastState {
    /// For each class.
    pub edges: Vec<Edge>,
    pub at_end: Exit,
    /// What a scan notes as its last accept on leaving the state: its action, or `DEFER` if that
    /// depends on a lookahead.
    pub accepts: Option<Action>,
}

#[derive(Debug)]
pub struct Fast {
    pub states: Vec<FastState>,
    /// The starts that it serves. Those in one row have the same states.
    pub rows: Vec<Vec<usize>>,
    /// For each of `rows`, the start state after each context.
    pub starts: Vec<usize>,
    pub keywords: Option<KeywordTable>,
    /// The starts that do not look keywords up.
    pub blind_starts: Vec<usize>,
    /// The class of each byte that is a whole symbol.
    pub byte_classes: Vec<usize>,
    /// The classes that hold a symbol of several bytes.
    pub wide_classes: Vec<usize>,
    /// For each of those, a bit for each byte from `0xC0` up that starts one of its symbols.
    pub wide_leads: Vec<u64>,
    /// Roughly how much code the states make, in states that branch.
    pub code_size: usize,
}

impl FastState {
    /// The action, if the state ends a match whatever follows.
    pub fn only_action(&self) -> Option<Action> {
        let Exit::Accept { action, back: 0, keyword: false } = self.at_end else { return None };
        self.edges.iter().all(|&edge| edge == Edge::Stop(self.at_end)).then_some(action)
    }
}

impl Fast {
    /// `budget` bounds the `code_size`.
    pub(super) fn new(
        automaton: &Automaton,
        rows: Vec<Vec<usize>>,
        actions: &[Action],
        budget: usize,
    ) -> Self {
        let alphabet = &automaton.alphabet;
        let firsts: Vec<usize> = rows.iter().map(|row| row[0]).collect();
        let mut reduced = keywords::reduce(automaton, &firsts, actions);
        let minimal = &reduced.minimal;
        let reachable = minimal.dfa.reachable(reduced.starts.iter().copied());
        let most = if reachable.len() <= MOST_STATES { MOST_STATES } else { MOST_OF_LARGE };
        let (mut order, code_size) =
            likeliest(&minimal.dfa, &reduced.starts, &reachable, budget.min(most));
        if reduced.starts.contains(&DEAD) {
            order.push(DEAD);
        }
        let mut index_of: Vec<Option<usize>> = vec![None; minimal.dfa.len()];
        for (index, &state) in order.iter().enumerate() {
            index_of[state as usize] = Some(index);
        }

        let exits = Exits { reduced: &reduced, actions };
        let fallbacks = exits.fallbacks(alphabet);
        let state = |&state: &StateId| {
            let edge = |class: ClassId| match minimal.dfa.step(state, class) {
                _ if reduced.unsure.binary_search(&(state, class)).is_ok() => {
                    Edge::Stop(Exit::Defer)
                }
                DEAD => Edge::Stop(exits.stuck(
                    state,
                    class,
                    fallbacks[state as usize].unwrap_or(Exit::Defer),
                )),
                target => index_of[target as usize].map_or(Edge::Stop(Exit::Table), Edge::Go),
            };
            FastState {
                edges: (0..alphabet.len() as ClassId).map(edge).collect(),
                at_end: exits.own(state).unwrap_or(Exit::Defer),
                accepts: match minimal.accept(state) {
                    Accept::Nothing => None,
                    Accept::Rule(rule) => Some(actions[rule]),
                    Accept::Decide(_) => Some(DEFER),
                },
            }
        };
        let states = order.iter().map(state).collect();
        let starts = reduced.starts.iter().filter_map(|&start| index_of[start as usize]).collect();

        let narrow: u32 = if alphabet.bytes { 256 } else { 128 };
        let is_wide =
            |class: &usize| alphabet.classes[*class].iter().any(|range| range.1 >= narrow);
        let wide_classes: Vec<usize> = (0..alphabet.len()).filter(is_wide).collect();
        let blind = rows.iter().zip(&reduced.is_blind).filter(|row| *row.1);
        Fast {
            blind_starts: blind.flat_map(|row| row.0.clone()).collect(),
            wide_leads: wide_classes.iter().map(|&class| leads(&alphabet.classes[class])).collect(),
            states,
            rows,
            starts,
            keywords: reduced.table.take(),
            byte_classes: (0..narrow).map(|byte| alphabet.class_of(byte) as usize).collect(),
            wide_classes,
            code_size,
        }
    }

    /// The edge on a token's first symbol, if it is the same from every start state.
    pub(super) fn first_edge(&self, class: usize) -> Option<Edge> {
        let edge = |start: usize| self.states[start].edges[class];
        let first: Edge = edge(self.starts[0]);
        self.starts.iter().all(|&start| edge(start) == first).then_some(first)
    }
}

/// The bytes that start these characters in UTF-8, as bits counted from `0xC0`.
fn leads(ranges: &[(u32, u32)]) -> u64 {
    let lead = |character: u32| match character {
        ..0x800 => character >> 6,
        0x800..0x1_0000 => 0x20 | character >> 12,
        _ => 0x30 | character >> 18,
    };
    let wide = ranges.iter().filter(|range| range.1 >= 0x80);
    wide.fold(0, |bits: u64, &(low, high)| bits | ((2 << lead(high)) - (1 << lead(low.max(0x80)))))
}

/// The states that get code, and its size. Those near the start come first, and then those that
/// lead to a loop, as in names, numbers and strings. What is left out is mostly long keywords.
fn likeliest(
    dfa: &Dfa,
    starts: &[StateId],
    reachable: &[StateId],
    budget: usize,
) -> (Vec<StateId>, usize) {
    let cost = |state: StateId| {
        let onward = dfa.row(state).iter().filter(|&&target| target != DEAD).count();
        // A letter in either case is two classes.
        if dfa.label(state) == 0 && onward <= 2 { 1 } else { LINKS_TO_A_STATE }
    };
    let mut order: Vec<StateId> = reachable.to_vec();
    if order.len() > budget {
        let mut members: Vec<bool> = vec![false; dfa.len()];
        order.iter().for_each(|&state| members[state as usize] = true);
        let row = |state: usize| dfa.row(state as StateId).iter().map(|&target| target as usize);
        let looping = loops::reach_a_cycle(dfa.len(), &loops::edges(&members, row));
        let mut ranks: Vec<usize> =
            looping.into_iter().map(|loops| if loops { 1 } else { 2 }).collect();
        for &start in starts {
            row(start as usize).chain([start as usize]).for_each(|near| ranks[near] = 0);
        }
        // Within a rank the order stays breadth first, so a state never comes before its parent.
        order.clear();
        for rank in 0..3 {
            order.extend(reachable.iter().filter(|&&state| ranks[state as usize] == rank));
        }
    }
    let (mut spent, mut count) = (0, 0);
    while count < order.len()
        && (spent < budget * LINKS_TO_A_STATE || starts.contains(&order[count]))
    {
        (spent, count) = (spent + cost(order[count]), count + 1);
    }
    order.truncate(count);
    (order, spent.div_ceil(LINKS_TO_A_STATE))
}
