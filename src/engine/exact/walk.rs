//! The exact scanner: the whole automaton as a table, with last-accept backtracking, lookahead and
//! error recovery. It can stop for more input and go on where it was.
//!
//! Invariant: whenever it reads more than a short way in vain, that is either counted as waste, of
//! which about one reading of the input is allowed, or taught to the guard.

use super::guard::{Guard, passes_station};
use crate::engine::found::Match;
use crate::source::Input;
use crate::tables::layout::{DEAD, SHORT_FALLBACK};
use crate::tables::{Action, NO_MATCH, Recovery, SKIP, Tables};

/// Waste is counted in 64ths of the input, rounded up each time. One more than this wakes the
/// guard, so a single unclosed comment does not.
const MOST_WASTED: u8 = 64;

/// What a walk needs before it can go on.
pub(crate) enum Need {
    Input,
    Guard,
}

/// What a walk works with.
pub(crate) struct Scope<'a> {
    pub tables: &'a Tables,
    pub input: Input<'a>,
    pub wasted: &'a mut u8,
    pub guard: Option<Guard<'a>>,
    /// The furthest offset at which a character was looked for.
    pub reach: usize,
    pub steps: usize,
}

/// A scan for one match.
pub(crate) struct Walk {
    condition: u16,
    start: usize,
    state: u16,
    offset: usize,
    /// The state and offset of the lookahead that is deciding whether `state` accepts.
    deciding: Option<(u16, usize)>,
    /// The action, state and offset of the last accept; before any, `NO_MATCH` at the start.
    accept: (Action, u16, usize),
    is_stuck: bool,
    /// Under `recover = run`, the start of the error that ends at `start` unless this fails too.
    error_start: Option<usize>,
}

impl Walk {
    #[inline(never)]
    pub fn new(tables: &Tables, input: Input<'_>, start: usize, condition: u16) -> Self {
        let state = if start < input.mark_len() {
            tables.mark_starts.get(condition.into())
        } else {
            tables.start(condition, tables.context_at(input, start))
        };
        Walk {
            condition,
            start,
            state,
            offset: start,
            deciding: None,
            accept: (NO_MATCH, state, start),
            is_stuck: false,
            error_start: None,
        }
    }

    /// The match. The walk must start before the end of the input.
    pub fn run(&mut self, scope: &mut Scope<'_>) -> Result<Match, Need> {
        let Scope { tables, input, .. } = *scope;
        loop {
            if let (Some(guard), true) = (&mut scope.guard, self.offset == self.start) {
                guard.follow(tables, &input, self.start);
            }
            self.read(scope)?;
            let (mut action, state, accepted) = self.accept;
            if let (Some(start), true) = (self.error_start, action != NO_MATCH) {
                return Ok(Match { action: NO_MATCH, start, end: self.start });
            }
            let mut end = accepted;
            if action == NO_MATCH {
                (action, end) = self.recover(tables, input).ok_or(Need::Input)?;
            }
            if self.offset > end + SHORT_FALLBACK {
                scope.waste((state, accepted), self.offset, NO_MATCH)?;
            }
            let start = self.error_start.unwrap_or(self.start);
            let is_last = input.complete && end == input.origin + input.bytes.len();
            if action != NO_MATCH || tables.recovery != Recovery::Run || is_last {
                return Ok(Match { action, start, end });
            }
            *self =
                Walk { error_start: Some(start), ..Walk::new(tables, input, end, self.condition) };
        }
    }

