//! The exact scanner: the table, with last-accept backtracking, lookahead, error recovery and the
//! linear-time guard. It can stop for more input and go on where it was.

use super::guard::{Guard, Set, Store};
use super::tables::DEAD;
use super::{Action, Match, NO_MATCH, SKIP, Tables};
use crate::source::{BYTE_ORDER_MARK, Input};

/// The match at `start`, which is before the end of a complete input.
pub(super) fn scan(
    tables: &Tables,
    input: Input<'_>,
    start: usize,
    mode: u8,
    guard: &mut Guard<dyn Store>,
) -> Match {
    Walk::new(tables, input, start, mode, guard)
        .run(tables, input, guard)
        .expect("a complete input decides every match")
}

/// A scan for one token.
pub(crate) struct Walk {
    pub start: usize,
    state: u16,
    offset: usize,
    /// The state and offset of the lookahead that is deciding whether `state` accepts.
    deciding: Option<(u16, usize)>,
    /// The last accept; before any, `NO_MATCH` at the start.
    accept: (Action, u16, usize),
    furthest: usize,
    stuck: bool,
}

impl Walk {
    pub fn new(
        tables: &Tables,
        input: Input<'_>,
        start: usize,
        mode: u8,
        guard: &mut Guard<dyn Store>,
    ) -> Self {
        let state = tables.start(mode, tables.context_before(input.bytes, start - input.origin));
        guard.begin(tables, input, start);
        Walk {
            start,
            state,
            offset: start,
            deciding: None,
            accept: (NO_MATCH, state, start),
            furthest: start,
            stuck: false,
        }
    }

    /// The match, or `None` if it takes more input to decide.
    pub fn run(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        guard: &mut Guard<dyn Store>,
    ) -> Option<Match> {
        while !self.stuck {
            self.decide(tables, input, guard)?;
            if guard.is_idle() {
                self.hurry(tables, input, guard);
            }
            self.stuck = tables.is_final(self.state) || !self.step(tables, input, guard)?;
        }
        let (mut action, state, mut end) = self.accept;
        let wasted = self.furthest.max(self.offset) - end;
        if action == NO_MATCH {
            (action, end) = self.recover(tables, input)?;
        }
        if action == NO_MATCH && tables.recover_prefix {
            guard.settle(tables, self.offset);
        } else if guard.waste(wasted, input) {
            guard.fail(tables, state, self.accept.2);
        }
        Some(Match { action, start: self.start, end })
    }

    /// Takes the steps that need neither the guard nor a lookahead.
    #[inline]
    fn hurry(&mut self, tables: &Tables, input: Input<'_>, guard: &mut Guard<dyn Store>) {
        let (mut state, mut offset) = (self.state, self.offset);
        while let Some((class, width)) = tables.read(input, offset) {
            let next = tables.step(state, class);
            if next == DEAD || tables.decider(next) != DEAD {
                break;
            }
            (state, offset) = (next, offset + width);
            if tables.action(state) != NO_MATCH {
                self.accept = (tables.action(state), state, offset);
            }
        }
        guard.steps += (offset - self.offset) as u64;
        if self.accept.2 > self.offset {
            guard.settle(tables, self.accept.2);
        }
        (self.state, self.offset) = (state, offset);
    }

    /// Reads one symbol, and tells whether to go on.
    #[inline]
    fn step(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        guard: &mut Guard<dyn Store>,
    ) -> Option<bool> {
        let Some((class, width)) = tables.read(input, self.offset) else {
            return input.complete.then_some(false);
        };
        let state = tables.step(self.state, class);
        if state == DEAD {
            return Some(false);
        }
        guard.step(tables, Set::Scan, self.offset, class);
        (self.state, self.offset) = (state, self.offset + width);
        // An error over the prefix needs to know where the automaton gets stuck, and uses up all
        // that it reads.
        let needs_prefix = tables.recover_prefix && self.accept.0 == NO_MATCH;
        if !needs_prefix && guard.outcome(tables, Set::Scan, state).is_some() {
            return Some(false);
        }
        match tables.decider(state) {
            DEAD => self.record(tables.action(state), tables, guard),
            decider => {
                self.deciding = Some((decider, self.offset));
                guard.copy(tables, Set::Scan, Set::Lookahead);
            }
        }
        Some(true)
    }

    #[inline]
    fn decide(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        guard: &mut Guard<dyn Store>,
    ) -> Option<()> {
        let Some((state, offset)) = &mut self.deciding else { return Some(()) };
        let action = loop {
            if tables.is_final(*state) {
                break tables.action(*state);
            } else if let Some(known) = guard.outcome(tables, Set::Lookahead, *state) {
                break known;
            }
            let Some((class, width)) = tables.read(input, *offset) else {
                break input.complete.then(|| tables.action(*state))?;
            };
            guard.step(tables, Set::Lookahead, *offset, class);
            (*state, *offset) = (tables.step(*state, class), *offset + width);
        };
        self.furthest = self.furthest.max(*offset);
        if guard.waste(*offset - self.offset, input) {
            guard.add(tables, Set::Scan, tables.decider(self.state), action);
        }
        self.deciding = None;
        self.record(action, tables, guard);
        Some(())
    }

    #[inline]
    fn record(&mut self, action: Action, tables: &Tables, guard: &mut Guard<dyn Store>) {
        if action != NO_MATCH {
            self.accept = (action, self.state, self.offset);
            guard.settle(tables, self.offset);
        }
    }

    /// What to do where no rule matches, and up to where.
    fn recover(&self, tables: &Tables, input: Input<'_>) -> Option<(Action, usize)> {
        if self.start == 0 && input.mark_len() > 0 {
            return Some((SKIP, input.mark_len()));
        } else if self.start == 0 && !input.complete && BYTE_ORDER_MARK.starts_with(input.bytes) {
            return None;
        }
        let one = self.start + tables.read(input, self.start)?.1;
        Some((NO_MATCH, if tables.recover_prefix { one.max(self.offset) } else { one }))
    }
}
