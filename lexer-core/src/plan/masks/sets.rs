//! Chooses the sets of bytes that cut a mode's input into pieces, from the loops of its automaton.
//! The runtime's `masks::pieces` says how they cut.
//!
//! Invariant: no byte is in two sets, except that the digits may all be word bytes too.

use super::mode::{
    BEYOND, Bytes, DIGITS, HARD, LETTERS, Mode, Outcome, has, members, range, set_of,
};
use super::runs::Runs;
use crate::automata::dfa::{DEAD, StateId};
use crate::plan::layout::SKIP;

const PUNCTUATION: Bytes = range(b'!', b'~') & !LETTERS & !DIGITS;

/// These stand beside other punctuation far more often than they join it, as in `));`.
const LONERS: &[u8] = b"()[]{},;";

/// No longer operator is looked for.
const LONGEST_OPERATOR: usize = 4;

#[derive(Default)]
pub(super) struct Sets {
    pub words: Bytes,
    /// Whether some rule takes any run of letters.
    pub has_names: bool,
    pub digits: Bytes,
    /// The bytes that join a word after them, as in `$name`.
    pub leads: Bytes,
    pub operators: Bytes,
    pub breaks: Bytes,
    pub blanks: Bytes,
    /// Whether the blanks are dropped, as a skip. Otherwise a run of them is a piece.
    pub drops_blanks: bool,
    /// The bytes that may carry on a match that began among dropped blanks.
    pub joins_blanks: Bytes,
    /// At most two.
    pub quotes: Vec<u8>,
    /// What may stand between two quotes. It holds neither of them.
    pub quoted: Bytes,
}

impl Sets {
    /// The bytes with which a piece goes on from its first, unless that is a quote.
    pub fn run_of(&self, first: u8) -> Bytes {
        if has(self.leads, first) {
            return self.words;
        }
        let runs = [self.digits, self.words, self.operators, self.breaks, self.blanks];
        runs.into_iter().find(|&run| has(run, first)).unwrap_or(0)
    }
}

pub(super) fn choose(mode: &Mode<'_>) -> Sets {
    let mut sets = Sets { quoted: Bytes::MAX, ..Sets::default() };
    (sets.blanks, sets.joins_blanks) = skipped(mode);
    sets.drops_blanks = sets.blanks != 0;
    let mut free: Bytes = !sets.blanks & !BEYOND;
    let take = |free: &mut Bytes, wanted: Bytes| {
        let taken: Bytes = wanted & *free;
        *free &= !taken;
        taken
    };

    let names: Option<Bytes> = commonest_loop(mode, LETTERS);
    (sets.words, sets.has_names) = (take(&mut free, names.unwrap_or(LETTERS)), names.is_some());
    // Digits are apart unless they go on as names do.
    if commonest_loop(mode, DIGITS).is_some_and(|stays| stays & LETTERS & sets.words == 0)
        && (sets.words & DIGITS == DIGITS || free & DIGITS == DIGITS)
    {
        (sets.digits, free) = (DIGITS, free & !DIGITS);
    }
    for quote in *b"\"'`" {
        if let Some(body) = body(mode, quote).filter(|_| has(free, quote) && sets.quotes.len() < 2)
        {
            sets.quotes.push(quote);
            sets.quoted &= body & !take(&mut free, 1 << quote);
        }
    }
    if !sets.drops_blanks {
        sets.blanks = take(&mut free, commonest_loop(mode, set_of(b" ")).unwrap_or(0));
    }
    let breaks: Bytes = set_of(b"\r\n") & free;
    let goes_on =
        |&byte: &u8| firsts(mode, 1 << byte).iter().any(|&at| mode.live(at) & breaks != 0);
    if members(breaks).iter().any(goes_on) {
        sets.breaks = take(&mut free, breaks);
    }
    let mut operators: Bytes = 0;
    for &start in &mode.all_starts {
        operators |= operator_bytes(mode, start, free & PUNCTUATION & !set_of(LONERS), 0);
    }
    sets.operators = take(&mut free, operators);
    let leads = members(free).into_iter().filter(|&byte| is_lead(mode, byte, sets.words));
    sets.leads = set_of(&leads.collect::<Vec<u8>>());
    sets
}

