//! One state of the fast automaton as the direct scanner tests it: a self-loop, then a `match`.

use crate::plan::exits::Exit;
use crate::plan::fast::{Edge, Fast, FastState};
use crate::plan::flow::Flow;
use crate::plan::layout::Action;

/// The longest text that is compared at once.
const LONGEST_TEXT: usize = 16;

/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// An arm for this many ASCII bytes is taken to be the one for names.
const LETTERS: usize = 20;

/// What a byte leads to.
#[derive(Clone, Copy, PartialEq)]
pub enum Next {
    Edge(Edge),
    /// It starts a character of several bytes, whose class decides.
    Decode,
    /// It is a token's first, and the start states disagree about it; see `Fork`.
    Fork,
}

/// The arms of a `match`. The one with the most values is the last, and takes all others.
#[derive(Clone)]
pub struct Arms<T> {
    pub listed: Vec<(Vec<usize>, T)>,
    pub otherwise: T,
}

/// The only text that leads on from a state, and the state after it.
#[derive(Clone)]
pub struct Text {
    pub bytes: Vec<u8>,
    /// For each byte, the bit to set in the input before comparing.
    pub case: Vec<u8>,
    pub target: usize,
}

#[derive(Clone)]
pub struct State {
    /// The bytes that the self-loop skips, if there is one.
    pub stays: Option<[bool; 256]>,
    pub bytes: Arms<Next>,
    /// The edges by class, if some byte leads to `Decode`.
    pub wide: Option<Arms<Edge>>,
    /// If set, this is tested in place of the arms.
    pub text: Option<Text>,
    pub at_end: Exit,
    pub accepts: Option<Action>,
    pub only_action: Option<Action>,
    /// Whether a token begins in it.
    pub is_start: bool,
    /// What `Next::Fork` chooses among.
    pub fork: Option<Fork>,
}

/// The choice of a start state. It is made only for the first bytes on which it matters, so that
/// starts which differ in a few rules share all other code.
#[derive(Clone)]
pub struct Fork {
    /// Whether the choice depends on the number of the start, and on the context. With both, a
    /// value is the number times the count of contexts, plus the context.
    pub by_start: bool,
    pub by_context: bool,
    /// Values, and the state for them.
    pub arms: Vec<(Vec<usize>, usize)>,
}

impl<T: Copy + PartialEq> Arms<T> {
    fn new(cases: Vec<(usize, T)>, if_none: T) -> Self {
        let mut listed: Vec<(Vec<usize>, T)> = Vec::new();
        for (value, outcome) in cases {
            // Neighbouring values mostly share an arm.
            match listed.iter_mut().rfind(|arm| arm.1 == outcome) {
                Some(arm) => arm.0.push(value),
                None => listed.push((vec![value], outcome)),
            }
        }
        let widest = (0..listed.len()).max_by_key(|&arm| listed[arm].0.len());
        Arms { otherwise: widest.map_or(if_none, |arm| listed.remove(arm).1), listed }
    }

    pub(super) fn all(&self) -> impl Iterator<Item = T> {
        self.listed.iter().map(|arm| arm.1).chain([self.otherwise])
    }

    fn all_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.listed.iter_mut().map(|arm| &mut arm.1).chain([&mut self.otherwise])
    }
}

impl State {
    /// `index` is the number that it will have. On each of the classes in `forks`, it forks.
    pub(super) fn new(fast: &Fast, state: &FastState, index: usize, forks: &[bool]) -> Self {
        let is_fork = |class: usize| !forks.is_empty() && forks[class];
        let stay = Edge::Go(index);
        let wide: Vec<Edge> = fast.wide_classes.iter().map(|&class| state.edges[class]).collect();
        // Decoding is spared if one edge serves for every byte of a wide character. Where such
        // characters only end the token in different ways, the exact scanner sorts them out.
        let on_wide = match wide.first() {
            _ if fast.wide_classes.iter().any(|&class| is_fork(class)) => Next::Fork,
            Some(&first)
                if wide.iter().all(|&edge| edge == first)
                    && (first == stay || matches!(first, Edge::Stop(_))) =>
            {
                Next::Edge(first)
            }
            _ if wide.iter().all(|edge| matches!(edge, Edge::Stop(_))) && !is_common(&wide) => {
                Next::Edge(Edge::Stop(Exit::Defer))
            }
            _ => Next::Decode,
        };
        // Where only a few wide characters leave, as U+2028 leaves a comment, the self-loop stops at
        // their first bytes alone.
        let leaving = wide.iter().zip(&fast.wide_leads).filter(|wide| *wide.0 != stay);
        let leaving: u64 = leaving.fold(0, |leads: u64, wide| leads | wide.1);
        let passes_wide: bool = on_wide == Next::Decode && leaving.count_ones() <= 2;
        let (mut stays, mut cases): ([bool; 256], Vec<(usize, Next)>) = ([false; 256], Vec::new());
        for (byte, stays) in stays.iter_mut().enumerate() {
            let next = match fast.byte_classes.get(byte) {
                Some(&class) if is_fork(class) => Next::Fork,
                Some(&class) => Next::Edge(state.edges[class]),
                None if passes_wide && (byte < 0xC0 || leaving >> (byte - 0xC0) & 1 == 0) => {
                    Next::Edge(stay)
                }
                None => on_wide,
            };
            *stays = next == Next::Edge(stay);
            if !*stays {
                cases.push((byte, next));
            }
        }
        let at_end = Edge::Stop(state.at_end);
        let classes = || fast.wide_classes.iter().copied().zip(wide).collect();
        State {
            stays: stays.contains(&true).then_some(stays),
            bytes: Arms::new(cases, Next::Edge(at_end)),
            wide: (on_wide == Next::Decode).then(|| Arms::new(classes(), at_end)),
            text: None,
            at_end: state.at_end,
            accepts: state.accepts,
            only_action: state.only_action(),
            is_start: false,
            fork: None,
        }
    }