    /// Reads until no rule can go on.
    #[inline(never)]
    fn read(&mut self, scope: &mut Scope<'_>) -> Result<(), Need> {
        let Scope { tables, input, .. } = *scope;
        while !self.is_stuck {
            self.decide(scope)?;
            let has_accept = self.accept.0 != NO_MATCH;
            // Any accept ends a run of errors, however long the token turns out.
            if tables.is_final(self.state) || (has_accept && self.error_start.is_some()) {
                break;
            }
            let Some((class, width)) = tables.read(input, self.offset) else {
                if input.complete {
                    break;
                }
                return Err(Need::Input);
            };
            let (state, before) = (tables.step(self.state, class), self.offset);
            if state == DEAD {
                break;
            }
            (self.state, self.offset) = (state, before + width);
            // An error over the prefix must find where the automaton gets stuck. It wastes nothing.
            if (has_accept || tables.recovery != Recovery::Prefix)
                && scope.outcome(state, before, self.offset).is_some()
            {
                break;
            }
            match tables.decider(state) {
                DEAD => self.record(tables.action(state)),
                decider => self.deciding = Some((decider, self.offset)),
            }
        }
        (self.is_stuck, scope.reach) = (true, scope.reach.max(self.offset));
        Ok(())
    }

    /// Finishes the lookahead that is under way, if there is one.
    fn decide(&mut self, scope: &mut Scope<'_>) -> Result<(), Need> {
        let Scope { tables, input, .. } = *scope;
        let Some((state, offset)) = &mut self.deciding else { return Ok(()) };
        let action = loop {
            if tables.is_final(*state) {
                break tables.action(*state);
            }
            let Some((class, width)) = tables.read(input, *offset) else {
                break input.complete.then(|| tables.action(*state)).ok_or(Need::Input)?;
            };
            (*state, *offset) = (tables.step(*state, class), *offset + width);
            if let Some(known) = scope.outcome(*state, *offset - width, *offset) {
                break known;
            }
        };
        scope.reach = scope.reach.max(*offset);
        if *offset > self.offset + SHORT_FALLBACK {
            let from = (tables.decider(self.state), self.offset);
            scope.waste(from, *offset, action)?;
        }
        self.deciding = None;
        self.record(action);
        Ok(())
    }

    #[inline]
    fn record(&mut self, action: Action) {
        if action != NO_MATCH {
            self.accept = (action, self.state, self.offset);
        }
    }

    /// What to do where no rule matches, and up to where; `None` if that takes more input.
    fn recover(&self, tables: &Tables, input: Input<'_>) -> Option<(Action, usize)> {
        if self.start < input.mark_len() {
            return Some((SKIP, input.mark_len()));
        }
        let width = match input.bytes.get(self.start - input.origin) {
            Some(&lead) if tables.classes.text => lead.leading_ones().max(1) as usize,
            Some(_) => 1,
            // A run of errors has come to the end of what there is.
            None => return input.complete.then_some((NO_MATCH, self.start)),
        };
        let read = if tables.recovery == Recovery::Prefix { self.offset } else { 0 };
        Some((NO_MATCH, read.max(self.start + width)))
    }
}

impl Scope<'_> {
    /// What the guard knows of `state`, which a step has just brought to the offset `to`.
    #[inline]
    fn outcome(&mut self, state: u16, from: usize, to: usize) -> Option<Action> {
        self.steps += 1;
        let guard = self.guard.as_mut()?;
        if passes_station(from, to) { guard.outcome(self.tables, state, to) } else { None }
    }

    /// Accounts for a long reading that was thrown away. It began in a state at an offset, went on
    /// to `until`, and led to `outcome`.
    #[cold]
    fn waste(
        &mut self,
        (state, offset): (u16, usize),
        until: usize,
        outcome: Action,
    ) -> Result<(), Need> {
        let Scope { tables, input, .. } = *self;
        let Some(guard) = &mut self.guard else {
            let parts = 1 + (until - offset) / (input.bytes.len() / 64 + 1);
            *self.wasted = self.wasted.saturating_add(parts.min(64) as u8);
            // With no looping states, the automaton itself bounds what is thrown away.
            let wakes = *self.wasted > MOST_WASTED && tables.guard_row > 0;
            return if wakes { Err(Need::Guard) } else { Ok(()) };
        };
        guard.levels.until = guard.levels.until.max(until);
        guard.follow(tables, &input, offset);
        guard.learn(tables, &input, (state, offset), until, outcome);
        Ok(())
    }
}