/// The states that any of `bytes` leads to from any start, each once.
pub(super) fn firsts(mode: &Mode<'_>, bytes: Bytes) -> Vec<StateId> {
    let mut states: Vec<StateId> = Vec::new();
    for byte in members(bytes) {
        states.extend(mode.all_starts.iter().map(|&start| mode.step(start, byte)));
    }
    states.sort_unstable();
    states.dedup();
    states
}

/// The white space of which any run is skipped whole, and the bytes that may carry such a skip on.
fn skipped(mode: &Mode<'_>) -> (Bytes, Bytes) {
    let is_skip = |&state: &StateId| mode.action(state) == Some(SKIP);
    let mut bytes: Vec<u8> = members(range(0, b' ') | set_of(b","));
    bytes.retain(|&byte| firsts(mode, 1 << byte).iter().all(is_skip));
    for blanks in [set_of(&bytes), set_of(&bytes) & set_of(b" \t")] {
        // Where the automaton dies, the next skip starts.
        let mut states: Vec<StateId> = Runs::new(mode, blanks, &firsts(mode, blanks)).states;
        states.retain(|&state| state != DEAD);
        if blanks != 0 && states.iter().all(is_skip) {
            return (blanks, states.iter().fold(blanks, |joins, &state| joins | mode.live(state)));
        }
    }
    (0, 0)
}

/// The state in which repeating `byte` from `state` ends up, if it does so soon.
fn settle(mode: &Mode<'_>, mut state: StateId, byte: u8) -> Option<StateId> {
    for _ in 0..8 {
        let next: StateId = mode.step(state, byte);
        if next == state {
            return (state != DEAD).then_some(state);
        }
        state = next;
    }
    None
}

/// The bytes of the loop in which runs of one of `bytes` most often end up.
fn commonest_loop(mode: &Mode<'_>, bytes: Bytes) -> Option<Bytes> {
    let mut loops: Vec<Bytes> = Vec::new();
    for byte in members(bytes) {
        let state: Option<StateId> = settle(mode, mode.step(mode.starts[0][0], byte), byte);
        loops.extend(state.map(|state| mode.stays(state)));
    }
    let votes = |stays: &Bytes| loops.iter().filter(|&other| other == stays).count();
    loops.iter().copied().max_by_key(votes)
}

/// The bytes on which the inside of a string stays put, if `quote` opens and closes one.
fn body(mode: &Mode<'_>, quote: u8) -> Option<Bytes> {
    let inside: StateId = settle(mode, mode.step(mode.starts[0][0], quote), b'z')?;
    let closed: Outcome = mode.outcome(mode.step(inside, quote), 0);
    (closed != HARD && mode.action(inside) != Some(closed.action)).then(|| mode.stays(inside))
}

/// The bytes of the tokens that go on from `state`, at a `depth`, with more of the `allowed` bytes.
fn operator_bytes(mode: &Mode<'_>, state: StateId, allowed: Bytes, depth: usize) -> Bytes {
    let live: Bytes = mode.live(state);
    // A comment or a character literal goes on with nearly anything.
    if depth == LONGEST_OPERATOR
        || (depth > 0 && (live & (LETTERS | PUNCTUATION)).count_ones() > 64)
    {
        return 0;
    }
    let mut bytes: Bytes = mode.stays(state) & allowed;
    for byte in members(live & allowed & !bytes) {
        let next: StateId = mode.step(state, byte);
        let rest: Bytes = operator_bytes(mode, next, allowed, depth + 1);
        let ends: bool = depth > 0 && mode.outcome(next, 0) != HARD && !has(mode.live(next), b'z');
        bytes |= rest | Bytes::from(rest != 0 || ends) << byte;
    }
    bytes
}

/// Whether `byte` and a word after it make a token that a space ends.
fn is_lead(mode: &Mode<'_>, byte: u8, words: Bytes) -> bool {
    let name = settle(mode, mode.step(mode.starts[0][0], byte), b'z').filter(|_| has(words, b'z'));
    name.is_some_and(|name| mode.outcome(name, 0) != HARD && !has(mode.live(name), b' '))
}