    /// Whether characters of several bytes keep the state, whose number is `index`, outside its self-loop.
    pub fn stays_on_wide(&self, index: usize) -> bool {
        self.stays.is_some_and(|stays| !stays[0x80])
            && self.wide.iter().flat_map(Arms::all).any(|edge| edge == Edge::Go(index))
    }

    /// Whether one jump through a table beats a chain of branches.
    pub fn has_many_arms(&self) -> bool {
        self.bytes.listed.len() >= if self.is_start { 4 } else { 8 }
    }

    /// The arm for names. They are so common that a branch for them is predicted better than a jump
    /// through a table.
    pub fn arm_of_names(&self) -> Option<usize> {
        self.bytes
            .listed
            .iter()
            .position(|arm| arm.0.iter().filter(|&&byte| byte < 0x80).count() >= LETTERS)
    }

    /// The target of each jump in the state's code.
    pub(super) fn successors(&self) -> Vec<usize> {
        if let Some(text) = &self.text {
            return vec![text.target];
        }
        let wide = self.wide.iter().flat_map(Arms::all).map(Next::Edge);
        let target = |next: Next| match next {
            Next::Edge(Edge::Go(target)) => Some(target),
            _ => None,
        };
        let forks = self.fork.iter().flat_map(|fork| &fork.arms).map(|arm| arm.1);
        self.bytes.all().chain(wide).filter_map(target).chain(forks).collect()
    }

    /// Puts the edge that `change` gives for its target in place of each jump.
    pub(super) fn redirect(&mut self, change: &dyn Fn(usize) -> Edge) {
        let redirect = |edge: &mut Edge| {
            if let Edge::Go(old) = *edge {
                *edge = change(old);
            }
        };
        for next in self.bytes.all_mut() {
            if let Next::Edge(edge) = next {
                redirect(edge);
            }
        }
        self.wide.iter_mut().flat_map(Arms::all_mut).for_each(redirect);
        self.text = self.text.take().and_then(|text| match change(text.target) {
            Edge::Go(target) => Some(Text { target, ..text }),
            Edge::Stop(_) => None,
        });
    }

    /// If the state does not accept and goes on by one ASCII letter or other byte alone: that byte,
    /// its case bit, and the target.
    fn link(&self) -> Option<(u8, u8, usize)> {
        let goes = |next: Next| matches!(next, Next::Edge(Edge::Go(_)) | Next::Fork);
        if self.accepts.is_some() || self.stays.is_some() || goes(self.bytes.otherwise) {
            return None;
        }
        let mut onward = self.bytes.listed.iter().filter(|arm| goes(arm.1));
        let ((bytes, Next::Edge(Edge::Go(target))), None) = (onward.next()?, onward.next()) else {
            return None;
        };
        // A wide character that leads elsewhere is no rare spelling of this one.
        let leads_elsewhere = |edge: Edge| matches!(edge, Edge::Go(other) if other != *target);
        match **bytes {
            _ if self.wide.iter().flat_map(Arms::all).any(leads_elsewhere) => None,
            [only] => Some((only as u8, 0, *target)),
            [upper, lower] if upper as u8 | CASE_BIT == lower as u8 => {
                Some((lower as u8, CASE_BIT, *target))
            }
            _ => None,
        }
    }
}

/// Gives a text to each state that starts a run of links, as in a keyword that no other rule covers.
pub(super) fn join_links(mut states: Vec<State>) -> Vec<State> {
    let links: Vec<Option<(u8, u8, usize)>> = states.iter().map(State::link).collect();
    for (index, state) in states.iter_mut().enumerate() {
        let mut text = Text { bytes: Vec::new(), case: Vec::new(), target: index };
        while let Some((byte, case, target)) = links[text.target]
            && text.bytes.len() < LONGEST_TEXT
        {
            text.bytes.push(byte);
            text.case.push(case);
            text.target = target;
        }
        state.text = Some(text).filter(|text| text.bytes.len() > 1);
    }
    states
}

/// A loop with several entries must test a variable to know which was meant. Most tokens leave such
/// a loop from their first state in it, so a start state jumps to a copy of that state outside it.
pub(super) fn peel_entries(mut states: Vec<State>, root: usize) -> Vec<State> {
    let starts: Vec<usize> = (0..states.len()).filter(|&index| states[index].is_start).collect();
    let successors: Vec<Vec<usize>> = states.iter().map(State::successors).collect();
    let mut copies: Vec<usize> = (0..states.len()).collect();
    for flow in Flow::structure(&successors, &[root]) {
        let Flow::Loop { entries, .. } = flow else { continue };
        for &entry in entries.iter().filter(|_| entries.len() > 1) {
            if starts.iter().any(|&start| successors[start].contains(&entry)) {
                copies[entry] = states.len();
                states.push(states[entry].clone());
            }
        }
    }
    for (index, state) in states.iter_mut().enumerate().filter(|(index, _)| starts.contains(index))
    {
        state.redirect(&|target| Edge::Go(if target == index { target } else { copies[target] }));
    }
    states
}

/// Whether the exits differ by more than the rare deferrals that case folding brings. They then
/// come from a lookahead, and deferring them all would slow non-Latin text.
fn is_common(exits: &[Edge]) -> bool {
    let mut accepts = exits.iter().filter(|&&edge| edge != Edge::Stop(Exit::Defer));
    accepts.next().is_some_and(|first| accepts.any(|other| other != first))
}
